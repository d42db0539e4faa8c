"""A planner's own workbook, through the real program."""

import datetime
import re
import resource
import zipfile
from pathlib import Path

import openpyxl
import pytest
from conftest import ROOT, read_rows, result, solve, takt, write_folder


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def rewrite(path, change):
    """`change(name, text)` returns a part's new name and text."""
    with zipfile.ZipFile(path) as old:
        parts = [change(name, old.read(name).decode()) for name in old.namelist()]
    with zipfile.ZipFile(path, "w") as new:
        for name, text in parts:
            new.writestr(name, text)


def objectives(*arguments):
    return solve(*arguments)["solutions"][0]["objectives"]


def notes(kind):
    return " ".join(note["text"] for note in result().get("notes", []) if note["kind"] == kind)


def test_merged_cells_headings_and_a_totals_row():
    rows = [
        ["Station 40"],
        ["Op no.", "Description", None, "Labour", None, "Std time"],
        [None, None, None, "Trade", "Crew size"],
        ["Left side"],
        [10, "Drill", None, "Fitter", 2, datetime.time(5)],
        [20, "Rivet", None, None, None, datetime.time(5)],
        [30, "Wire", None, "Electrician", 1, datetime.time(1, 30)],
        ["Total", None, None, None, None, "=SUM(F5:F7)"],
    ]
    book = workbook(Plan=rows)
    for cells in ["A1:F1", "A2:A3", "B2:C3", "D2:E2", "F2:F3", "A4:F4", "B5:C5", "D5:D6", "E5:E6", "A8:E8"]:
        book["Plan"].merge_cells(cells)
    book.save("my.xlsx")
    assert objectives("my.xlsx", "--set", "instance.cycle_time=8h")["cost"] == 5
    assert "totals row" in notes("assumed")
    assert notes("ignored") == ""
    assert notes("warning").startswith("my.xlsx, sheet Plan: no task has predecessors")
    takt("convert", "my.xlsx", "clean", "--set", "instance.cycle_time=8h")
    assert objectives("clean")["cost"] == 5
    assert "notes" not in result()


def test_a_stored_zero_that_awaits_calculation_is_refused():
    workbook(tasks=[["task", "duration"], ["a", "=2*30"]]).save("my.xlsx")
    rewrite("my.xlsx", lambda name, text: (name, re.sub("</f><v ?/>|</f><v></v>", "</f><v>0</v>", text)))
    assert "the formula has no stored value" in takt("solve", "my.xlsx", status=2).stderr
    rewrite("my.xlsx", lambda name, text: (name, text.replace('fullCalcOnLoad="1"', "")))
    assert objectives("my.xlsx")["makespan"] == 0


@pytest.mark.parametrize("folder", ["xl\\", "Book/"])
def test_parts_are_found_through_their_relationships(folder):
    workbook(tasks=[["task", "duration"], ["a", 7]]).save("my.xlsx")
    rewrite("my.xlsx", lambda name, text: (name.replace("xl/", folder), text.replace("xl/", folder)))
    assert objectives("my.xlsx")["makespan"] == 7


def test_hidden_and_struck_rows_are_pointed_out():
    book = workbook(tasks=[["task", "duration"], ["a", 7], ["b", 9]])
    book["tasks"].row_dimensions[2].hidden = True
    book["tasks"]["A3"].font = openpyxl.styles.Font(strike=True)
    book.save("my.xlsx")
    assert "optimal, with 1 warning" in takt("solve", "my.xlsx", "--out", "out").stdout
    assert "row 2: hidden" in notes("assumed")
    assert "row 3: struck through" in notes("warning")


def test_an_ignored_column_is_in_the_terminal_and_the_result():
    Path("my.csv").write_text("Task,Duration,Finish\na,5,3\n")
    done = takt("solve", "my.csv", "--out", "out")
    assert "optimal for what was read" in done.stdout
    assert "'Finish' is ignored" in done.stderr
    assert "'Finish' is ignored" in notes("ignored")
    assert "optimal after" in takt("solve", "my.csv", "--set", "instance.ignore=Finish").stdout


