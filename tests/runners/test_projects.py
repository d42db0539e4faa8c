"""Project files end to end: what takt writes as MPXJ reads it, and public samples against their stored finish."""

import json
import random
import subprocess
from pathlib import Path

import openpyxl
import pytest
from conftest import ROOT, SHARED, TOOLS_PYTHON, solve, takt, write_folder
from random_projects import primavera_xer, project_xml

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


def write_random(make, ending, count):
    names = [f"project-{seed}.{ending}" for seed in range(count)]
    for seed, name in enumerate(names):
        Path(name).write_text(make(random.Random(seed)))
    return names


def dates_of_work(tasks):
    """MPXJ puts a milestone that falls into a break at the start of the next shift, and takt at its own moment."""
    return {task["name"]: (task["start_at"], task["end_at"]) for task in tasks if task["start_at"] != task["end_at"]}


@pytest.mark.tools
@pytest.mark.parametrize("make, ending", [(project_xml, "xml"), (primavera_xer, "xer")])
def test_random_projects_get_the_dates_of_mpxjs_schedulers(make, ending):
    names = write_random(make, ending, 40)
    for name, scheduled in zip(names, read_with_mpxj("--schedule", *names), strict=True):
        ours = dates_of_work(solve(name, *IGNORE, moves=10)["solutions"][0]["tasks"])
        assert ours == {task: dates for task, dates in dates_read(scheduled).items() if task in ours}, name


@pytest.mark.tools
def test_random_projects_go_back_levelled_with_their_work_and_numbers():
    names = write_random(project_xml, "xml", 25)
    plans = []
    for name in names:
        plans.append(dates_of_work(solve(name, moves=100)["solutions"][0]["tasks"]))
        Path("out/plan.project.xml").rename(f"levelled-{name}")
        again = solve(f"levelled-{name}", *IGNORE, moves=10)
        assert dates_of_work(again["solutions"][0]["tasks"]) == plans[-1], name
    levelled = [f"levelled-{name}" for name in names]
    read = read_with_mpxj(*names, *levelled)
    scheduled = read_with_mpxj("--schedule", *levelled)

    def facts(tasks):
        return {task["name"]: (task["assignments"], task["hours"], task["hours_done"]) for task in tasks.values()}

    for name, plan, given, back, anew in zip(names, plans, read, read[len(names) :], scheduled, strict=False):
        assert facts(back) == facts(given), name
        assert dates_of_work(back.values()) == plan, name
        assert {task: dates for task, dates in dates_of_work(anew.values()).items() if task in plan} == plan, name


@pytest.mark.tools
def test_a_day_of_three_shifts_goes_back_with_five_periods_and_all_its_hours():
    write_folder(
        "my",
        settings="key,value\ntime_unit,h\nstart_date,2027-01-11\n",
        calendars="days,start,end,breaks\nMon-Sun,6:00,13:50,9:00-9:15|11:30-12:00\nMon-Sun,14:00,21:45,17:00-17:30\n"
        "Mon-Sun,22:00,5:30,2:00-2:30\n",
        tasks="task,duration\na,64\n",
    )
    found = solve("my", "--set", "instance.problem=leveling")
    days = Path("out/plan.project.xml").read_text().split("<WeekDay>")[1:8]
    assert [day.split("</WeekDay>")[0].count("<WorkingTime>") for day in days] == [5] * 7
    [tasks] = read_with_mpxj("--schedule", "out/plan.project.xml")
    assert dates_read(tasks) == dates(found)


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
