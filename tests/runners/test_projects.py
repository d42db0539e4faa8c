"""Project files end to end: what takt writes as MPXJ reads it, and public samples against their stored finish."""

import json
import subprocess
from pathlib import Path

import openpyxl
import pytest
from conftest import ROOT, SHARED, TOOLS_PYTHON, solve, takt, write_folder

SAMPLES = SHARED / "data/public/project-files"
IGNORE = ("--set", "instance.capacities=ignore")


def read_with_mpxj(*paths):
    command = [TOOLS_PYTHON, ROOT / "tests/runners/read_with_mpxj.py", *paths]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout.splitlines()[-1])


def dates(found):
    return {task["task"]: (task["start_at"], task["end_at"]) for task in found["solutions"][0]["tasks"]}


def dates_read(tasks):
    return {name: (task["start_at"], task["end_at"]) for name, task in tasks.items() if not task["summary"]}


@pytest.mark.tools
def test_mpxj_reads_the_tasks_links_resources_and_dates():
    write_folder(
        "my",
        settings="key,value\ntime_unit,h\nstart_date,2027-01-15\n",
        calendars="days,start,end,breaks\nMon-Fri,22:00,6:00,2:00-2:30\n",
        holidays="date,worked\n2027-01-18,\n2027-01-16,8:00-12:00\n",
        resources="resource,capacity\nRüster,2\nCrane,1\n",
        tasks="task,name,outline_level,duration,predecessors,Rüster,Crane\nW,Wing,1,,,,\na,<Fit> & seal,2,9,,2,\n"
        "b,,2,7,,1,0.5\nc,,1,3,W+2,,1\nd,,1,4,aSS+50%;cFF-1.5,,\n",
    )
    found = solve("my")
    [tasks] = read_with_mpxj("out/plan.project.xml")
    assert dates_read(tasks) == dates(found)
    assert [tasks[name]["parent"] for name in "abcd"] == ["W", "W", None, None]
    assert tasks["a"]["name"] == "<Fit> & seal"
    assert [tasks[name]["hours"] for name in "abcd"] == [9, 7, 3, 4]
    assert [tasks[name]["calendar_hours"] for name in "abcd"] == [9, 7, 3, 4]
    assert tasks["c"]["links"] == [["W", "FS", "2.0h"]]
    assert tasks["d"]["links"] == [["a", "SS", "50.0%"], ["c", "FF", "-90.0m"]]
    assert tasks["b"]["resources"] == {"Rüster": 100, "Crane": 50}
    assert "would replace it" in takt("solve", "out/plan.project.xml", "--out", "out", status=2).stderr


def test_a_workbook_export_has_its_resources_and_assignments():
    book = openpyxl.Workbook()
    book.remove(book.active)
    sheets = {
        "Task_Table": [
            ["ID", "Active", "Task Mode", "Name", "Duration", "Start", "Finish", "Predecessors", "Outline Level"],
            [
                1,
                "Yes",
                "Auto Scheduled",
                "Fit",
                "2 days",
                "January 11, 2027 8:00 AM",
                "January 12, 2027 5:00 PM",
                "",
                1,
            ],
            [2, "No", "Auto Scheduled", "Old", "9 days", "January 11, 2027 8:00 AM", "January 21, 2027 5:00 PM", "", 1],
            [3, "Yes", "Auto Scheduled", "Seal", "1 day", "January 11, 2027 8:00 AM", "January 11, 2027 5:00 PM", 2, 1],
        ],
        "Resource_Table": [["ID", "Name", "Type", "Max Units"], [1, "Fitter", "Work", "200%"]],
        "Assignment_Table": [["Task Name", "Resource Name", "Units"], ["Fit", "Fitter", "200%"], ["Seal", "Fitter", 1]],
    }
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save("my.xlsx")
    found = solve("my.xlsx")
    assert max(end for _, end in dates(found).values()) == "2027-01-13T17:00"
    takt("convert", "my.xlsx", "plain")
    assert dates(solve("plain")) == dates(found)


@pytest.mark.shared_data
@pytest.mark.parametrize(
    "name, finish",
    [
        ("airport-terminal.xer", "2013-02-27T17:00"),
        ("harbour-pointe.xer", "2014-09-24T10:40"),
        ("encoding1251.xer", "2023-03-10T16:00"),
        ("projterm-project1.xml", "2020-09-07T15:00"),
        ("mpxj-caltest.xml", "2005-11-14T17:00"),
    ],
)
def test_the_critical_path_ends_where_the_file_says(name, finish):
    assert max(end for _, end in dates(solve(SAMPLES / name, *IGNORE)).values()) == finish


@pytest.mark.shared_data
@pytest.mark.tools
def test_levelled_samples_go_back_with_their_dates():
    names = ["airport-terminal.xer", "harbour-pointe.xer", "projterm-project1.xml", "mpxj-sample.xml"]
    plans = []
    for name in names:
        plans.append(dates(solve(SAMPLES / name, moves=300)))
        Path("out/plan.project.xml").rename(f"{name}.xml")
    assert [dates_read(tasks) for tasks in read_with_mpxj(*(f"{name}.xml" for name in names))] == plans