@pytest.mark.parametrize("epoch", [datetime.datetime(1899, 12, 30), datetime.datetime(1904, 1, 1)])
def test_dates_go_in_and_come_out(epoch):
    book = workbook(
        Settings=[["Start date", datetime.datetime(2027, 1, 15, 6)]],
        Tasks=[["Task", "Hours", "Trade", "Due date"], ["Drill", 9, "Fitter", datetime.date(2027, 1, 19)]],
        Staff=[["Name", "Fitter", "Shift"], ["A", "x", "Early"]],
        Shifts=[["Shift", "Days", "From", "To"], ["Early", "Mon-Fri", datetime.time(6), datetime.time(14)]],
        Holidays=[["Date"], [datetime.date(2027, 1, 18)]],
    )
    book.epoch = epoch
    book.save("my.xlsx")
    assert "From Fri 2027-01-15 06:00 to Tue 2027-01-19 07:00" in takt("solve", "my.xlsx", "--out", "out").stdout
    (row,) = read_rows("out/plan.csv")
    assert (row["end"], row["end_at"]) == ("97", "2027-01-19T07:00")
    assert openpyxl.load_workbook("out/plan.xlsx")["by task"]["F2"].value == datetime.datetime(2027, 1, 19, 7)
    for name in ["result.json", "plan.csv", "plan.xlsx"]:
        takt("check", "my.xlsx", f"out/{name}")


@pytest.mark.parametrize("target", ["copy", "copy.xlsx", "copy.json"])
def test_the_dated_example_means_the_same_in_every_container(target):
    plan = solve(ROOT / "examples/door-shop")["solutions"]
    takt("convert", ROOT / "examples/door-shop", target)
    assert solve(target)["solutions"] == plan


def test_the_one_sheet_example_runs_as_the_readme_says():
    command = "solve examples/wing-join.csv --set instance.cycle_time=40"
    assert f"./dev {command}" in (ROOT / "README.md").read_text()
    done = takt(*command.split(), "--iterations", 5000, "--quiet", "--out", Path("out").absolute(), cwd=ROOT)
    assert done.stderr == ""
    assert result()["solutions"][0]["objectives"]["cost"] == 8


def test_large_crews_take_linear_memory_and_come_back_whole():
    rows = "".join(f"t{task},1,mechanic,3000\n" for task in range(40))
    write_folder("my", tasks="task,duration,profile,operators\n" + rows)

    def cap_memory():
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))

    solve("my", "--threads", 1, moves=10, preexec_fn=cap_memory)
    for name in ["plan.csv", "plan.xlsx"]:
        assert "meets every rule" in takt("check", "my", f"out/{name}").stdout
    write_folder("my", tasks="task,duration,operators\n" + "".join(f"t{task},1,9000\n" for task in range(300)))
    assert "beyond the limit of 2000000" in takt("solve", "my", status=2).stderr


def test_the_plan_opens_on_a_summary_and_has_units_durations_areas_and_filters():
    write_folder(
        "my",
        settings="key,value\ntime_unit,min\ncycle_time,90\n",
        tasks="task,duration,profile,area\na,45,Rüster,bay\n",
    )
    solve("my")
    book = openpyxl.load_workbook("out/plan.xlsx")
    assert book.active.title == book.sheetnames[0] == "summary"
    assert dict(book.active.values)["Crew"] == "1 operator (proved best)"
    tasks = book["by task"]
    row = {head.value: cell for head, cell in zip(*tasks.rows)}
    assert (row["duration"].value, row["duration"].number_format, row["area"].value) == (45, 'General" min"', "bay")
    assert tasks.auto_filter.ref == tasks.dimensions
    assert "ignored" not in takt("check", "my", "out/plan.xlsx").stderr
    row["duration"].value = 30
    book.save("edited.xlsx")
    assert "column 'duration': follows from the instance" in takt("check", "my", "edited.xlsx").stderr


def test_the_picked_line_of_a_front_is_marked_with_its_cost():
    takt("new", "caldp", "my")
    found = solve("my")
    number = found["picks"][0]["solution"]
    head, *rows = openpyxl.load_workbook("out/plan.xlsx")["front"].values
    [picked] = [dict(zip(head, row)) for row in rows if row[-1]]
    assert (picked["solution"], picked["cost"]) == (number, found["solutions"][number - 1]["objectives"]["cost"])


@pytest.mark.parametrize("task, first", [("Rüsten", "\ufefftask,"), ("fit", "task,")])
def test_plan_csv_is_marked_for_excel_only_if_it_has_accents(task, first):
    solve(write_folder("my", tasks=f"task,duration\n{task},1\n"))
    assert Path("out/plan.csv").read_text().startswith(first)
    takt("check", "my", "out/plan.csv")
