import csv
import resource
import signal
import subprocess
from pathlib import Path

import pytest
from conftest import PROBLEMS, ROOT, TAKT, result, solve, takt, wait_for, write_folder


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_new_instance_solves_and_each_form_of_its_plan_passes(problem):
    assert takt("new", problem, "my.xlsx").stderr == ""
    assert solve("my.xlsx")["format"] == "takt-result/1"
    for name in ["result.json", "plan.csv", "plan.xlsx"]:
        assert "meets every rule" in takt("check", "my.xlsx", f"out/{name}").stdout
        takt("solve", "my.xlsx", "--start", f"out/{name}", "--iterations", 10, "--out", "again")


@pytest.mark.parametrize("example", [path for path in (ROOT / "examples").iterdir() if (path / "tasks.csv").exists()])
def test_the_examples_solve_without_a_warning(example):
    assert takt("solve", example, "--iterations", 2000, "--quiet").stderr == ""
    assert result(f"results/{example.name}")["solutions"]


def test_bad_usage_is_status_2():
    takt("new", "leveling", "my")
    assert "'--threads'" in takt("solve", "my", "--thread", 2, status=2).stderr
    assert "--time-limit" in takt("solve", "my", "--time-limit", "nan", status=2).stderr
    assert "'cycle_time'" in takt("solve", "my", "--set", "instance.cycle_tim=4", status=2).stderr
    assert "'serial'" in takt("solve", "my", "--config", "serail", status=2).stderr
    assert "already exists" in takt("new", "sizing", "my", status=2).stderr
    assert "absent" in takt("solve", "absent", status=2).stderr
    assert not Path("results").exists()


def test_no_plan_is_status_3_and_sets_the_earlier_plan_aside():
    takt("new", "leveling", "my")
    solve("my")
    earlier = Path("out/plan.csv").read_text()
    assert "the chain" in takt("solve", "my", "--set", "instance.cycle_time=200", "--out", "out", status=3).stdout
    assert (result()["status"], result()["solutions"]) == ("infeasible", [])
    assert not Path("out/plan.csv").exists()
    assert Path("out/plan.previous.csv").read_text() == earlier


def test_without_a_proof_the_closest_attempt_is_shown():
    # Three tasks of 2 do not fit into two cycles of 3, though their work does.
    settings = "key,value\nproblem,leveling\ncycle_time,3\nstations,2\n"
    write_folder("my", settings=settings, tasks="task,duration,area\na,2,bay\nb,2,bay\nc,2,bay\n")
    found = solve("my", "--set", "operator.exact_search.weight=0", status=3)
    assert found["status"] == "unknown"
    assert "ends at 7, 1 after its cycle" in found["reasons"][0]
    proved = solve("my", status=3)
    assert proved["status"] == "infeasible"
    assert "each task lies within one of 2 cycles of 3" in proved["reasons"]


