import json
import os
import shutil
import signal
import subprocess
from pathlib import Path

import pytest
from conftest import MPIRUN, ROOT, TAKT, needs_mpi, read_rows, result, solve, takt, wait_for

BATCH = ["batch", "set", "--seeds", "4", "--iterations", "4000", "--out", "out"]


@pytest.fixture(autouse=True)
def instances(in_scratch_folder):
    for seed in range(3):
        takt(
            "generate",
            "assignment",
            f"set/it's {seed}.json",
            "--tasks",
            40,
            "--seed",
            seed,
            "--set",
            "instance.objective=switches",
        )


def rows(name="out/runs.csv"):
    return read_rows(name)


def stamps():
    return {path: path.stat().st_mtime_ns for path in Path("out").glob("runs/**/result.json")}


def test_a_batch_summarizes_and_compares():
    Path("set/bounds.csv").write_text("instance,lower,upper\nit's 0.json,1,1000\n")
    Path("idle.ini").write_text("[search]\noperators = none\nrestarts = 0\n")
    takt(*BATCH, "--config", "default", "--config", "idle.ini")
    assert len(rows()) == 24
    assert float(rows()[0]["gap_upper_pct"]) == pytest.approx(float(rows()[0]["value"]) / 10 - 100)
    assert [row["best_known_reached"] for row in rows("out/summary.csv")] == ["4", "4"]
    (comparison,) = rows("out/comparison.csv")
    assert comparison["worse"] == "12"
    assert float(comparison["p_value"]) == pytest.approx(2 / 2**12)


def test_a_bad_instance_does_not_stop_the_rest():
    Path("set/broken.json").write_text("{")
    assert "broken.json" in takt(*BATCH, status=2).stdout
    assert [row["status"] == "error" for row in rows()] == [True] * 4 + [False] * 12


def test_changes_and_checkpoints_are_run_again_and_nothing_else():
    takt(*BATCH)
    before = stamps()
    checkpoint = Path("out/runs/set/it's 1.json/default/seed-2/result.json")
    checkpoint.write_text(checkpoint.read_text().replace('"finished": true', '"finished": false'))
    changed = Path("set/it's 2.json")
    changed.write_text(changed.read_text().replace("520", "530"))
    assert "5 runs are done again" in takt(*BATCH).stderr
    assert sum(stamp != before[path] for path, stamp in stamps().items()) == 5
    assert "12 runs are done again" in takt(*BATCH, "--set", "search.acceptance=late").stderr


@pytest.mark.parametrize("first", [0, 1])
def test_shards_cover_every_run_once(first):
    for shard in range(first, first + 3):
        takt(*BATCH, "--shard", f"{shard}/3")
        assert len(stamps()) == 4 * (shard - first + 1)


@needs_mpi
def test_ranks_with_a_shard_each_do_every_run():
    takt(*BATCH, prefix=[*MPIRUN, "sh", "-c", '"$@" --shard "$OMPI_COMM_WORLD_RANK/3"', "sh"])
    assert len(stamps()) == 12


def test_a_shard_runs_inside_a_step_of_slurm():
    takt(*BATCH, "--shard", "1/2", env=os.environ | {"SLURM_STEP_NUM_TASKS": "2"})
    assert len(stamps()) == 6


@pytest.mark.parametrize("variables", [{}, {"PMI_SIZE": "4", "PMIX_RANK": "0"}])
def test_a_command_typed_in_the_shell_of_a_slurm_step_runs_alone(variables):
    step = {"SLURM_STEP_NUM_TASKS": "4", "SLURM_PROCID": "0", "SLURM_PTY_PORT": "40000"} | variables
    controller, terminal = os.openpty()
    with os.fdopen(controller), os.fdopen(terminal) as typed:
        # With the variables of a process manager, only the terminal tells the shell from a task of a further srun.
        shell = {"prefix": ["setsid", "--ctty", "--wait"], "stdin": typed} if variables else {}
        done = takt("solve", "set/it's 0.json", "--iterations", 10, "--out", "out", env=os.environ | step, **shell)
    assert "task" not in done.stderr
    assert "ranks" not in result()["run"]


