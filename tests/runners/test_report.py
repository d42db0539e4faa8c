import shutil
from pathlib import Path

import pytest
from conftest import PROBLEMS, ROOT, solve, takt, write_folder
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select


@pytest.fixture(scope="module")
def browser():
    if not shutil.which("chromedriver"):
        pytest.skip("chromedriver is not installed")
    options = webdriver.ChromeOptions()
    for flag in ["--headless", "--no-sandbox", "--disable-dev-shm-usage", "--window-size=1300,1000"]:
        options.add_argument(flag)
    options.add_argument("--disable-background-networking")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
    yield driver
    driver.quit()


@pytest.fixture
def page(browser):
    def show(path="out/report.html"):
        browser.get(Path(path).absolute().as_uri())
        return browser

    yield show
    assert browser.get_log("browser") == []


def texts(view, selector):
    return [element.text for element in view.find_elements(By.CSS_SELECTOR, selector)]


def press(view, label, index=0):
    view.find_elements(By.XPATH, f"//button[text()='{label}']")[index].click()


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_page_opens_with_the_answer_and_prints(page, problem):
    takt("new", problem, "my")
    found = solve("my")
    view = page()
    assert texts(view, "#status strong") == [found["status"]]
    assert "bound" in " ".join(texts(view, ".card"))
    assert view.find_elements(By.CSS_SELECTOR, "rect.task")
    assert "How the search converged" in texts(view, "h2")
    assert view.print_page()
    assert view.execute_script("return performance.getEntriesByType('resource').length") == 0


def test_a_click_on_the_front_shows_that_line(page):
    takt("new", "caldp", "my")
    last = solve("my", moves=20000)["solutions"][-1]
    view = page()
    view.find_elements(By.CSS_SELECTOR, "#front .point")[-1].click()
    assert texts(view, "#detail tbody td:nth-child(2)") == [station["equipment"] for station in last["stations"]]


def test_each_takt_can_be_chosen(page):
    takt("new", "sizing", "my")
    takts = solve("my")["solutions"][0]["takts"]
    view = page()
    for index, own in enumerate(takts):
        Select(view.find_element(By.TAG_NAME, "select")).select_by_index(index)
        assert len(view.find_elements(By.CSS_SELECTOR, "rect.task")) == sum(
            len(task["workers"]) for task in own["tasks"]
        )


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


def test_what_was_ignored_stands_at_the_top(page):
    write_folder("my", tasks="task,duration,<b>Finish\na,2,1\n")
    solve("my")
    view = page()
    assert texts(view, "#status strong") == ["optimal for what was read (some input was ignored)"]
    assert "'<b>Finish' is ignored" in texts(view, "#status + #notes li")[0]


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
    assert len(page("out/summary.html").find_elements(By.CSS_SELECTOR, "svg path")) == 2
