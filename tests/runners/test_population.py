"""The population, the budget of schedules and the stopping rules, through the real program."""

import random
from pathlib import Path

import pytest
from conftest import MPIRUN, needs_mpi, result, solve, takt, write_folder

NO_PROOF = ["--set", "operator.exact_search.weight=0", "--answers", 0]


@pytest.fixture(autouse=True)
def project(in_scratch_folder):
    """Sixty tasks that compete for three scarce resources, so that no bound is reached."""
    draw = random.Random(1)
    tasks = [f"t{i},{draw.randint(1, 10)}," + ",".join(str(draw.randint(0, 9)) for _ in "abc") for i in range(60)]
    write_folder(
        "project",
        settings="key,value\nproblem,leveling\nobjective,makespan\n",
        resources="resource,capacity\na,17\nb,17\nc,17\n",
        tasks="\n".join(["task,duration,a,b,c", *tasks]),
        links="\n".join(["from,to", *(f"t{draw.randrange(i)},t{i}" for i in range(5, 60))]),
    )


def run(*arguments, **options):
    takt("solve", "project", "--out", "out", *NO_PROOF, *arguments, **options)
    takt("check", "project", "out")
    return result()


def called(found):
    return {record["name"] for record in found["run"]["operators"]}


def makespan(found):
    return found["solutions"][0]["objectives"]["makespan"]


def test_a_project_has_a_population_unless_its_config_tunes_the_annealing():
    assert called(run("--iterations", 300)) == {"priority_rule", "window_crossover", "peak_crossover"}
    assert "swap" in called(run("--iterations", 300, "--set", "instance.objective=makespan|cost"))
    Path("hot.ini").write_text("[search]\nfirst_temperature = 3\n")
    for config in (["--config", "hot.ini"], ["--set", "operator.swap.weight=9"]):
        done = takt("solve", "project", "--iterations", 300, "--out", "out", *config)
        assert "so search.population is off" in done.stdout
        assert "swap" in called(result()) and "window_crossover" not in called(result())


@pytest.mark.parametrize(
    "settings, warning",
    [
        (["search.population=on", "operator.swap.weight=9"], "swap, which will never run: population.education is 0"),
        (["search.population=off", "operator.peak_crossover.weight=9"], "search.population is off"),
        (["instance.objective=makespan|cost", "operator.peak_crossover.weight=9"], "the search has no population"),
    ],
)
def test_an_operator_that_the_choice_of_policy_leaves_idle_is_named(settings, warning):
    assert warning in takt("solve", "project", "--iterations", 9, *(f"--set={own}" for own in settings)).stderr


def test_sixty_four_starts_repeat_on_any_number_of_threads_and_gain_by_migration():
    runs = [run("--starts", 64, "--iterations", 500, "--threads", threads) for threads in (1, 3)]
    assert runs[0]["solutions"] == runs[1]["solutions"]
    assert runs[0]["run"]["operators"] == runs[1]["run"]["operators"]
    apart = run("--starts", 64, "--iterations", 500, "--set", "population.migrants=0")
    assert makespan(runs[0]) < makespan(apart)


@pytest.mark.parametrize("population", ["on", "off"])
def test_a_budget_of_schedules_is_shared_by_the_starts_and_is_in_the_trace(population):
    flags = ["--schedules", 5000, "--starts", 3, "--set", f"search.population={population}"]
    flags += ["--set", "operator.exact_repair.weight=0"]
    runs = [run(*flags, "--threads", threads) for threads in (1, 2)]
    assert runs[0]["solutions"] == runs[1]["solutions"]
    work = runs[0]["run"]
    # Each start finishes the move that it has begun, which takes up to three decodings.
    assert 5000 <= work["schedules"] <= 5010
    for count in ("schedules", "iterations"):
        counts = [point[count] for point in work["trace"]]
        assert counts == sorted(counts) and 0 < counts[0] < counts[-1] <= work[count]
    if population == "on":
        # Every solution is decoded once, and one that is not given up is justified twice.
        kept = sum(record["accepted"] for record in work["operators"])
        assert kept < work["iterations"]
        assert work["schedules"] == pytest.approx(work["iterations"] + 2 * kept, rel=0.05)


def test_a_run_stops_at_its_target_or_without_improvement():
    whole = run("--iterations", 5000)
    assert "stopped_by" not in whole["run"]
    target = makespan(whole) + 3
    early = run("--iterations", 5000, "--target", target)
    assert makespan(early) <= target and early["run"]["iterations"] < whole["run"]["iterations"]
    assert (early["run"]["stopped_by"], early["status"]) == (f"target {target}", "feasible")
    assert "stopped_by" not in run("--iterations", 500, "--target", 1)["run"]
    stalled = run("--iterations", 5000, "--no-improvement", 400)["run"]
    assert stalled["stopped_by"] == "no improvement in 400 moves"
    # The rule is asked after each round, of 100 moves for each of two starts.
    assert 400 <= stalled["iterations"] - stalled["trace"][-1]["iterations"] < 600


@needs_mpi
def test_ranks_exchange_members_and_still_repeat():
    flags = ["--starts", 3, "--iterations", 2000]
    runs = [run(*flags, prefix=MPIRUN) for _ in range(2)]
    assert runs[0]["run"]["ranks"] == 3
    assert runs[0]["solutions"] == runs[1]["solutions"]
    assert runs[0]["run"]["operators"] == runs[1]["run"]["operators"]
    apart = run(*flags, "--set", "population.migrants=0", prefix=MPIRUN)
    assert apart["run"]["operators"] != runs[0]["run"]["operators"]


@needs_mpi
@pytest.mark.parametrize("budget", [["--time-limit", 200], ["--iterations", 100_000_000]])
def test_all_ranks_stop_when_the_target_is_reached(budget):
    target = makespan(solve("project", *NO_PROOF, moves=300))
    found = run(*budget, "--target", target, prefix=MPIRUN)
    assert makespan(found) <= target and found["run"]["seconds"] < 100
