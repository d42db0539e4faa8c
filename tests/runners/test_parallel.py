"""Everything that runs on several threads. `./dev races` runs these under the thread sanitizer."""

import pytest
from conftest import PROBLEMS, result, solve, takt


@pytest.mark.parametrize("problem", PROBLEMS)
def test_threads_change_nothing_in_a_run_of_iterations(problem):
    takt("generate", problem, "instance", "--tasks", 24)
    plans = [solve("instance", "--starts", 4, "--threads", threads, moves=200)["solutions"] for threads in (1, 3)]
    assert plans[0]
    assert plans[0] == plans[1]


@pytest.mark.parametrize("problem", ["leveling", "assignment"])
def test_threads_change_nothing_in_the_exact_search(problem):
    takt("generate", problem, "instance", "--tasks", 16)
    runs = [solve("instance", "--config", "exact", "--starts", 3, "--threads", count, moves=10) for count in (1, 3)]
    assert runs[0]["solutions"]
    assert [runs[0][key] for key in ("solutions", "bounds")] == [runs[1][key] for key in ("solutions", "bounds")]


@pytest.mark.parametrize("problem", PROBLEMS)
def test_starts_share_their_plans_in_a_timed_run(problem):
    takt("generate", problem, "instance", "--tasks", 24)
    takt("solve", "instance", "--starts", 4, "--threads", 3, "--time-limit", 2, "--out", "out")
    assert result()["solutions"]


def test_a_batch_runs_several_jobs_at_once():
    for problem in PROBLEMS:
        takt("generate", problem, f"set/{problem}", "--tasks", 12)
    takt("batch", "set", "--seeds", 2, "--iterations", 100, "--jobs", 3, "--out", "batch")
    assert all(result(f"batch/runs/set/{problem}/default/seed-2")["solutions"] for problem in PROBLEMS)
