import base64
import re

import pytest
from conftest import PROBLEMS, ROOT, press, solve, takt, texts, write_folder
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_page_opens_with_the_answer_and_prints(page, problem):
    takt("new", problem, "my")
    found = solve("my")
    view = page()
    assert texts(view, "#status strong") == [found["status"]]
    assert re.match(r"\d+ (people|stations) (finish|keep|make) ", texts(view, "#conclusion")[0])
    assert not re.search(r"\bbound|replay|\bseed|None is|NaN|undefined|\d,\d{3} min", texts(view, "main")[0])
    assert view.find_elements(By.CSS_SELECTOR, "rect.task, .yamazumi .element")
    assert "How the search converged" not in texts(view, "h2")
    view.find_element(By.CSS_SELECTOR, "#search summary").click()
    assert "How the search converged" in texts(view, "h2")
    assert "seed 1" in texts(view, "#search")[0]
    assert view.print_page()
    assert view.execute_script("return performance.getEntriesByType('resource').length") == 0


def test_a_click_on_the_front_shows_that_line(page):
    takt("new", "caldp", "my")
    last = solve("my", moves=20000)["solutions"][-1]
    view = page()
    view.find_elements(By.CSS_SELECTOR, "#front .point")[-1].click()
    assert texts(view, "#detail .yamazumi .label small") == [station["equipment"] for station in last["stations"]]
    assert "Line efficiency" in texts(view, "#detail .card")[-1]


def test_each_takt_can_be_chosen(page):
    takt("new", "sizing", "my")
    takts = solve("my")["solutions"][0]["takts"]
    view = page()
    assert view.find_elements(By.CSS_SELECTOR, "rect.column")
    colours = set()
    for index, own in enumerate(takts):
        Select(view.find_element(By.TAG_NAME, "select")).select_by_index(index)
        assert len(view.find_elements(By.CSS_SELECTOR, "rect.task")) == sum(
            len(task["workers"]) for task in own["tasks"]
        )
        for bar in view.find_elements(By.CSS_SELECTOR, "rect.task"):
            colours.add((bar.get_attribute("data-tip").split("\n")[0], bar.get_attribute("fill")))
    assert len(colours) == len(dict(colours))


def test_thousands_of_tasks_are_paged_found_and_zoomed(page):
    takt("generate", "leveling", "my", "--tasks", 7000)
    solve("my", moves=1)
    view = page()
    press(view, "Next rows", -1)
    assert "rows 201 to 400 of 7000" in texts(view, ".tools span")
    view.find_elements(By.TAG_NAME, "input")[-1].send_keys("T6999")
    assert "rows 1 to 1 of 1" in texts(view, ".tools span")
    before = len(view.find_elements(By.CSS_SELECTOR, "rect.task"))
    press(view, "Zoom in")
    assert len(view.find_elements(By.CSS_SELECTOR, "rect.task")) < before


def test_a_name_stays_text(page):
    name = "</script><img src=x onerror=alert(1)><!--/*SCRIPT*/"
    write_folder("my", settings=f"key,value\nproblem,leveling\nname,{name}\n", tasks=f"task,duration\n{name},2\n")
    solve("my")
    view = page()
    assert texts(view, "h1") == [name]
    assert not view.find_elements(By.TAG_NAME, "img")


def test_the_page_says_why_there_is_no_plan(page):
    takt("new", "leveling", "my")
    solve("my", "--set", "instance.cycle_time=200", status=3)
    assert "the chain" in texts(page(), "li")[0]


def test_a_minimal_reason_stands_under_its_heading(page):
    write_folder("my", operators="operator\nann\n", tasks="task,duration,due\na,2,3\nb,2,3\nc,1,\n")
    solve("my", status=3)
    assert "'b' is due at 3" in texts(page(), "li li")


def two_days():
    tasks = "task,name,duration,profile,area,predecessors\n"
    tasks += "a,Fit,10,fitter,bay,\nb,Seal,3,fitter,,a\nc,Check,2,inspector,,\n"
    return write_folder("my", settings="key,value\ntime_unit,h\nday_length,8\ncycle_time,14\n", tasks=tasks)


def test_the_page_answers_in_plain_words_and_a_click_shows_a_tasks_links(page):
    solve(two_days())
    view = page()
    assert texts(view, ".card strong") == ["2 operators", "13 h", "1 h"]
    assert texts(view, "#why th") == ["fitter: 1", "inspector: 1"]
    assert "Any number more people and tools" in texts(view, "#what-if th")
    assert "1 h to spare in 14 h" in texts(view, "#risk")[0]
    assert texts(view, "#chain td:first-child") == ["a Fit", "b Seal"]
    view.find_element(By.CSS_SELECTOR, "rect.critical").click()
    assert texts(view, "#task li") == ["b Seal link", "b Seal hand-over of fitter-1"]
    assert len(view.find_element(By.CLASS_NAME, "gantt").find_elements(By.CSS_SELECTOR, "rect.dim")) == 1
    press(view, "Close")
    assert not view.find_elements(By.CSS_SELECTOR, "#task, rect.dim")


