"""Workbooks as a new user types them, from the file to a checked plan."""

import csv
import datetime
import shutil
from pathlib import Path

import openpyxl
import pytest
from conftest import result, solve, takt, write_folder
from openpyxl.styles import Alignment

SKID = {
    "Build plan": [
        ["Pump skid"],
        ["Start date:", "2027-05-03", "", "Ship date:", "2027-05-07"],
        ["Op", "Description", "Man-hours", "Crew", "Trade", "Equipment", "Pred"],
        ["1", "Frame", "16", "", "", "", ""],
        ["10", "  Set base", "8", "2", "Fitter", "Crane", ""],
        ["20", "  Lift tank", "8", "1", "Welder", "Crane", ""],
        ["30", "Grout cure", "20", "0", "", "", "1"],
        ["40", "Test run", "3", "3", "Fitter", "", "30"],
    ],
    "Shifts": [["Shift", "Days", "Hours", "Lunch"], ["Day", "M-F", "7:00-3:30", "12:00-12:30"]],
    "Skill matrix": [["Name", "Fitter", "Welder"], ["Zoé", "O", "I"], ["Ben", "L", "I"], ["Cy", "U", "O"]],
    "Equipment": [["Equipment", "Qty"], ["Crane", "1"]],
}
# The crane works 4 + 8 hours, until Tuesday 11:00. The cure ends on Wednesday at 07:00, and the test takes an hour.
SKID_END = "2027-05-05T08:00"


def last_end(found):
    return max(task["end_at"] for task in found["solutions"][0]["tasks"])


def save_workbook(sheets, path):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for line, row in enumerate(rows, 1):
            for column, value in enumerate(row, 1):
                text = isinstance(value, str)
                cell = sheet.cell(line, column, value.strip() or None if text else value)
                if text and value.startswith(" "):
                    cell.alignment = Alignment(indent=1)
                if isinstance(value, datetime.time):
                    cell.number_format = "h:mm"
    book.save(path)
    return path


@pytest.mark.parametrize(
    ("encoding", "separator", "case"),
    [("utf-8", ",", str), ("cp1252", ";", str.upper), ("utf-16", "\t", str.lower)],
)
def test_the_same_sheets_in_any_encoding_separator_and_letter_case(encoding, separator, case):
    Path("skid").mkdir()
    for name, rows in SKID.items():
        with open(f"skid/{case(name)}.csv", "w", encoding=encoding, newline="") as file:
            csv.writer(file, delimiter=separator).writerows([map(case, row) for row in rows])
    found = solve("skid")
    assert last_end(found) == SKID_END
    assert [note for note in found["notes"] if note["kind"] == "ignored"] == []


@pytest.mark.parametrize("target", ["clean", "clean.xlsx", "clean.json"])
def test_convert_writes_clean_tables_that_need_no_guess(target):
    assert last_end(solve(save_workbook(SKID, "skid.xlsx"))) == SKID_END
    takt("convert", "skid.xlsx", target)
    takt("check", target, "out")
    found = solve(target)
    assert last_end(found) == SKID_END
    assert [note for note in found["notes"] if note["kind"] in ("ignored", "warning")] == []


def test_a_spreadsheet_takes_a_stopwatch_reading_for_hours_and_minutes():
    rows = [["Takt time (min)", 2], ["Task", "Time (min)"], ["a", datetime.time(0, 45)], ["b", datetime.time(1, 10)]]
    found = solve(save_workbook({"Line": rows}, "line.xlsx"))
    assert found["solutions"][0]["objectives"]["cycle_time"] == pytest.approx(115 / 60, abs=1e-5)


def test_the_error_comes_first_and_the_known_columns_only_once():
    extra = ",".join(f"Remark {letter}" for letter in "ABCDEFGHIJ")
    write_folder("my", tasks=f"task,duration,predecessors,{extra}\na,1,zz{',x' * 10}\n")
    lines = takt("solve", "my", status=2).stderr.splitlines()
    assert [line.split(":")[0] for line in lines] == ["error", "warning"]


def solve_with_settings():
    write_folder("my", jobs="Ref,A,B,Trade\nx,5,1,F\ny,5,1,F\n")
    solve("my", "--set", "instance.column.duration=A", "--set", "instance.cycle_time=10")
    assert result()["run"]["settings"] == {"column.duration": "A", "cycle_time": "10"}


@pytest.mark.parametrize("plan", ["out", "out/result.json", "out/plan.csv", "moved.xlsx"])
def test_check_remembers_the_settings_of_a_plan(plan):
    solve_with_settings()
    shutil.move("out/plan.xlsx", "moved.xlsx")
    done = takt("check", "my", plan)
    assert "meets every rule" in done.stdout
    assert "--set 'instance.cycle_time=10'" in done.stderr
    assert "breaks 1 rule" in takt("check", "my", plan, "--set", "instance.cycle_time=9", status=1).stdout


def test_check_does_without_settings_that_no_longer_fit():
    solve_with_settings()
    takt("convert", "my", "clean", "--set", "instance.column.duration=A", "--set", "instance.cycle_time=10")
    assert "is read without" in takt("check", "clean", "out").stderr
