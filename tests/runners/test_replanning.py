"""A supervisor's days with the example trailer: the workbook goes out, comes back filled in, and is the next replan."""

import datetime
import shlex
import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest
from conftest import ROOT, read_rows, result, takt, texts, write_folder

TRAILER = ROOT / "examples/trailer"
TUESDAY = datetime.datetime(2027, 3, 2, 6)
WEDNESDAY = datetime.datetime(2027, 3, 3, 6)
# Monday's plan is given, so that the replans do not depend on which of the equally good plans a search finds.
MONDAY = """task,start,operators
10,0,Fitter 1|Fitter 2
20,3,Fitter 1
30,3,Fitter 2
40,3,Electrician 1
50,7.5,Fitter 3
60,25.5,Electrician 1
70,7.5,Fitter 1
80,30,Fitter 1|Fitter 3
90,29,Fitter 2
100,49,Electrician 1
110,51,Fitter 1
"""
BY_TUESDAY = {"10": "Done", "20": "Done", "30": 0.5, "40": {"remaining": 2}, "50": 0.1, "70": 0.1}


def plan(start, out, *arguments, instance=TRAILER, status=0):
    return takt("solve", instance, "--start", start, "--out", out, "--iterations", 3000, *arguments, status=status)


def filled(source, now=None, tasks=None, absences=(), name="filled.xlsx"):
    """A task's value is its progress, or its cells by header."""
    book = openpyxl.load_workbook(source)
    header = [cell.value for cell in book["by task"][1]]
    for row in book["by task"].iter_rows(min_row=2):
        given = (tasks or {}).get(str(row[0].value), {})
        for column, value in (given if isinstance(given, dict) else {"progress": given}).items():
            row[header.index(column)].value = value
    if now:
        next(row for row in book["status"].iter_rows() if row[0].value == "status_date")[1].value = now
    for absence in absences:
        book["absences"].append(absence)
    book.save(name)
    return name


def entries(folder):
    return {entry["task"]: entry for entry in result(folder)["solutions"][0]["tasks"]}


@pytest.fixture
def monday():
    Path("given.csv").write_text(MONDAY)
    plan("given.csv", "monday")
    return "monday/plan.xlsx"


@pytest.fixture
def sick_day(monday):
    return filled(monday, TUESDAY, BY_TUESDAY, [["Fitter 1", TUESDAY.date(), TUESDAY.date(), None, "sick"]])


def test_the_manuals_day(sick_day, page):
    said = plan(sick_day, "tuesday").stdout
    assert said.startswith(
        "5 people finish on Wednesday 3 March at 13:30, 24.5 h before the deadline. That is 2 h later than the earlier "
        "plan, which finished on Wednesday 3 March at 11:30. 5 tasks have moved."
    )
    assert "goes on Tue 2027-03-02 14:00, with Fitter 4 instead of Fitter 1" in said
    assert "Without Electrician 1: There is no plan." in said
    tasks = entries("tuesday")
    assert tasks["10"]["done"] is True
    assert (tasks["30"]["start_at"], tasks["30"]["operators"]) == ("2027-03-02T06:00", ["Fitter 2"])
    assert tasks["40"]["end_at"] == "2027-03-02T08:00"
    for name in ["result.json", "plan.xlsx", "plan.csv"]:
        assert "meets every rule" in takt("check", TRAILER, f"tuesday/{name}").stdout
    view = page("tuesday/report.html")
    assert texts(view, "#conclusion") == said.splitlines()[:1]
    assert {"What moved", "Ways to recover", "The earlier plan and the new one: the tasks that moved"} <= set(
        texts(view, "h2")
    )


def test_a_spreadsheet_program_saves_the_same_replan(sick_day):
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    profile = f"-env:UserInstallation={Path('profile').absolute().as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", sick_day], check=True
    )
    plan(sick_day, "typed")
    plan(f"saved/{sick_day}", "resaved")
    assert entries("resaved") == entries("typed")


@pytest.mark.parametrize("name", ["plan.xlsx", "plan.csv", "result.json"])
def test_each_file_of_a_replan_remembers_its_progress_and_absences(sick_day, name):
    plan(sick_day, "tuesday")
    assert "No task has moved." in plan(f"tuesday/{name}", "again").stdout
    assert entries("again") == entries("tuesday")


def test_the_next_day_goes_on_from_the_replan(sick_day):
    plan(sick_day, "tuesday")
    done = {task: "100%" for task in ["30", "40", "70", "90"]}
    plan(filled("tuesday/plan.xlsx", WEDNESDAY, done | {"50": {"done": "yes"}, "60": {"remaining": 1.5}}), "wednesday")
    tasks = entries("wednesday")
    assert [task for task, entry in tasks.items() if "done" not in entry] == ["60", "80", "100", "110"]
    assert (tasks["10"]["end_at"], tasks["50"]["end_at"]) == ("2027-03-02T06:00", "2027-03-03T06:00")
    assert result("wednesday")["solutions"][0]["objectives"]["moved"] == 0
    stale = filled("tuesday/plan.xlsx", WEDNESDAY, {"40": 0.9})
    assert "column 'progress': is not read, as the row also gives the time that remains" in plan(stale, "x").stdout


