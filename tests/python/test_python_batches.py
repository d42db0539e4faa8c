"""takt.batch and takt.load, on real folders."""

import os
import shutil
import signal
import sys
import threading
import time
from pathlib import Path

import pandas as pd
import pytest
from conftest import EXAMPLES, ROOT, command_line, generate_projects, run

import takt
from takt.stop import Iterations, Schedules, Seconds

CONFIGS = {"ours": "default", "late": {"search.acceptance": "late"}, "no search": {"search.operators": "none"}}


@pytest.fixture(scope="module")
def projects(tmp_path_factory):
    folder = generate_projects(tmp_path_factory.mktemp("sets") / "projects", 7)
    (folder / "bounds.csv").write_text("instance,lower,upper\np0.json,1,500\n")
    return folder


def batch(instances, **options):
    return takt.batch(instances, "out", **{"stop": Schedules(200), "quiet": True} | options)


def written():
    return {file: file.stat().st_mtime_ns for file in Path("out").glob("runs/**/result.json")}


def test_a_campaign_agrees_with_the_command_lines_files_and_with_solve(projects):
    campaign = batch(projects, configs=CONFIGS, seeds=2)
    assert campaign.configs == list(CONFIGS)
    for name, table in [("runs", campaign.runs), ("traces", campaign.traces)]:
        columns = ["key", "config", "seed", "value", "seconds"]
        pd.testing.assert_frame_equal(table[columns], pd.read_csv(f"out/{name}.csv")[columns], check_dtype=False)
    assert campaign.runs.query("key == 'projects/p0.json'")["reference"].unique().tolist() == [500]
    totals = pd.read_csv("out/operator-totals.csv").set_index(["config", "operator"])["calls"]
    assert campaign.operators.groupby(["config", "operator"])["calls"].sum().to_dict() == totals.to_dict()
    theirs, ours = pd.read_csv("out/comparison.csv"), campaign.wilcoxon()
    assert ours[["better", "equal", "worse"]].equals(theirs[["better", "equal", "worse"]])
    assert ours["p_value"].tolist() == pytest.approx(theirs["p_value"].tolist())
    assert ours["difference_pct"].tolist() == pytest.approx(theirs["mean_difference_pct"].tolist(), abs=1e-4)
    alone = takt.solve(projects / "p3.json", config=CONFIGS["late"], stop=Schedules(200), seed=2)
    assert campaign.runs.set_index(["key", "config", "seed"])["value"]["projects/p3.json", "late", 2] == alone.value


def test_the_same_call_resumes_and_a_changed_dict_runs_again(projects):
    batch(projects, configs=CONFIGS)
    before = written()
    batch(projects, configs=CONFIGS, seeds=2)
    assert len(written()) == 2 * len(before)
    assert before.items() <= written().items()
    with pytest.warns(takt.TaktWarning, match="14 runs are done again"):
        batch(projects, configs=CONFIGS | {"late": {"search.acceptance": "descent"}}, seeds=2)


def test_a_failed_run_is_a_row_and_a_warning_and_a_bad_config_is_an_error(projects):
    Path("broken.json").write_text("{")
    with pytest.warns(takt.TaktWarning, match="1 of 2 runs have an error.*not valid JSON"):
        assert batch([projects / "p1.json", "broken.json"]).runs["status"].tolist() == ["feasible", "error"]
    with pytest.raises(takt.InputError, match="^the config mine.ini.*search.acceptance"):
        batch(projects, configs={"mine": {"search.acceptnce": "late"}})
    with pytest.raises(takt.InputError, match="either the seconds or a count"):
        batch(projects, stop=Seconds(1) | Schedules(5))


def test_ctrl_c_ends_a_batch_with_the_runs_that_are_finished(hard):
    def press():
        while not written():
            time.sleep(0.01)
        os.kill(os.getpid(), signal.SIGINT)

    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=press, daemon=True).start()
    with pytest.warns(takt.TaktWarning, match="not finished"):
        campaign = batch(hard, stop=Seconds(0.3), seeds=2000)
    signal.signal(signal.SIGINT, handler)
    assert set(campaign.runs["status"]) == {"feasible", "pending"}


def test_results_of_another_budget_are_never_mixed_in(projects):
    batch(projects / "p1.json", seeds=3)
    with pytest.warns(takt.TaktWarning) as caught:
        assert len(batch(projects / "p1.json", stop=Schedules(400)).runs) == 1
    assert "2 runs of other commands" in str(caught[-1].message)
    with pytest.warns(takt.TaktWarning):
        assert takt.load("out", everything=True).runs["status"].tolist() == ["feasible", "pending", "pending"]