def test_an_edited_plan_is_checked_and_a_partial_one_completed():
    takt("new", "leveling", "my")
    solve("my")
    rows = list(csv.reader(Path("out/plan.csv").read_text().splitlines()))
    rows[8][rows[0].index("start")] = "0:05"
    Path("edited.csv").write_text("\r\n".join(";".join(row) for row in rows[:3] + rows[4:]), encoding="utf-16")
    report = takt("check", "my", "edited.csv", status=1).stdout
    assert "task '30' is missing" in report
    assert "link from '70' to '80'" in report
    assert {"task": "30", "change": "new", "name": "Route harness"} in solve("my", "--start", "edited.csv")["changes"]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_long_run_checkpoints_and_a_signal_ends_it_with_the_best_so_far(stop):
    takt("generate", "assignment", "my.json", "--tasks", 200, "--set", "instance.objective=switches")
    command = [TAKT, "solve", "my.json", "--time-limit", "200", "--threads", "1", "--out", "out"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as run:
        wait_for(Path("out/result.json").exists)
        assert result()["run"]["finished"] is False
        run.send_signal(stop)
        assert run.wait(60) == 0
        assert "switches" in run.stderr.read()
    takt("check", "my.json", "out/plan.csv")


def test_a_failed_write_loses_no_plan():
    def fill_disk(size):
        return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

    takt("new", "leveling", "my")
    solve("my")
    before = {path.name: path.read_bytes() for path in Path("out").iterdir()}
    command = ["solve", "my", "--seed", 2, "--iterations", 9, "--out", "out"]
    # This is found before the search.
    assert "cannot be written" in takt(*command, status=2, preexec_fn=fill_disk(1000)).stderr
    assert {path.name: path.read_bytes() for path in Path("out").iterdir()} == before
    # This is found only by the report.
    assert "report.html: cannot be written" in takt(*command, status=2, preexec_fn=fill_disk(17000)).stderr
    assert result()["run"]["seed"] == 2
    takt("check", "my", "out/plan.csv")
    assert not Path("out/report.html").exists()
    assert Path("out/report.previous.html").read_bytes() == before["report.html"]
    assert "cannot create" in takt("solve", "my", "--out", "out/plan.csv/below", status=2).stderr


def test_compare_prints_the_papers_table():
    takt("new", "sizing", "my")
    lines = takt("compare", "my", "--iterations", 500).stdout.splitlines()
    assert [line.split() for line in lines].count(["takt", "bound", *"ABCDEFGHI", "default"]) == 2
    (bound, *workers), (_, *gaps) = (map(float, line.split()[1:]) for line in lines if line.split()[:1] == ["most"])
    assert gaps == pytest.approx([100 * (count / bound - 1) for count in workers], abs=0.051)


@pytest.mark.parametrize("example", ["fuselage-station", "door-shop", "engine-line", "gearbox-line"])
def test_what_config_prints_repeats_the_run_without_a_warning(example):
    instance = ROOT / "examples" / example
    Path("mine.ini").write_text(takt("config", instance).stdout)
    plain = solve(instance, moves=200)
    assert (
        "never run" not in takt("solve", instance, "--iterations", 200, "--config", "mine.ini", "--out", "out").stderr
    )
    assert (result()["run"]["config"], result()["solutions"]) == (plain["run"]["config"], plain["solutions"])


@pytest.mark.parametrize(
    ("sets", "reason"),
    [
        (["operator.mode_change.weight=5"], "does not suit this instance"),
        (["search.operators=shift", "operator.swap.weight=2"], "search.operators leaves it out"),
        (["search.operators=peak_destroy"], "every repair that could follow it is off"),
    ],
)
def test_an_operator_that_will_never_run_gets_a_warning(sets, reason):
    write_folder(
        "one", settings="key,value\nproblem,leveling\ncycle_time,9\n", tasks="task,duration,profile\na,5,x\nb,3,x\n"
    )
    options = [f"--set={setting}" for setting in sets]
    assert reason in takt("config", "one", *options).stderr
    assert takt("solve", "one", "--iterations", 10, *options).stderr.count(reason) == 1


def test_what_list_prints_is_a_valid_config():
    takt("new", "leveling", "my")
    listing = takt("list", "leveling").stdout
    Path("all.ini").write_text(listing[listing.index("[search]") :])
    assert solve("my", "--config", "all.ini")["run"]["config"]["search.acceptance"] == "annealing"


def test_the_trace_ends_with_the_plan_even_if_the_tie_break_has_improved_on_the_goal():
    takt("generate", "sizing", "line", "--tasks", 100)
    # That is rare in a counted run, so several seeds are tried.
    for seed in range(15, 25):
        found = solve("line", "--starts", 1, "--seed", seed, "--answers", 0, moves=20)
        last, plan = found["run"]["trace"][-1], found["solutions"][0]["objectives"]
        assert all(last[name] == plan[name] for name in found["goal"]["objectives"]), seed
