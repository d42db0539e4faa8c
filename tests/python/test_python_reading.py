"""Instances from files, DataFrames and dicts."""

import ast
import csv
import datetime
import pickle
import sys
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import EXAMPLES, ROOT, command_line, run

import takt
from takt.stop import Iterations

CHAIN = [
    {"task": "a", "duration": 2, "Fitter": 1},
    {"task": "b", "duration": 3, "Fitter": 1, "predecessors": ["a"]},
    {"task": "c", "duration": 4, "Fitter": 1},
]
FITTERS = [{"resource": "Fitter"}]


def solved(instance):
    return takt.solve(instance, stop=Iterations(300))


@pytest.mark.parametrize("table", [CHAIN, pd.DataFrame(CHAIN), pd.DataFrame(CHAIN).set_index("task")])
@pytest.mark.parametrize(("cycle_time", "fitters"), [(9, 1), (8, 2)])
def test_tables_in_memory_are_an_instance(table, cycle_time, fitters):
    tables = {"tasks": table, "resources": FITTERS, "settings": {"problem": "leveling", "cycle_time": 99}}
    assert solved(takt.read(tables, cycle_time=cycle_time)).objectives["cost"] == fitters


@pytest.mark.parametrize("example", ["fuselage-station", "door-shop", "engine-line", "gearbox-line", "named-crew"])
def test_a_folder_read_by_pandas_and_the_clean_tables_give_the_plan_of_the_files(example):
    frames = {file.stem: pd.read_csv(file, comment="#") for file in (EXAMPLES / example).glob("*.csv")}
    instance = takt.read(EXAMPLES / example)
    expected = solved(instance).document["solutions"]
    assert expected
    assert solved(takt.read(frames)).document["solutions"] == expected
    assert solved(takt.read(instance.tables)).document["solutions"] == expected


def test_a_planners_frame_gets_the_notes_of_its_sheet():
    frame = pd.read_csv(EXAMPLES / "wing-join.csv").assign(Colour="red")
    frame.to_csv("tasks.csv", index=False)
    with pytest.warns(takt.TaktWarning, match="Colour"):
        from_file = takt.read("tasks.csv", cycle_time=40)
    with pytest.warns(takt.TaktWarning, match="Colour") as caught:
        from_frame = takt.read(frame, cycle_time=40)
    assert caught[0].filename == __file__
    assert from_frame.notes == [(kind, text.replace("tasks.csv", "table tasks")) for kind, text in from_file.notes]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert solved(from_frame).objectives["cost"] == 8


@pytest.mark.parametrize("header", [0, None])
def test_a_title_block_is_read_wherever_pandas_has_put_it(header):
    rows = list(csv.reader((EXAMPLES / "kettle-line.csv").read_text().splitlines()))
    pd.DataFrame(rows).to_csv("tasks.csv", header=False, index=False)
    expected = takt.read("tasks.csv")
    instance = takt.read(pd.read_csv("tasks.csv", header=header))
    assert instance.notes == [(kind, text.replace("tasks.csv", "table tasks")) for kind, text in expected.notes]
    assert solved(instance).objectives == solved(expected).objectives


def test_every_error_names_its_row_and_column():
    rows = [CHAIN[0], CHAIN[1] | {"duration": "soon"}, CHAIN[2] | {"duration": np.inf}]
    with pytest.raises(takt.InputError) as caught:
        takt.read({"tasks": pd.DataFrame(rows), "resources": FITTERS}, problem="leveling", cycle_time=9)
    error = pickle.loads(pickle.dumps(caught.value))
    assert [text.split(":")[0] for text in error.errors] == [f"table tasks, row {n}, column 'duration'" for n in (3, 4)]
    assert "the header is row 1" in str(error)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("absent.xlsx", "absent.xlsx"),
        (
            [CHAIN[0], {"task": "b", "duration": {"hours": 2}}],
            "table tasks, row 3, column 'duration': the type dict is not",
        ),
        ([CHAIN[0], ("b", 2)], "table tasks, row 3: a row must be a dict"),
        ({"tasks": 7}, "table tasks: must be a DataFrame or a list of dicts"),
        ([], "table tasks: the table has no rows"),
    ],
)
def test_bad_input_is_an_input_error(source, message):
    with pytest.raises(takt.InputError, match=message):
        takt.read(source)


