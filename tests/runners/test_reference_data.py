"""Samples of each benchmark set against the independent checker and the best known values.

TAKT_SHARED names the folder with both.
"""

import math
import subprocess
import sys

import pytest
from conftest import SHARED, read_rows, solve, takt

pytestmark = pytest.mark.shared_data


def bounds_tables():
    return [*SHARED.glob("data/*/*/bounds.csv"), *SHARED.glob("data/*/shop-floor/*/bounds.csv")]


def best_known(row):
    return math.inf if row["upper"] in ("", "infeasible") else float(row["upper"])


def first_of_each_set():
    for table in sorted(bounds_tables()):
        row = next(row for row in read_rows(table) if row["lower"] != "infeasible")
        yield pytest.param(
            table.parent / row["instance"], float(row["lower"] or 0), best_known(row), id=table.parent.name
        )
    for name in ["assignment/ergo-289", "assignment/fixed-447", "assignment/equity-265", "caldp/buxey-29"]:
        yield pytest.param(SHARED / "data/made" / name, 0, math.inf, id=name)


@pytest.mark.parametrize(("instance", "lower", "upper"), list(first_of_each_set()))
def test_plans_pass_the_independent_checker(instance, lower, upper):
    moves = 300 if "1000" in str(instance) else 80000 if "fixed" in instance.name else 20000
    found = solve(instance, "--answers", 0, moves=moves)
    subprocess.run([sys.executable, "-B", SHARED / "tools/verify_plan.py", instance, "out/result.json"], check=True)
    first = found["goal"]["objectives"][0]
    assert found["solutions"][0]["objectives"][first] >= lower
    assert found["bounds"][first] <= upper


def samples_with_a_known_plan():
    for table in sorted(bounds_tables()):
        rows = [row for row in read_rows(table) if best_known(row) < math.inf]
        for row in rows[len(rows) // 8 :: max(1, len(rows) // 4)]:
            yield pytest.param(table.parent / row["instance"], best_known(row), id=row["instance"])


@pytest.mark.parametrize(("instance", "upper"), list(samples_with_a_known_plan()))
def test_no_bound_passes_the_best_known_value(instance, upper):
    found = solve(instance, "--answers", 0, moves=100, status=None)
    assert found["status"] != "infeasible"
    assert found["bounds"][found["goal"]["objectives"][0]] <= upper


@pytest.mark.parametrize(("name", "upper"), [("fixed-447", 248), ("ergo-289", 162)])
def test_the_exact_search_claims_nothing_of_switches_that_it_leaves_out(name, upper):
    found = solve(SHARED / "data/made/assignment" / name, "--config", "exact", moves=30, status=None)
    assert found["status"] != "infeasible"
    assert found["bounds"]["switches"] <= upper


@pytest.mark.parametrize("name", sorted(path.stem for path in SHARED.glob("data/made/plans/*.json")))
def test_the_given_plans_pass_our_checker(name):
    (instance,) = SHARED.glob(f"data/made/*/{name}")
    takt("check", instance, SHARED / f"data/made/plans/{name}.json")