def test_without_a_plan_in_time_each_way_is_one_command_away(monday, page):
    two_days = filled(monday, TUESDAY, BY_TUESDAY, [["Electrician 1", TUESDAY.date(), WEDNESDAY.date()]])
    said = plan(two_days, "tuesday", status=3).stdout
    assert said.startswith("No plan meets every deadline. The least late plan")
    assert "finishes on Friday 5 March at 12:00. Way 1 is in time: Borrow someone" in said
    assert "operator 'Electrician 1' is absent" in said
    assert (result("tuesday")["status"], result("tuesday")["solutions"]) == ("infeasible", [])
    recovery = result("tuesday")["recovery"]
    assert recovery["ways"][recovery["least_late"] - 1]["change"] == "Accept the delay"
    assert [way["finish_at"] for way in recovery["ways"]] == sorted(way["finish_at"] for way in recovery["ways"])
    assert not any("everyone" in way["change"] for way in recovery["ways"])
    for way in recovery["ways"]:
        takt(*shlex.split(way["command"])[1:])
        folder = f"tuesday/way-{way['way']}"
        assert max(entry["end_at"] for entry in entries(folder).values()) == way["finish_at"]
        assert ("breaks" in way) == (way["finish_at"] > "2027-03-04T14:00")
        takt("check", TRAILER, f"{folder}/plan.xlsx")
    assert any(
        title.startswith("The least late plan, which breaks") for title in texts(page("tuesday/report.html"), "h2")
    )
    assert "--way" in plan("tuesday/result.json", "none", "--way", 99, status=2).stderr


def test_a_move_to_the_late_shift_is_offered_where_a_hire_gains_nothing():
    shop = write_folder(
        "shop",
        settings="key,value\ntime_unit,h\nstart_date,2027-03-01 06:00\nstatus_date,2027-03-01 06:00\n",
        calendars="calendar,days,start,end\nEarly,Mon-Fri,6:00,14:00\nLate,Mon-Fri,14:00,22:00\n",
        operators="operator,skill,calendar\nAnn,fit,Early\nBo,fit,Early\n",
        tasks="task,duration,skill,predecessors\na,8,fit,\nb,8,fit,a\n",
    )
    takt("solve", shop, "--out", "out", "--iterations", 3000)
    recovery = result()["recovery"]
    assert "to the shift Late" in recovery["ways"][0]["change"]
    assert recovery["ways"][0]["finish_at"] == "2027-03-01T22:00"
    assert any(change.startswith("Borrow someone") for change in recovery["no_gain"])


def test_a_changed_date_moves_a_task_and_check_answers_in_dates(monday):
    later = filled(monday, tasks={"70": {"start_at": datetime.datetime(2027, 3, 2, 8)}})
    assert "'70' ends at Wed 2027-03-03 06:30" in takt("check", TRAILER, later, status=1).stdout
    plan(later, "moved")
    assert entries("moved")["70"]["start_at"] == "2027-03-02T08:00"
    assert result("moved")["solutions"][0]["objectives"]["moved"] == 2


def test_a_slip_in_the_workbook_is_refused_at_its_cell(monday):
    bad = filled(monday, "tomorow", {"20": "140%"}, [["Fiter 1", TUESDAY.date()]])
    said = plan(bad, "out", status=2).stderr
    assert "filled.xlsx, sheet status, row 3, column 'value': 'tomorow' is not a time" in said
    assert "filled.xlsx, sheet by task, row 3, column 'progress': must be from 0 to 100%" in said
    assert "filled.xlsx, sheet absences, row 3, column 'who': 'Fiter 1' is no operator" in said
    assert not Path("out").exists()


def test_a_task_in_parts_comes_back_from_every_file():
    shop = write_folder(
        "shop",
        settings="key,value\ntime_unit,h\nstart_date,2027-03-01 06:00\nhandover,yes\n",
        calendars="calendar,days,start,end\nEarly,Mon-Fri,6:00,14:00\nLate,Mon-Fri,14:00,22:00\n",
        operators="operator,skill,calendar\nAnn,fit,Early\nBo,fit,Late\n",
        tasks="task,duration,skill\nlong,12,fit\n",
    )
    takt("solve", shop, "--out", "out", "--iterations", 500)
    assert [(row["operators"], row["end_at"][11:]) for row in read_rows("out/plan.csv")] == [
        ("Ann", "14:00"),
        ("Bo", "18:00"),
    ]
    for name in ["result.json", "plan.xlsx", "plan.csv"]:
        takt("check", shop, f"out/{name}")
    plan(filled("out/plan.xlsx", datetime.datetime(2027, 3, 1, 15), {"long": 0.75}), "later", instance=shop)
    assert (entries("later")["long"]["operators"], entries("later")["long"]["end_at"]) == (["Bo"], "2027-03-01T18:00")


def test_a_leveled_crew_is_counted_on_each_shift(page):
    station = write_folder(
        "station",
        settings="key,value\nproblem,leveling\ntime_unit,h\nstart_date,2027-03-01 06:00\ncycle_time,16\n",
        calendars="calendar,days,start,end\nEarly,Mon-Fri,6:00,14:00\nLate,Mon-Fri,14:00,22:00\n",
        tasks="task,duration,operators\na,16,1\nb,16,1\n",
    )
    said = takt("solve", station, "--out", "out", "--iterations", 500).stdout
    assert said.startswith("4 people finish on Monday 1 March at 22:00")
    assert "They are 2 on Early, 2 on Late." in said
    assert "People by shift" in " ".join(texts(page(), "h2"))
