"""No command replaces its input, and a folder's files are of one run or plainly marked."""

import signal
import subprocess
from pathlib import Path

import pytest
from conftest import TAKT, result, solve, takt, wait_for, write_folder

TASKS = "task,duration,profile\na,5,fitter\nb,3,fitter\n"


def contents(folder="."):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def names_in(folder="out"):
    return sorted(path.name for path in Path(folder).iterdir() if not path.name.startswith("."))


def assert_refused(*command):
    before = contents()
    assert "this run would replace it" in takt(*command, "--iterations", 10, status=2).stderr
    assert contents() == before


def test_solve_does_not_replace_its_instance_or_config():
    Path("plan.csv").write_text(TASKS)
    assert_refused("solve", "plan.csv", "--out", ".")
    assert_refused("solve", ".", "--out", Path.cwd())
    Path("link.csv").symlink_to("plan.csv")
    assert_refused("solve", "link.csv", "--out", ".")
    for name in ("a/plan.xlsx", "b/result.json"):
        takt("convert", "plan.csv", name)
        assert_refused("solve", name, "--out", Path(name).parent)
    Path("a/report.html").write_text("[search]\nacceptance = late\n")
    assert_refused("solve", "plan.csv", "--config", "a/report.html", "--out", "a")


def test_a_plan_that_has_become_the_instance_is_not_replaced():
    solve(write_folder("my", tasks=TASKS))
    Path("out/plan.csv").write_text(TASKS)
    assert_refused("solve", "out/plan.csv", "--out", "out")
    assert_refused("solve", "out", "--out", "out")


def test_results_may_go_into_the_instances_own_folder_again_and_again():
    write_folder("my", tasks=TASKS)
    for _ in range(3):
        takt("solve", "my", "--iterations", 10, "--out", "my")
        assert names_in("my") == ["plan.csv", "plan.xlsx", "report.html", "result.json", "tasks.csv"]


def test_an_input_is_not_replaced_by_a_file_that_is_set_aside():
    solve(write_folder("my", tasks=TASKS))
    earlier = Path("out/plan.csv").read_text()
    Path("out/plan.previous.csv").write_text(TASKS)
    solve("out/plan.previous.csv", "--set", "instance.cycle_time=4", status=3)
    assert Path("out/plan.previous.csv").read_text() == TASKS
    assert Path("out/plan.previous-2.csv").read_text() == earlier


def test_a_batch_does_not_replace_an_instance_or_its_bounds():
    Path("runs.csv").write_text(TASKS)
    assert_refused("batch", "runs.csv", "--out", ".")
    write_folder("out", summary="instance,lower,upper\nruns.csv,1,9\n")
    assert_refused("batch", "runs.csv", "--bounds", "out/summary.csv", "--out", "out")


def endless_run(*prefix):
    """It has its first checkpoint written after two seconds."""
    command = [
        *prefix,
        TAKT,
        "solve",
        "line.json",
        "--time-limit",
        "200",
        "--threads",
        "1",
        "--seed",
        "2",
        "--out",
        "out",
    ]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE)


@pytest.fixture
def line(in_scratch_folder):
    takt("generate", "caldp", "line.json", "--tasks", 100)


def test_after_a_killed_rerun_the_earlier_files_are_marked(line):
    solve("line.json", moves=10)
    earlier = contents("out")
    with endless_run() as run:
        wait_for(lambda: Path("out/result.previous.json").exists() and Path("out/result.json").exists())
        run.kill()
    assert names_in() == [
        "plan.previous.csv",
        "plan.previous.xlsx",
        "report.previous.html",
        "result.json",
        "result.previous.json",
    ]
    assert result()["run"]["seed"] == 2
    assert all(path.with_suffix(".previous" + path.suffix).read_bytes() == text for path, text in earlier.items())


def test_a_hang_up_writes_the_best_so_far_though_nobody_reads_the_output(line):
    with endless_run() as run:
        wait_for(lambda: b"moves" in run.stderr.readline())
        run.stderr.close()
        run.stdout.close()
        run.send_signal(signal.SIGHUP)
        assert run.wait(60) >= 0
    assert names_in() == ["plan.csv", "plan.xlsx", "report.html", "result.json"]
    takt("check", "line.json", "out/plan.csv")


def test_under_nohup_a_hang_up_is_ignored(line):
    with endless_run("nohup") as run:
        wait_for(lambda: b"moves" in run.stderr.readline())
        run.send_signal(signal.SIGHUP)
        assert b"moves" in run.stderr.readline()
        assert run.poll() is None
        run.kill()
