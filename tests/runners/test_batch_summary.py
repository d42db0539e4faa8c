"""What a batch tells of its runs: the comparison, the warnings and the builds."""

import json
import random
import shutil
from pathlib import Path

import pytest
from conftest import ROOT, TAKT, TOOLS_PYTHON, read_rows, takt, write_folder

TWO_CONFIGS = ["--config", "default", "--config", "other.ini"]


def rows(name):
    return read_rows(f"out/{name}")


def make_set(instances):
    for number in range(instances):
        write_folder(f"set/{number}", tasks="task,duration\na,1\n", settings="key,value\nproblem,leveling\n")
    Path("other.ini").write_text("[search]\nacceptance = late\n")


def batch(*arguments, **options):
    return takt("batch", "set", "--iterations", 10, "--out", "out", *arguments, **options)


def comparison_of(base, other):
    """Runs a batch, and puts these values into its results: a list of seeds for each instance, None for no plan."""
    make_set(len(base))
    arguments = [*TWO_CONFIGS, "--seeds", len(base[0])]
    batch(*arguments)
    for config, instances in (("default", base), ("other", other)):
        for number, values in enumerate(instances):
            for seed, value in enumerate(values, 1):
                file = Path(f"out/runs/set/{number}/{config}/seed-{seed}/result.json")
                document = json.loads(file.read_text())
                document["solutions"][0]["objectives"][document["goal"]["objectives"][0]] = value
                file.write_text(json.dumps(document | ({"solutions": []} if value is None else {})))
    assert "relative difference of the seed means" in batch(*arguments).stdout
    return rows("comparison.csv")[0]


def figures(row, *names):
    return [float(row[name]) for name in names]


@pytest.mark.parametrize(("instances", "expected"), [(6, [0, 6, 0, 0]), (1, [1, 1, 1, 0])])
def test_equal_seed_means_are_no_difference(instances, expected):
    row = comparison_of([[109, 107, 106]] * instances, [[107, 107, 108]] * instances)
    assert figures(row, "better", "equal", "worse", "mean_difference_pct") == expected


def test_a_missing_plan_is_worse_than_any_percentage_and_stays_out_of_the_mean():
    row = comparison_of([[100, 100]] * 5 + [[0, 0]], [[150, 150]] * 4 + [[1, None], [0, 2]])
    assert figures(row, "worse", "mean_difference_pct", "pairs_in_mean") == [6, 50, 4]


@pytest.mark.tools
def test_the_comparison_agrees_with_scipy():
    draw = random.Random(1)
    base = [[draw.choice([50, 100]) + draw.randint(0, 1) for _ in range(3)] for _ in range(12)]
    row = comparison_of(base, [[value + draw.randint(-1, 2) for value in values] for values in base])
    script = ROOT / "tests/runners/compare_with_scipy.py"
    expected = json.loads(takt(script, "out/runs.csv", program=TOOLS_PYTHON).stdout)
    assert figures(row, *expected) == pytest.approx(list(expected.values()), abs=1e-4)
    assert 0 < expected["better"] < expected["worse"]


def test_the_warnings_of_every_config_are_shown_once_each():
    make_set(2)
    Path("set/1/tasks.csv").write_text("task,duration,primer,torque\na,1,red,3\n")
    Path("other.ini").write_text("[search]\noperators = window_destroy\n")
    done = batch(*TWO_CONFIGS, "--seeds", 2)
    for text in (done.stderr, done.stdout, Path("out/summary.html").read_text()):
        assert [text.count(words) for words in ("every repair that could", "primer", "torque")] == [1, 1, 1]
    assert [[row[key] for key in ("configs", "runs", "instances")] for row in rows("warnings.csv")] == [
        ["other", "4", "2"],
        ["default|other", "4", "1"],
        ["default|other", "4", "1"],
    ]
    assert "every repair that could" in batch(*TWO_CONFIGS, "--seeds", 2).stdout


def test_a_summary_leaves_no_file_of_an_earlier_one_unmarked():
    make_set(1)
    batch(*TWO_CONFIGS)
    batch()
    names = sorted(path.name for path in Path("out").iterdir())
    current = ["operator-totals.csv", "runs", "runs.csv", "summary.csv", "summary.html", "traces.csv"]
    assert names == ["comparison.previous.csv", *current]


def test_a_killed_batch_among_the_instances_is_not_searched_for_more():
    make_set(1)
    write_folder("set/killed", **{"runs.previous": "set,instance\n"})
    Path(write_folder("set/killed/runs/set/0/default/seed-1"), "error.txt").write_text("out of memory\n")
    assert "is skipped" not in batch().stderr


def test_runs_of_another_build_are_named_and_run_again_on_request():
    make_set(2)
    # The linker's hash follows the note's header: a name of 4 bytes, a hash of 20, and the type 3.
    program = bytearray(Path(TAKT).read_bytes())
    program[program.index(b"\4\0\0\0\x14\0\0\0\3\0\0\0GNU\0") + 16] ^= 1
    Path(shutil.copy(TAKT, "rebuilt")).write_bytes(program)
    batch()
    assert "another build" not in batch().stderr
    first = rows("runs.csv")[0]["build"]

    done = batch(program="./rebuilt")
    for text in (done.stderr, done.stdout, Path("out/summary.html").read_text()):
        assert "2 finished runs were made by another build" in text
        assert "--rerun-other-builds" in text
    assert {row["build"] for row in rows("runs.csv")} == {first}

    assert "another build" not in batch("--rerun-other-builds", program="./rebuilt").stdout
    assert first not in {row["build"] for row in rows("runs.csv")}
    assert "2 runs are finished already" in batch("--rerun-other-builds", program="./rebuilt").stderr


def test_a_result_that_records_no_build_is_kept_with_a_warning():
    make_set(1)
    batch()
    file = Path("out/runs/set/0/default/seed-1/result.json")
    document = json.loads(file.read_text())
    del document["run"]["build"]
    file.write_text(json.dumps(document))
    assert "did not record its build" in batch().stderr
    assert json.loads(file.read_text()) == document