def test_a_killed_batch_opens(projects):
    whole = batch(projects, configs=CONFIGS)
    Path("out/runs.csv").rename("out/runs.previous.csv")
    with pytest.warns(takt.TaktWarning, match="under way or was killed"):
        assert takt.load("out").runs.equals(whole.runs)
    Path("out/runs.csv").write_text("set,instance,config,seed\n,Total,,21\n")
    with pytest.raises(takt.InputError, match="runs.csv, row 2: not a run"):
        takt.load("out")
    Path("out/runs.csv").unlink()
    Path("out/runs.previous.csv").unlink()
    Path("out/runs/projects/p0.json/ours/seed-1/result.json").write_text("{")
    with pytest.warns(takt.TaktWarning) as caught:
        assert takt.load("out").runs["value"].count() == len(whole.runs) - 1
    assert "1 of 21 runs are not finished" in str(caught[-1].message)
    with pytest.raises(takt.InputError, match="not the folder of a batch"):
        takt.load(projects)


def test_names_that_look_like_numbers_or_formulas_stay_as_they_are(projects):
    Path("007").mkdir()
    for name in ("NA", "=1+1"):
        shutil.copy(projects / "p1.json", f"007/{name}")
    campaign = batch("007", configs={"-1": "default"})
    assert campaign.runs[["key", "config", "status"]].to_numpy().tolist() == [
        ["007/=1+1", "-1", "feasible"],
        ["007/NA", "-1", "feasible"],
    ]


def test_a_released_folder_opens_whole():
    folder = ROOT / "tests/released/batch"
    campaign, listed = takt.load(folder), pd.read_csv(folder / "runs.csv")
    columns = ["set", "instance", "config", "seed", "status", "objective", "value", "bound", "upper", "time_to_best_s"]
    pd.testing.assert_frame_equal(campaign.runs[columns], listed[columns], check_dtype=False)
    assert campaign.traces.groupby(["key", "config", "seed"]).ngroups == len(listed)
    assert len(campaign.fronts) and len(campaign.operators) and len(campaign.wilcoxon())
    campaign.plot_convergence()
    with pytest.raises(takt.InputError, match="earlier versions recorded only the seconds"):
        campaign.convergence("schedules")


def test_fronts_are_measured_from_one_point_and_drawn():
    settings = {"instance.pareto": "cost|makespan"}
    campaign = batch(EXAMPLES / "fuselage-station", configs=CONFIGS, overrides=settings, stop=Iterations(2000))
    points = [takt.Record.read(file).document["hypervolume"]["reference"] for file in written()]
    assert points[0] != points[1] or points[0] != points[2]
    cost, makespan = (max(point[name] for point in points) for name in ("cost", "makespan"))
    lines = campaign.plot_fronts(x="makespan").axes[0].lines
    for line, config, value in zip(lines, campaign.configs, campaign.runs["value"], strict=True):
        front = campaign.fronts[campaign.fronts["config"] == config].sort_values("cost")
        widths = front["cost"].shift(-1).fillna(cost) - front["cost"]
        assert value == pytest.approx((widths * (makespan - front["makespan"])).sum())
        assert line.get_xydata().tolist() == front[["makespan", "cost"]].to_numpy().tolist()


def test_an_ablation_by_groups(projects):
    campaign = batch(projects / "p1.json", ablate=["window_crossover"], stop=Schedules(2000))
    used = campaign.operators.groupby("config")["operator"].agg(set)
    assert used["default"] - used["without-window_crossover"] == {"window_crossover"}


def test_the_example_makes_a_papers_table_and_two_figures(projects):
    run(
        sys.executable,
        "-W",
        "error::UserWarning",
        EXAMPLES / "paper.py",
        projects,
        "paper",
        "--schedules",
        300,
        "--seeds",
        2,
    )
    rows = [line.split(" & ") for line in Path("paper/table.tex").read_text().splitlines() if " & " in line]
    assert [row[0] for row in rows] == ["config", "population", "annealing", "late acceptance"]
    gaps = takt.load("paper/campaign").runs.groupby("config")["gap_pct"].mean()
    assert [float(row[3].replace("$", "")) for row in rows[1:]] == [
        pytest.approx(gaps[row[0]], abs=0.0051) for row in rows[1:]
    ]
    for figure in ("convergence", "profile"):
        assert Path(f"paper/{figure}.pdf").read_bytes().startswith(b"%PDF")


def test_the_benchmark_scripts_run_on_the_package(projects):
    script = [sys.executable, "-B", ROOT / "bench/run.py"]
    options = [projects.parent, "projects:2", "--moves", 100, "--seeds", 2]
    assert "| projects:2 | serial | +" in run(*script, "configs", *options, "--against", "serial").stdout
    assert "| 2 of 2 |" in run(*script, "sets", *options).stdout


def test_the_module_runs_the_program():
    assert run(sys.executable, "-m", "takt", "--version").stdout == command_line("--version").stdout
    assert takt.__version__ in command_line("--version").stdout
    assert "unknown command" in run(sys.executable, "-m", "takt", "slove", status=2).stderr
