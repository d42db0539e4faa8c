"""Whatever the tasks and people are called, each written plan reads back as the same plan."""

import json
import random
import re
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest
from conftest import read_rows, result, solve, takt, write_folder

PIECES = [
    *"ab1;|,\"'=+-@#<&\\/ \t\n\r\x01\x7f\u00e9\u00a0\u2028\ufeff\ufffe\uffff\U0001f527",
    *[
        "\r\n",
        "\0",
        "_x000A_",
        "007",
        "1.10",
        "1e3",
        "TRUE",
        "Total",
        "task",
        "2027-01-15",
        "8:00",
        "</script>",
        '="',
        "sep=",
    ],
]


def plain(name):
    return re.sub("\r*\n|\r", "\n", name.replace("\0", ""))


def random_names(draw, count):
    """Some of the names are lists of the others."""
    names = []
    while len(names) < count:
        name = "".join(draw.choices(PIECES, k=draw.randint(1, 4))).strip(" \t\n\r\u00a0\u2028\ufeff\0")
        if len(names) > 1 and draw.random() < 0.3:
            name = draw.choice(["|", ";", " | "]).join(draw.sample(names, 2))
        if plain(name) not in ("", "-", *map(plain, names)):
            names.append(name)
    return names


def instance_with_names(problem, draw):
    tasks, others = random_names(draw, 6), random_names(draw, 4)
    dated = {"time_unit": "h", "start_date": "2027-03-01 08:00"}
    if problem == "leveling":
        rows = [
            {"task": name, "name": name, "duration": 2, "operators": 2, "profile": draw.choice(others)}
            for name in tasks
        ]
        resources = [{"resource": name} for name in others]
        return {"settings": dated | {"problem": problem, "cycle_time": 8}, "resources": resources, "tasks": rows}
    if problem == "assignment":
        others = dict.fromkeys(name.replace("|", ";") for name in others)  # A person's name cannot hold a bar.
        rows = [{"task": name, "duration": 2, "operators": draw.randint(1, 3)} for name in tasks]
        return {"settings": {"problem": problem}, "operators": [{"operator": name} for name in others], "tasks": rows}
    if problem == "caldp":
        return {
            "settings": {"problem": problem, "takt_time": 5},
            "tasks": [{"task": name, "duration": 2} for name in tasks],
        }
    return {
        "settings": {"problem": problem, "takt_time": 5},
        "stations": [{"station": name} for name in others],
        "sequence": [{"variant": "basic"}],
        "tasks": [{"task": name, "station": others[place % 4], "basic": 4} for place, name in enumerate(tasks)],
    }


def assert_well_formed(folder):
    with zipfile.ZipFile(f"{folder}/plan.xlsx") as workbook:
        parts = [workbook.read(name) for name in workbook.namelist() if name.endswith(".xml")]
    for text in [*parts, *(path.read_bytes() for path in Path(folder).glob("*.xml"))]:
        ElementTree.fromstring(text)


@pytest.mark.parametrize(("problem", "seeds"), [("leveling", 8), ("assignment", 16), ("sizing", 4), ("caldp", 4)])
def test_each_plan_file_reads_back_as_the_same_plan(problem, seeds):
    for seed in range(seeds):
        instance = instance_with_names(problem, random.Random(seed))
        print(seed, ascii(instance))
        Path("names.json").write_text(json.dumps(instance))
        found = solve("names.json", "--answers", 0, moves=50)
        assert_well_formed("out")
        verdicts = {
            takt("check", "names.json", f"out/{name}").stdout for name in ("result.json", "plan.csv", "plan.xlsx")
        }
        assert len(verdicts) == 1
        for name in ("plan.csv", "plan.xlsx") if problem == "assignment" else ():
            # The start is optimal, so the run keeps it as it has read it.
            takt("solve", "names.json", "--start", f"out/{name}", "--iterations", 1, "--answers", 0, "--out", "again")
            assert found["status"] != "optimal" or result("again")["solutions"] == found["solutions"]


def test_a_typed_list_may_have_semicolons_though_a_name_has_one():
    tasks = "task,duration,operators\nalone,1,1\npair,1,2\n"
    write_folder("shop", tasks=tasks, operators='operator\nAna\n"Roe; J"\n')
    Path("edited.csv").write_text('task,start,operators\nalone,0,"Roe; J"\npair,1,"Roe; J; Ana"\n')
    takt("check", "shop", "edited.csv")


def test_a_list_is_quoted_only_where_it_would_be_ambiguous():
    write_folder(
        "station",
        resources="resource\nx\nx-1|x\n",
        tasks="task,duration,operators,profile\npair,1,2,x\nalone,1,1,x-1|x\n",
    )
    solve("station")
    crews = [row["operators"] for row in read_rows("out/plan.csv")]
    assert crews == ['"x-1"|"x-2"', "x-1|x-1"]
    takt("check", "station", "out/plan.csv")
    people = openpyxl.load_workbook("out/plan.xlsx")["by operator"].iter_rows(min_row=3, values_only=True)
    assert sorted(row[0] for row in people) == ["x-1", "x-1|x-1", "x-2"]


def test_a_name_with_a_windows_line_end_reads_back_also_from_a_result_that_kept_it():
    tasks = [{"task": "two\r\nlines", "duration": 1}]
    Path("names.json").write_text(json.dumps({"settings": {"problem": "leveling"}, "tasks": tasks}))
    solve("names.json")
    Path("kept.json").write_text(json.dumps({"tasks": [{"task": "two\r\nlines", "start": 0}]}))
    for plan in ("out/plan.csv", "out/plan.xlsx", "kept.json"):
        takt("check", "names.json", plan)


def test_a_sheet_that_is_long_enough_to_be_written_row_by_row_reads_back():
    names = random_names(random.Random(1), 200) + [f"task {number}" for number in range(20_000)]
    tasks = [{"task": name, "duration": 1} for name in names]
    Path("names.json").write_text(json.dumps({"settings": {"problem": "leveling"}, "tasks": tasks}))
    solve("names.json", "--answers", 0, moves=1)
    assert_well_formed("out")
    takt("check", "names.json", "out/plan.xlsx")
