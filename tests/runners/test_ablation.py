"""takt batch --ablate, named configs, and the files of traces and operators."""

from pathlib import Path

import pytest
from conftest import ROOT, read_rows, result, takt, write_folder

STATION, SHOP = ROOT / "examples/fuselage-station", ROOT / "examples/door-shop"


def batch(*arguments, **options):
    return takt("batch", *arguments, "--iterations", 600, "--out", "out", **options)


def run_of(config, instance=STATION):
    return result(f"out/runs/{instance.parent.name}/{instance.name}/{config}/seed-1")["run"]


def changed_keys(config, instance=STATION):
    base = run_of("default", instance)["config"]
    return {key: value for key, value in run_of(config, instance)["config"].items() if value != base[key]}


def test_each_operator_in_use_is_switched_off_in_turn_over_several_problems():
    batch(STATION, SHOP, "--ablate")
    configs = list(dict.fromkeys(row["config"] for row in read_rows("out/runs.csv")))
    assert configs[0] == "default"
    assert {"without-shift", "without-crew_change", "without-moves"} <= set(configs)
    assert not {"without-priority_rule", "without-window_crossover"} & set(configs)
    assert changed_keys("without-shift") == {"operator.shift.weight": 0}
    assert changed_keys("without-crew_change") == {}
    assert changed_keys("without-crew_change", SHOP) == {"operator.crew_change.weight": 0}
    assert {"operator.shift.weight", "operator.swap.weight"} <= set(changed_keys("without-moves"))
    called = {(row["config"], row["operator"]) for row in read_rows("out/operator-totals.csv")}
    assert ("default", "shift") in called
    assert not [pair for pair in called if pair[0] == "without-" + pair[1]]
    assert [row["config"] for row in read_rows("out/comparison.csv")] == configs[1:]
    assert f"{2 * len(configs)} runs are finished already" in batch(STATION, SHOP, "--ablate").stderr


def test_switching_moves_off_leaves_another_instances_population_on():
    project = Path(
        write_folder(
            "mine/project",
            settings="key,value\nproblem,leveling\nobjective,makespan\n",
            resources="resource,capacity\nR,1\n",
            tasks="task,duration,R\na,1,1\nb,2,1\n",
        )
    )
    batch(STATION, project, "--without", "Shift+swap")
    assert run_of("without-shift+swap", project)["config"]["search.population"] == "auto"
    assert changed_keys("without-shift+swap") == {"operator.shift.weight": 0, "operator.swap.weight": 0}


@pytest.mark.parametrize(
    ("group", "message"),
    [("shfit", "'shfit' is no operator"), ("shift+window_crossover", "'window_crossover' never runs"), ("+", "needs")],
)
def test_a_group_that_would_change_nothing_is_refused(group, message):
    assert message in batch(STATION, "--without", group, status=2).stderr
    assert not Path("out").exists()


def test_a_config_can_have_a_name_of_its_own():
    Path("a=b.ini").write_text("[search]\nacceptance = late\n")
    batch(STATION, "--config", "theirs=serial", "--config", "a=b.ini", "--config", "ours=a=b.ini")
    assert [row["config"] for row in read_rows("out/runs.csv")] == ["theirs", "a=b", "ours"]
    assert run_of("ours")["config"]["search.acceptance"] == "late"
    assert "cannot name a config" in batch(STATION, "--config", "../up=serial", status=2).stderr


def test_the_traces_and_totals_are_those_of_the_results():
    batch(STATION, "--seeds", 2)
    runs = [result(f"out/runs/examples/fuselage-station/default/seed-{seed}")["run"] for seed in (1, 2)]
    rows = [row for row in read_rows("out/traces.csv") if row["seed"] == "2"]
    firsts = {point["cost"]: point["schedules"] for point in reversed(runs[1]["trace"])}
    assert {float(row["value"]): int(row["schedules"]) for row in rows} == firsts
    assert {row["key"] for row in rows + read_rows("out/runs.csv")} == {"examples/fuselage-station"}
    (shift,) = (row for row in read_rows("out/operator-totals.csv") if row["operator"] == "shift")
    calls = [own["calls"] for run in runs for own in run["operators"] if own["name"] == "shift"]
    assert (int(shift["runs"]), int(shift["calls"])) == (2, sum(calls))


def test_a_users_own_file_of_traces_is_kept():
    Path("out").mkdir()
    Path("out/traces.csv").write_text("my,own\n")
    assert "kept as out/traces.kept.csv" in batch(STATION).stderr
    assert "kept" not in batch(STATION).stderr
    assert Path("out/traces.kept.csv").read_text() == "my,own\n"
