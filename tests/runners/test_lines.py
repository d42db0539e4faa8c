"""A balancer's day, with the real program and a real browser."""

import json
import random
import re
from pathlib import Path

import openpyxl
import pytest
from conftest import ROOT, press, read_rows, result, solve, takt, texts, wait_for, write_folder
from selenium.webdriver import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select

KETTLES = ROOT / "examples/kettle-line.csv"
AFTER = ".yamazumi:not(.today)"


def drag(view, element, target):
    view.execute_script("arguments[0].scrollIntoView({block: 'center'})", element)
    ActionChains(view, duration=0).click_and_hold(element).move_by_offset(6, 0).move_to_element(
        target
    ).release().perform()


def element_named(view, name):
    return view.find_element(By.CSS_SELECTOR, f'{AFTER} [data-tip*="{name}"]')


def place_at(view, position):
    return view.find_element(By.CSS_SELECTOR, f'{AFTER} [data-position="{position}"]')


def download(view):
    plan = Path("edited-plan.json").absolute()
    plan.unlink(missing_ok=True)
    view.execute_cdp_cmd("Page.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(plan.parent)})
    view.execute_script(
        "[...document.querySelectorAll('button')].find((own) => own.textContent === 'Download this plan').click()"
    )
    wait_for(lambda: plan.exists() and plan.stat().st_size > 0)
    return plan


def test_a_time_study_is_rebalanced_and_every_output_names_the_elements():
    done = takt("solve", KETTLES, "--iterations", 20000, "--out", "out")
    found = result()
    assert found["status"] == "optimal"
    assert (found["solutions"][0]["objectives"]["stations"], found["solutions"][0]["objectives"]["moved"]) == (5, 3)
    assert "Today, stations ST10 (54.67 s), ST30 (51.51 s) are over the takt time." in done.stdout
    assert [(rung["percent"], rung["stations"]) for rung in found["answers"]["ladder"]] == [
        (-20, 4),
        (-10, 5),
        (0, 5),
        (10, 6),
        (20, 6),
    ]
    assert found["answers"]["risk"]["pieces"] < found["answers"]["risk"]["planned_pieces"] == 520
    workbook = " ".join(
        str(cell) for sheet in openpyxl.load_workbook("out/plan.xlsx") for row in sheet.values for cell in row
    )
    for text in [
        done.stdout + done.stderr,
        workbook,
        Path("out/plan.csv").read_text(),
        Path("out/report.html").read_text(),
    ]:
        assert "Fit water gauge" in text
        assert "ST20" in text
        assert "caldp" not in text
    assert not re.search("ergonomics|Cost|fatigue", done.stdout)
    for plan in ["result.json", "plan.csv", "plan.xlsx"]:
        assert "meets every rule" in takt("check", KETTLES, f"out/{plan}").stdout


def test_the_converted_sheet_means_the_same_and_has_nothing_left_to_guess():
    first = solve(KETTLES, moves=20000)
    takt("convert", KETTLES, "clean")
    again = solve("clean", moves=20000)
    assert again["solutions"] == first["solutions"]
    assert "notes" not in again


def test_the_template_and_the_two_sided_line_solve():
    takt("new", "line", "my.xlsx")
    assert solve("my.xlsx")["solutions"][0]["objectives"]["moved"] == 1
    assert solve(ROOT / "examples/two-sided-line")["solutions"][0]["objectives"]["cost"] == 4


def test_a_line_with_an_empty_station_can_be_started_from():
    write_folder(
        "line", settings="key,value\ntakt_time,9\nstations,3\nequip_all_stations,true\n", tasks="task,time\na,5\n"
    )
    solve("line")
    assert solve("line", "--start", "out/plan.csv")["changes"] == []


def test_a_new_station_keeps_its_name_through_the_plan_file():
    Path("line.csv").write_text("Station,Op,Time (s)\nTrim,1,40\nTrim,2,40\nFinal,3,50\n")
    solve("line.csv", "--set", "instance.takt_time=60", "--set", "instance.order=rows")
    assert [row["station"] for row in read_rows("out/plan.csv")] in (
        ["Trim", "Trim+1", "Final"],
        ["Start+1", "Trim", "Final"],
    )
    assert "moved 1" in takt("check", "line.csv", "out/plan.csv").stdout
    Path("out/plan.csv").write_text("station,task\nTrim,1\nTrimm,2\nFinal,3\n")
    assert (
        "'Trimm' is not one of today's; the nearest known one is 'Trim'"
        in takt("check", "line.csv", "out/plan.csv", status=2).stderr
    )


def test_a_dragged_element_changes_the_page_and_the_download_starts_a_run(page):
    solve(KETTLES, moves=20000)
    view = page()
    assert texts(view, ".yamazumi.today .total.over") == ["54.67 s", "51.51 s"]
    assert len(texts(view, "#moves tbody tr")) == 3
    assert len(texts(view, "#ladder tr")) == 5

    drag(view, element_named(view, "Pack in box"), place_at(view, 10))
    assert "Your plan breaks 3 rules" in texts(view, "#verdict")[0]
    assert "Pack in box comes before its predecessor Wipe and inspect." in texts(view, "#verdict li")
    assert texts(view, f"{AFTER} .total")[-1] == "20.38 s"
    assert "Pack in box" in texts(view, "#sheets")[0]
    assert "breaks 3 rules" in takt("check", KETTLES, download(view), status=1).stdout

    press(view, "Undo")
    assert texts(view, "#verdict") == []
    drag(view, element_named(view, "Close carton"), place_at(view, 51))
    assert "Your plan meets every rule." in texts(view, "#verdict")[0]
    assert texts(view, f"{AFTER} .label")[-1] == "ST50+1"
    assert "efficiency 75.4%" in texts(view, "#figures span")
    assert "meets every rule: added_stations 1, moved 4" in takt("check", KETTLES, download(view)).stdout
    assert {"task": "190", "change": "station ST50+1 -> ST50"} in solve(KETTLES, "--start", "edited-plan.json")[
        "changes"
    ]


def test_each_variant_can_be_shown_and_each_station_prints_its_sheet(page):
    solve(KETTLES, moves=20000)
    view = page()
    Select(view.find_element(By.CSS_SELECTOR, "[aria-label='Times for']")).select_by_index(2)
    assert texts(view, ".yamazumi.today .total") == ["54.67 s", "46.63 s", "61.68 s", "36.37 s", "38.36 s"]
    view.execute_script("window.print = () => {}")
    view.find_element(By.XPATH, """//button[text()="Print every station's sheet"]""").click()
    sheets = [sheet.get_attribute("textContent") for sheet in view.find_elements(By.CSS_SELECTOR, "#paper .sheet")]
    assert [sheet[:12] for sheet in sheets] == [f"Station ST{k}0" for k in range(1, 6)]
    assert "Leak and safety test" in sheets[3]


CELL = {
    "tasks": "task,name,predecessors,station,fixed,machine\n"
    "a,<b>Load</b>,,2,true,\nb,Drill,a,2,,drill\nc,Cure,b,4,,\nd,Ream,c,6,,lathe\ne,Wash,a,6,,\nf,Gauge,d;e,4,,\ng,Pack,f,2,,\n",
    "variants": "variant,share\nS,2\nL,1\n",
    "equipment": "equipment,cost,available\nhand,1,\nrobot,2,1\n",
    "options": "task,equipment,S,L,load\na,hand,6,9,0.2\nb,hand,9,14,0.4\nc,hand,31,33,0\nd,hand,8,8,0.3\n"
    "e,hand,0,12,0.1\nf,hand,5,6,0.1\ng,hand,7,7,0.5\nb,robot,5,6,0\nd,robot,5,5,0\ne,robot,0,8,0\n",
    "zoning": "task_a,task_b,rule\nb,e,apart\nf,g,together\n",
}


@pytest.mark.parametrize("settings", ["layout,u\nwalk_time,2\nparallel,long\n", "parallel,3\nstations,6\n"])
def test_after_any_drag_the_page_agrees_with_takt_check(page, settings):
    write_folder("cell", settings="key,value\nproblem,line\nobjective,cost\noverload,15%\n" + settings, **CELL)
    solve("cell", "--set", "instance.takt_time=24")
    view = page()
    assert "<b>Load</b>" in texts(view, f"{AFTER} .element span")
    draw, counts = random.Random(1), set()
    for step in range(14):
        element = draw.choice(view.find_elements(By.CSS_SELECTOR, f"{AFTER} [data-task]"))
        if step % 4 == 3:
            view.execute_script(
                "arguments[0].dispatchEvent(new KeyboardEvent('keydown', {key: 'Enter', bubbles: true}))", element
            )
            choice = Select(draw.choice(view.find_elements(By.CSS_SELECTOR, "#task select")[1:]))
            choice.select_by_index(1 if choice.options[0].is_selected() else 0)
        else:
            drag(view, element, draw.choice(view.find_elements(By.CSS_SELECTOR, f"{AFTER} [data-position]")))
        plan = download(view)
        report = takt("check", "cell", plan, status=None).stdout
        faults = len(view.find_elements(By.CSS_SELECTOR, "#verdict li"))
        assert faults == report.count("\n  - "), report
        stated = json.loads(plan.read_text())["solutions"][0]["objectives"]
        checked = {name: float(value) for name, value in re.findall(r"(\w+) ([\d.]+)(?:,|$)", report.splitlines()[0])}
        assert checked == pytest.approx(stated, rel=1e-6)
        counts.add(faults)
    assert len(counts) > 3
