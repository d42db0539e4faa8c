"""The papers' shapes of instance, and their methods on them."""

import csv
from pathlib import Path

import pytest
from conftest import read_rows, solve, takt

SHAPES = [
    ("leveling", "paper", "serial"),
    ("assignment", "ergonomic", "default"),
    ("assignment", "pinned", "default"),
    ("assignment", "equity", "staircase"),
    ("sizing", "paper", "same-station"),
    ("caldp", "paper", "moils"),
]


def rows(table):
    return read_rows(f"made/{table}.csv")


@pytest.mark.parametrize("tasks", [1, 2, 30])
@pytest.mark.parametrize(("problem", "shape", "config"), SHAPES)
def test_each_shape_has_a_plan(problem, shape, config, tasks):
    takt("generate", problem, "made", "--shape", shape, "--tasks", tasks)
    assert len(rows("tasks")) == tasks
    assert solve("made", "--config", config, moves=300)["solutions"]


@pytest.mark.parametrize(
    ("problem", "shape", "config"),
    [("assignment", "equity", "staircase"), ("assignment", "ergonomic", "two-phase"), ("caldp", "paper", "moils")],
)
def test_a_papers_preset_keeps_its_method_where_the_default_has_another(problem, shape, config):
    takt("generate", problem, "made", "--shape", shape, "--tasks", 60)
    run = solve("made", "--config", config, moves=3000)["run"]
    policies = [run["config"][f"search.{key}"] for key in ("population", "selection", "growth")]
    assert policies == ["off", "adaptive", 1.1]
    assert "pooled_order" not in {record["name"] for record in run["operators"]}


def test_a_station_has_maximum_lags_and_non_parallel_pairs():
    takt("generate", "leveling", "made", "--shape", "paper")
    assert any(link["max_lag"] for link in rows("links"))
    assert rows("non_parallel")


def test_the_engine_line_has_twenty_takts_and_the_papers_count_of_sequences():
    takt("generate", "sizing", "made", "--shape", "paper")
    (plan,) = solve("made", "--config", "same-station", "--set", "sizing.sequence=shortlist", moves=1)["solutions"]
    assert (len(plan["takts"]), plan["shortlist"]["of"]) == (20, 3876)


def test_equipment_is_drawn_for_a_given_graph():
    Path("three.IN2").write_text("3\n4\n6\n2\n1,3\n2,3\n-1,-1\n")
    takt("generate", "caldp", "made", "--graph", "three.IN2")
    assert [(link["from"], link["to"]) for link in rows("links")] == [("1", "3"), ("2", "3")]
    assert len(rows("options")) == 30
    assert "takes none" in takt("generate", "leveling", "other", "--graph", "three.IN2", status=2).stderr
    assert "plain, paper" in takt("generate", "caldp", "other", "--shape", "round", status=2).stderr


def test_two_phases_give_the_fewest_switches_for_their_times():
    takt("generate", "assignment", "made", "--shape", "ergonomic", "--tasks", 60)
    Path("made/limits.csv").unlink()
    (plan,) = solve("made", "--config", "two-phase", moves=20)["solutions"]
    starts = {entry["task"]: entry["start"] for entry in plan["tasks"]}
    pinned = [row | {"start": starts[row["task"]]} for row in rows("tasks")]
    with Path("made/tasks.csv").open("w", newline="") as stream:
        writer = csv.DictWriter(stream, list(pinned[0]))
        writer.writeheader()
        writer.writerows(pinned)
    assert solve("made", moves=20)["bounds"]["switches"] == plan["objectives"]["switches"]
