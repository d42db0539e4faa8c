"""Fixtures for the tests that run the real program, which the environment variable TAKT names."""

import csv
import json
import os
import shutil
import subprocess
import time
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

ROOT = Path(__file__).resolve().parents[2]
TAKT = os.environ.get("TAKT", str(ROOT / "build" / "takt"))
PROBLEMS = ["leveling", "assignment", "sizing", "caldp"]
SHARED = Path(os.environ.get("TAKT_SHARED", ROOT.parent / "shared"))
# The Python of ./dev test's virtual environment, which has the independent tools in tests/requirements.txt.
TOOLS_PYTHON = os.environ.get("TAKT_TOOLS_PYTHON", "")
MPIRUN = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--mca", "btl", "self,vader", "-n", "3"]
LINKED = subprocess.run(["ldd", TAKT], capture_output=True, text=True).stdout
needs_mpi = pytest.mark.skipif(not shutil.which("mpirun") or "libmpi" not in LINKED, reason="built without MPI")


def pytest_runtest_setup(item):
    if item.get_closest_marker("shared_data") and not (SHARED / "data").is_dir():
        pytest.skip("the benchmark data is not at hand")
    if item.get_closest_marker("tools") and not TOOLS_PYTHON:
        pytest.skip("MPXJ and SciPy are not installed; ./dev test installs them")


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def takt(*arguments, status=0, prefix=(), program=TAKT, **options):
    command = [*prefix, program, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=240, **options)
    assert status is None or done.returncode == status, done.stdout + done.stderr
    return done


def result(folder="out"):
    return json.loads((Path(folder) / "result.json").read_text())


def read_rows(path):
    return list(csv.DictReader(Path(path).read_text().splitlines()))


def solve(instance, *arguments, moves=1500, **options):
    takt("solve", instance, "--iterations", moves, "--out", "out", *arguments, **options)
    return result()


def write_folder(name, **tables):
    Path(name).mkdir(parents=True, exist_ok=True)
    for table, text in tables.items():
        (Path(name) / f"{table}.csv").write_text(text)
    return name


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


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)
