"""One instance of each benchmark set against the independent checker. TAKT_SHARED names the folder with both."""

import csv
import os
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import ROOT, solve, takt

SHARED = Path(os.environ.get("TAKT_SHARED", ROOT.parent / "shared"))
pytestmark = pytest.mark.skipif(not (SHARED / "data").is_dir(), reason="the benchmark data is not at hand")


def first_of_each_set():
    for table in sorted(SHARED.glob("data/*/*/bounds.csv")):
        row = next(row for row in csv.DictReader(table.read_text().splitlines()) if row["lower"] != "infeasible")
        yield pytest.param(table.parent / row["instance"], float(row["lower"] or 0), id=table.parent.name)
    for name in ["assignment/ergo-289", "assignment/fixed-447", "assignment/equity-265", "caldp/buxey-29"]:
        yield pytest.param(SHARED / "data/made" / name, 0, id=name)


@pytest.mark.parametrize(("instance", "lower"), list(first_of_each_set()))
def test_plans_pass_the_independent_checker(instance, lower):
    found = solve(instance, moves=300 if "1000" in str(instance) else 20000)
    subprocess.run([sys.executable, "-B", SHARED / "tools/verify_plan.py", instance, "out/result.json"], check=True)
    assert next(iter(found["solutions"][0]["objectives"].values())) >= lower


@pytest.mark.parametrize("plan", sorted(SHARED.glob("data/made/plans/*.json")), ids=lambda path: path.stem)
def test_the_given_plans_pass_our_checker(plan):
    (instance,) = SHARED.glob(f"data/made/*/{plan.stem}")
    takt("check", instance, plan)