def test_of_tasks_that_cannot_reach_each_other_only_the_first_works():
    command = ["solve", "set/it's 0.json", "--iterations", 10, "--out", "out"]
    step = os.environ | {"SLURM_STEP_NUM_TASKS": "2"}
    assert "--shard" in takt(*command, env=step | {"SLURM_PROCID": "1"}, status=2).stderr
    assert not Path("out").exists()
    assert "this task works alone" in takt(*command, env=step | {"SLURM_PROCID": "0"}).stderr


def test_one_index_of_the_job_array_does_its_own_shard():
    Path("takt").write_text('#!/bin/sh\necho "$@"\n')
    Path("takt").chmod(0o755)
    alone = {"PATH": f"{Path.cwd()}:{os.environ['PATH']}", "SLURM_ARRAY_TASK_ID": "3", "SLURM_ARRAY_TASK_COUNT": "1"}
    assert takt(program=ROOT / "examples/slurm/array.sh", env=alone).stdout.endswith("--shard 3/8\n")


def test_notes_beside_a_set_are_passed_over_but_not_a_damaged_instance():
    Path("set/STAT.TXT").write_text("Statistics of the set\n\nmean 4.5\n")
    assert "STAT.TXT is skipped" in takt(*BATCH).stderr
    assert len(rows()) == 12
    Path("set/cut.sm").write_text("Statistics of the set\n")
    assert "cut.sm" in takt(*BATCH, status=2).stdout


def test_each_instance_takes_its_own_settings_from_a_table():
    Path("riplib").mkdir()
    for name in "abc":
        Path(f"riplib/{name}.rcp").write_text("4 1\n9\n0 0 2 2 3\n5 2 1 4\n5 3 1 4\n0 0 0\n")
    table = Path("riplib/instance-settings.csv")
    table.write_text("instance;objective;cycle_time;unit_costs\na.rcp;cost;5;2\nb;cost;10;7\n")
    command = ["batch", "riplib", "--iterations", 100, "--out", "out"]
    assert "c.rcp has no row" in takt(*command).stderr
    assert [row["value"] for row in rows()] == ["10", "21", "5"]
    table.write_text(table.read_text().replace("10;7", "9;7"))
    assert "1 run is done again" in takt(*command).stderr
    assert [row["value"] for row in rows()] == ["10", "35", "5"]
    takt(*command, "--set", "instance.unit_costs=1")
    assert [row["value"] for row in rows()] == ["5", "5", "5"]
    table.write_text(table.read_text().replace("9;7", "soon;7"))
    assert "instance-settings.csv, row 3" in takt(*command, status=2).stdout


@pytest.mark.parametrize("prefix", [[], pytest.param(MPIRUN, marks=needs_mpi)])
def test_a_killed_batch_resumes(prefix):
    command = [*BATCH[:2], "--seeds", "12", "--iterations", "20000", "--out", "out"]
    with subprocess.Popen([*prefix, TAKT, *command], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as run:
        wait_for(lambda: len(stamps()) >= 3)
        ranks = Path(f"/proc/{run.pid}/task/{run.pid}/children").read_text().split()
        os.kill(int(ranks[-1]) if prefix else run.pid, signal.SIGKILL)
        assert run.wait(60) != 0
    before = stamps()
    takt(*command, prefix=prefix)
    assert len(stamps()) == 36
    assert before.items() <= stamps().items()


@needs_mpi
def test_ranks_spread_the_starts_and_merge_their_fronts():
    takt("generate", "caldp", "line.json", "--tasks", 60)
    alone = solve("line.json", "--starts", 1, moves=3000)
    together = solve("line.json", "--starts", 3, moves=3000, prefix=MPIRUN)
    assert (together["run"]["ranks"], together["run"]["iterations"]) == (3, 9000)
    assert together["hypervolume"]["value"] > alone["hypervolume"]["value"]
    takt("check", "line.json", "out")
    takt("solve", "absent", prefix=MPIRUN, status=2)


@needs_mpi
@pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="there is one core")
def test_a_lone_rank_has_every_core_unless_it_is_bound_on_purpose():
    def threads(*prefix):
        return solve("set/it's 0.json", prefix=prefix)["run"]["threads"]

    assert threads(*MPIRUN[:-1], "1") == threads()
    assert threads(*MPIRUN[:-1], "1", "--bind-to", "hwthread") == 1