def test_pandas_own_types_are_read_as_a_spreadsheet_shows_them():
    tasks = pd.DataFrame(
        {
            "task": pd.array([1, 2, 3], dtype="Int64"),
            "duration": pd.to_timedelta(["90min", "30min", "1h"]),
            # A gap makes floats of these.
            "predecessors": [None, 1, 2],
            "release": pd.to_datetime([None, None, "2027-01-04 13:00"]),
            "Fitter": np.array([1, 1, 1], dtype=np.float32),
        }
    )
    settings = {"time_unit": "h", "start_date": datetime.datetime(2027, 1, 4, 8), "objective": "makespan"}
    plan = solved(takt.read({"tasks": tasks, "resources": FITTERS}, problem="leveling", **settings)).plan
    assert plan["task"].tolist() == ["1", "2", "3"]
    assert (plan["end"] - plan["start"]).tolist() == [1.5, 0.5, 1]
    assert plan["start_at"].iloc[2] == pd.Timestamp("2027-01-04 13:00")


def test_a_float_is_never_taken_for_a_number_with_a_thousands_mark():
    tasks = [{"task": "a", "duration": 1.125, "Fitter": 1}, {"task": "b", "duration": 0.1 + 0.2, "Fitter": 1}]
    tables = {"tasks": tasks, "resources": [{"resource": "Fitter", "capacity": 1}]}
    assert solved(takt.read(tables, problem="leveling", objective="makespan")).objectives["makespan"] == 1.425


def test_an_instance_keeps_its_tables_when_the_file_changes():
    command_line("convert", EXAMPLES / "wing-join.csv", "wing.xlsx", "--set", "instance.cycle_time=40")
    instance = takt.read("wing.xlsx")
    Path("wing.xlsx").unlink()
    assert solved(instance).objectives["cost"] == 8
    instance.write("copy.json")
    with pytest.raises(takt.InputError, match="already exists"):
        instance.write("copy.json")


def test_a_project_file_is_read_under_the_settings_of_each_search():
    takt.solve(
        takt.read(EXAMPLES / "wing-join.csv", cycle_time=40, start_date="2027-01-04"), stop=Iterations(99)
    ).write("a")
    command_line("solve", "a/plan.project.xml", "--set", "instance.time_unit=min", "--iterations", 99, "--out", "b")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        result = takt.solve(takt.read("a/plan.project.xml"), config={"instance.time_unit": "min"}, stop=Iterations(99))
    assert result.objectives == takt.Record.read("b").objectives


def test_a_source_that_needs_the_configs_settings_can_be_solved_at_once():
    tasks = [{"task": name, "Aufwand X": 3, "Aufwand Y": 4} for name in "abc"]
    with pytest.raises(takt.InputError):
        takt.read(tasks)
    Path("line.ini").write_text("[instance]\nproblem = line\ntakt = 6\ncolumn.time = Aufwand X\nignore = Aufwand Y\n")
    result = takt.solve(tasks, config="line.ini", stop=Iterations(50))
    assert result.objectives["stations"] == 2
    assert solved(takt.read(result.instance, takt=3)).objectives["stations"] == 3
    assert solved(result.instance).objectives["stations"] == 2


def test_solving_needs_no_pandas():
    script = "import sys, takt; takt.solve(sys.argv[1], stop=takt.stop.Iterations(9)); print('pandas' in sys.modules)"
    assert run(sys.executable, "-c", script, EXAMPLES / "fuselage-station").stdout == "False\n"


def test_the_stub_has_the_native_modules_names():
    def declared(body):
        nodes = [node for node in body if isinstance(node, ast.ClassDef | ast.FunctionDef)]
        return {node.name: node for node in nodes if not node.name.startswith("_")}

    def public(holder):
        return {name for name in vars(holder) if not name.startswith("_")}

    stub = declared(ast.parse((ROOT / "runners/python/takt/_core.pyi").read_text()).body)
    assert {*stub, "version"} == public(takt._core)
    for name, node in stub.items():
        if isinstance(node, ast.ClassDef):
            assert set(declared(node.body)) == public(getattr(takt._core, name))