def test_each_operator_and_day_prints_on_a_page_of_its_own(page):
    solve(two_days())
    view = page()
    assert texts(view, "#sheets tbody tr") == [
        "0:00 8:00 a Fit bay 8.00\n☐",
        "0:00 2:00 a Fit bay 2.00\n☐",
        "2:00 5:00 b Seal 3.00\n☐",
    ]
    assert texts(view, "#sheets th")[5:8] == ["standard hours", "actual start", "actual finish"]
    assert len(view.find_elements(By.CSS_SELECTOR, "#sheets .box")) == 6
    Select(view.find_element(By.CSS_SELECTOR, "#days select")).select_by_index(0)
    view.execute_script("window.print = () => {}")
    press(view, "Print these sheets")
    assert len(re.findall(rb"/Type\s*/Page\b", base64.b64decode(view.print_page()))) == 3


def test_what_was_ignored_stands_at_the_top(page):
    write_folder("my", tasks="task,duration,<b>Finish\na,2,1\n")
    solve("my")
    view = page()
    assert texts(view, "#status strong") == ["optimal for what was read (some input was ignored)"]
    assert "'<b>Finish' is ignored" in texts(view, "#status + #notes li")[0]
    assert "problem is leveling" not in texts(view, "main")[0]
    view.find_element(By.CSS_SELECTOR, "#assumed summary").click()
    assert "problem is leveling" in texts(view, "#assumed")[0]


def test_a_manager_reads_the_answer_then_the_chart_then_what_to_worry_about(page):
    write_folder(
        "my",
        settings="Start date,2027-05-03\nShip date,2027-05-04 14:00\n",
        shifts="Shift,Days,Start,End,Lunch\nDay,M-F,0600,1430,1300-1330\n",
        people="Name\nAna\nBen\n",
        tasks="Op,Description,Minutes,Pred,Crew\n10,Pipe up,870,,1\n20,Wire,180,,1\n30,Sign off,0,10;20,0\n",
    )
    done = takt("solve", "my", "--iterations", 1500, "--out", "out")
    answer = "2 people finish on Tuesday 4 May at 12:30, 90 min before the deadline."
    view = page()
    assert [done.stdout.splitlines()[0]] == texts(view, "#conclusion") == [answer]
    assert texts(view, "h2")[:2] == ["Plan by operator", "What to worry about"]
    assert any(re.search(r"has 14 h 30 min, and \w+ only 3 h", text) for text in texts(view, "#concerns li"))
    Select(view.find_element(By.CSS_SELECTOR, "#days select")).select_by_index(0)
    assert "06:00 14:30 10 Pipe up 8.00\n☐" in texts(view, "#sheets tbody tr")
    for shown in [texts(view, "main")[0], done.stdout]:
        assert not re.search("Unevenness|Highest loads|switches|mdi|sum_max", shown)


def test_a_long_axis_without_dates_is_in_hours(page):
    solve(write_folder("my", tasks="Task,Minutes,Pred\na,5000,\nb,185,a\n"))
    view = page()
    assert texts(view, ".card strong") == ["86 h 25 min"]
    assert texts(view, ".axis text")[-2:] == ["80", "time (h)"]


def test_dated_charts_have_day_lines_and_clock_times(page):
    tasks = "task,duration,profile,predecessors\na,8,fitter,\nb,4,fitter,a\n"
    settings = "key,value\ntime_unit,h\nstart_date,2027-01-15\n"
    write_folder("my", settings=settings, tasks=tasks, calendars="days,start,end\nMon-Fri,8:00,16:00\n")
    solve("my")
    view = page()
    assert texts(view, "#dates") == ["From Fri 2027-01-15 08:00 to Mon 2027-01-18 12:00"]
    chart = view.find_element(By.CLASS_NAME, "gantt")
    assert texts(chart, "text.day") == ["Fri 15 Jan", "Mon 18 Jan"]
    assert len(chart.find_elements(By.CSS_SELECTOR, "line.day")) == 2
    assert "15:00" in texts(chart, ".axis text")
    tips = [bar.get_attribute("data-tip") for bar in chart.find_elements(By.CSS_SELECTOR, "rect.task")]
    assert "Fri 15 Jan 2027 08:00 to Fri 15 Jan 2027 16:00" in tips[0]
    assert "Mon 18 Jan 2027 08:00 to Mon 18 Jan 2027 12:00" in tips[1]
    solve(ROOT / "examples/door-shop")
    assert "Thu 6 May" in texts(page(), "text.day")


def test_the_batch_page_plots_each_config(page):
    takt("generate", "leveling", "set/one")
    takt("batch", "set", "--config", "default", "--config", "serial", "--iterations", 500, "--out", "out")
    view = page("out/summary.html")
    assert len(view.find_elements(By.CSS_SELECTOR, "svg path")) == 2
    assert "one" in texts(view, "td")
    assert view.execute_script(
        "return [...document.querySelectorAll('.scroll')].every(e => e.scrollWidth <= e.clientWidth)"
    )
