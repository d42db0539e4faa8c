"""Everything that runs on several threads. `./dev races` runs these under the thread sanitizer."""

import pytest
from conftest import PROBLEMS, result, solve, takt

CROSSOVERS = {"leveling": "window_crossover", "assignment": "crew_crossover", "caldp": "station_crossover"}


@pytest.mark.parametrize("problem", PROBLEMS)
def test_threads_change_nothing_in_a_run_of_iterations(problem):
    takt("generate", problem, "instance", "--tasks", 24)
    # All problems answer through the same searches, which are slow under the sanitizer.
    flags = ["--starts", 4] + ([] if problem == "leveling" else ["--answers", 0])
    runs = [solve("instance", *flags, "--threads", threads, moves=200) for threads in (1, 3)]
    assert runs[0]["solutions"]
    assert runs[0]["solutions"] == runs[1]["solutions"]
    assert problem != "leveling" or runs[0]["answers"] == runs[1]["answers"]


@pytest.mark.parametrize("problem", ["leveling", "assignment"])
def test_threads_change_nothing_in_the_exact_search(problem):
    takt("generate", problem, "instance", "--tasks", 16)
    flags = ["--config", "exact", "--starts", 3, "--answers", 0]
    runs = [solve("instance", *flags, "--threads", count, moves=10) for count in (1, 3)]
    assert runs[0]["solutions"]
    assert [runs[0][key] for key in ("solutions", "bounds")] == [runs[1][key] for key in ("solutions", "bounds")]


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_timed_run_of_more_starts_than_threads_ends_with_the_best_that_any_has_found(problem):
    takt("generate", problem, "instance", "--tasks", 24)
    takt("solve", "instance", "--starts", 4, "--threads", 3, "--time-limit", 1, "--out", "out")
    takt("check", "instance", "out")
    found = result()
    measure = "hypervolume" if found["goal"]["pareto"] else found["goal"]["objectives"][0]
    trace = [point[measure] for point in found["run"]["trace"]]
    assert trace == sorted(trace, reverse=not found["goal"]["pareto"])
    last = found["hypervolume"]["value"] if found["goal"]["pareto"] else found["solutions"][0]["objectives"][measure]
    assert trace[-1] == pytest.approx(last)


def test_a_batch_runs_several_jobs_at_once():
    for problem in PROBLEMS:
        takt("generate", problem, f"set/{problem}", "--tasks", 12)
    takt("batch", "set", "--seeds", 2, "--iterations", 100, "--jobs", 3, "--out", "batch")
    assert all(result(f"batch/runs/set/{problem}/default/seed-2")["solutions"] for problem in PROBLEMS)


@pytest.mark.parametrize("problem", ["leveling", "assignment", "caldp"])
def test_threads_change_nothing_in_populations_that_exchange_members(problem):
    takt("generate", problem, "instance", "--tasks", 24)
    # A front keeps the search from ending at a bound.
    goal = ["--set=instance.pareto=cost|makespan"] if problem == "leveling" else []
    flags = [
        "--starts",
        4,
        "--answers",
        0,
        "--set=search.population=on",
        "--set=search.operators=" + CROSSOVERS[problem],
    ]
    runs = [solve("instance", *goal, *flags, "--threads", threads, moves=100) for threads in (1, 3)]
    assert CROSSOVERS[problem] in [record["name"] for record in runs[0]["run"]["operators"]]
    assert runs[0]["solutions"] == runs[1]["solutions"]