@needs_mpi
def test_a_terminated_rank_writes_its_plan_without_waiting_for_the_others():
    takt("generate", "caldp", "line.json", "--tasks", 100)
    command = [*MPIRUN[:-1], "2", TAKT, "solve", "line.json", "--time-limit", "200", "--out", "out"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as run:
        wait_for(Path("out/result.json").exists)
        root, other = sorted(map(int, Path(f"/proc/{run.pid}/task/{run.pid}/children").read_text().split()))
        try:
            os.kill(other, signal.SIGSTOP)
            Path("out/result.json").unlink()
            os.kill(root, signal.SIGTERM)
            wait_for(Path("out/result.json").exists)
        finally:
            os.kill(other, signal.SIGKILL)
    takt("check", "line.json", "out")
    assert result()["run"]["finished"] is False


def test_threads_follow_the_affinity():
    one_core = {min(os.sched_getaffinity(0))}
    takt(
        "solve",
        "set/it's 0.json",
        "--time-limit",
        0.1,
        "--out",
        "out",
        preexec_fn=lambda: os.sched_setaffinity(0, one_core),
    )
    assert result()["run"]["threads"] == 1


def test_tune_says_how_to_get_irace():
    assert "r-cran-irace" in takt("tune", "set", "--out", "out", status=2, env={"PATH": "/nowhere"}).stderr


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
def test_tune_races_with_irace_and_writes_a_config():
    done = takt(
        "tune", "set", "--out", "my race", "--budget", 90, "--iterations", 200, "--set", "operator.swap.weight=3"
    )
    assert "held-out" in done.stdout
    assert "operator.regroup.weight" in Path("my race/race/parameters.txt").read_text()
    assert len(rows("my race/held-out/runs.csv")) == 6
    tuned = solve("set/it's 0.json", "--config", "my race/tuned.ini")["run"]["config"]
    winner = dict(line.split(" = ") for line in Path("my race/race/winner.txt").read_text().splitlines())
    assert tuned["operator.swap.weight"] == 3
    assert tuned["operator.regroup.weight"] == json.loads(winner["operator.regroup.weight"])


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
@pytest.mark.parametrize(("keys", "budget"), [("operator.swap.weight", 47), ("operator.swap.", 107)])
def test_tune_fits_the_race_to_a_budget_just_under_what_irace_asks(keys, budget):
    takt("tune", "set", "--out", "out", "--budget", budget, "--iterations", 20, "--only", keys)
    assert "[operator.swap]" in Path("out/tuned.ini").read_text()


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
def test_tune_reads_bare_ids_from_irace_and_passes_own_settings_on():
    Path("bare.R").write_text(
        'real <- irace::irace\nutils::assignInNamespace("irace", function(...) {\n'
        '  elites <- real(...)\n  writeLines(format(elites$operator.swap.weight[1]), "first.weight")\n'
        '  elites$.ID.\n}, "irace")\n'
    )
    Path("set/instance-settings.csv").write_text("instance,horizon\n" + "".join(f"it's {i},99999\n" for i in range(3)))
    options = ["--out", "out", "--budget", 47, "--iterations", 20, "--only", "operator.swap.weight"]
    takt("tune", "set", *options, env=os.environ | {"R_PROFILE_USER": str(Path("bare.R").absolute())})
    winner = Path("out/race/winner.txt").read_text()
    assert winner == "operator.swap.weight = " + Path("out/race/first.weight").read_text()
    assert "instance.horizon=99999" in Path("out/race/target-runner").read_text()
    assert "horizon" not in Path("out/tuned.ini").read_text()


def test_a_batch_names_the_instances_whose_input_was_not_all_read():
    Path("set/one").mkdir(parents=True)
    Path("set/one/tasks.csv").write_text("task,duration,finish\na,5,3\n")
    assert "'finish' is ignored" in takt("batch", "set", "--iterations", 10, "--out", "out").stdout
