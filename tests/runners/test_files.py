import csv
import datetime
import json
import resource
import shutil
import subprocess
import zipfile
from pathlib import Path

import openpyxl
import pytest
from conftest import PROBLEMS, solve, takt, write_folder


@pytest.mark.parametrize("problem", PROBLEMS)
def test_convert_loses_nothing(problem):
    takt("new", problem, "first.json")
    for source, target in [("first.json", "a.xlsx"), ("a.xlsx", "folder"), ("folder", "last.json")]:
        takt("convert", source, target)
    assert json.loads(Path("last.json").read_text()) == json.loads(Path("first.json").read_text())


GUESSED = {
    "crews without a profile": {
        "settings": "key,value\nproblem,leveling\nTakt,8\n",
        "tasks": "ID,Time,Crew size\nA,4,2\nB,4,1\n",
    },
    "equipment without a table": {
        "settings": "key,value\ntakt_time,8\nobjective,cost\n",
        "options": "task,equipment,time\nA,hand,4\nB,robot,3\n",
    },
    "dates without a start, and skills as a matrix": {
        "tasks": 'Task,Duration (h),Skill,Release,Area\nA,4,Fitter,2027-01-11 08:00,"nose, tail"\nB,2,wirer,,nose\n',
        "staff": "Name,fitter,wirer\nP1,x,\nP2,x,x\n",
        "zones": "zone\nnose\ntail\n",
    },
    "stations without a table": {
        "settings": "key,value\ncycle,10\nmax_workers,4\n",
        "tasks": "task,workstation,time\nA,S1,12\nB,S2,6\n",
    },
}


@pytest.mark.parametrize("case", GUESSED)
def test_convert_writes_tables_that_mean_the_same_without_the_guesses(case):
    typed = solve(write_folder("typed", **GUESSED[case]), moves=200)
    takt("convert", "typed", "clean")
    clean = solve("clean", moves=200)
    assert clean["solutions"] == typed["solutions"] != []

    def guesses(found):
        signs = ("read as", ": read ", "so they are those", "--set instance.", "no profile")
        return [note["text"] for note in found.get("notes", []) if any(sign in note["text"] for sign in signs)]

    assert guesses(typed)
    assert guesses(clean) == []


@pytest.mark.parametrize("title", [["Station 40", "=1+1"], ["Pipes", '"3 inch'], ["a;b;c;d", "@x;=2"], ["_x0041_"]])
def test_convert_keeps_a_title_as_one_cell_of_text(title):
    with Path("tasks.csv").open("w", newline="") as stream:
        csv.writer(stream).writerows([title, ["task", "duration"], ["a", 5], ["b", 7]])
    for source, target in [("tasks.csv", "first"), ("first", "a.xlsx"), ("a.xlsx", "last")]:
        takt("convert", source, target)
    assert next(csv.reader(Path("last/tasks.csv").read_text().splitlines())) == ["# " + ", ".join(title)]
    assert solve("last")["solutions"][0]["objectives"]["makespan"] == 7


def planner_workbook():
    book = openpyxl.Workbook()
    book.active.title = "Read me"
    book.active.append(["Not for takt"])
    settings = book.create_sheet(" Settings")
    for row in [("Key", "Value"), ("Problem", "Leveling"), ("Time unit", "min")]:
        settings.append(row)
    tasks = book.create_sheet("TASKS")
    rows = [("Station 40",), (), (None, "Task", "Duration", "Predecessors"), (None, 10, datetime.time(1, 30))]
    for row in [*rows, (None, 20.0, datetime.timedelta(hours=25), 10), (), (None, "007", 7.5, 20)]:
        tasks.append(row)
    return book


def test_a_workbook_from_openpyxl():
    planner_workbook().save("my.xlsx")
    plan = solve("my.xlsx")["solutions"][0]
    assert [(entry["task"], entry["end"]) for entry in plan["tasks"]] == [("10", 90), ("20", 1590), ("007", 1597.5)]


def test_formulas_give_their_stored_values():
    book = planner_workbook()
    book["TASKS"]["C7"] = "=0.1+0.2"
    book.save("my.xlsx")
    assert "row 7, column 'duration': the formula has no stored value" in takt("solve", "my.xlsx", status=2).stderr
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    profile = f"-env:UserInstallation={Path('profile').absolute().as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", "my.xlsx"], check=True
    )
    assert solve("saved/my.xlsx")["solutions"][0]["objectives"]["makespan"] == 1590.3


def replace_sheet(source, target, chunks):
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new:
        for name in old.namelist():
            with new.open(name, "w") as part:
                for chunk in chunks if name.endswith("sheet3.xml") else [old.read(name)]:
                    part.write(chunk)


def test_inline_strings():
    planner_workbook().save("plain.xlsx")
    text = '<c t="inlineStr"><is><r><t>{}</t></r><r><t>{}</t></r></is></c>'.format
    rows = f"<row>{text('ta', 'sk')}{text('dura', 'tion')}</row><row>{text('a', '&amp;b')}<c><v>4</v></c></row>"
    replace_sheet("plain.xlsx", "my.xlsx", [f"<worksheet><sheetData>{rows}</sheetData></worksheet>".encode()])
    assert solve("my.xlsx")["solutions"][0]["tasks"][0]["task"] == "a&b"


def test_names_stay_text_in_the_csv_and_the_workbook():
    write_folder("my", settings="key,value\nproblem,leveling\nname,../up\n", tasks="task,duration\n=1+1,2\n")
    takt("solve", "my")
    folder = Path("results/_._up")
    assert "\n'=1+1," in (folder / "plan.csv").read_text()
    cell = openpyxl.load_workbook(folder / "plan.xlsx")["by task"]["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    takt("check", "my", folder / "plan.csv")


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (800 << 20, 800 << 20))


def test_what_is_beyond_the_limits_is_refused_under_a_memory_cap():
    with open("huge.json", "wb") as huge:
        huge.truncate(1 << 33)
    Path("deep.json").write_text('{"tasks": ' + "[" * 100_000)
    Path("many.rcp").write_text("2000000000 4\n")
    planner_workbook().save("plain.xlsx")
    replace_sheet("plain.xlsx", "bomb.xlsx", [b" " * (1 << 20)] * 300)
    write_folder("wide", settings="key,value\nproblem,leveling\n", tasks="task,duration" + ",x" * 20_000)
    causes = {"huge.json": "128 MB", "deep.json": "plain values", "many.rcp": "500000", "bomb.xlsx": "256 MB"}
    for name, cause in {**causes, "wide": "16384 columns", "/dev/zero": "128 MB"}.items():
        assert cause in takt("solve", name, status=2, preexec_fn=cap_memory).stderr


def test_a_hundred_thousand_tasks_are_read_under_a_memory_cap():
    takt("generate", "leveling", "big", "--tasks", 100_000)
    takt("convert", "big", "big.json", preexec_fn=cap_memory)
    assert len(json.loads(Path("big.json").read_text())["tasks"]) == 100_000
