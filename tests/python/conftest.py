"""Fixtures for the tests of the Python package. PYTHONPATH must have the folder `python` of a build."""

import json
import random
import subprocess
from pathlib import Path

import pytest

import takt
from takt.program import PROGRAM

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*command, status=0, **options):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, **options)
    assert done.returncode == status, done.stdout + done.stderr
    return done


def command_line(*arguments, **options):
    return run(PROGRAM, *arguments, **options)


def document(folder):
    return json.loads(Path(folder, "result.json").read_text())


def generate_projects(folder, count, tasks=40):
    """Instances for `makespan` whose resources are scarce, so that a short search seldom proves its plan."""
    for number in range(count):
        draw = random.Random(number)
        rows = [
            {"task": task, "duration": draw.randint(1, 10), "predecessors": draw.sample(range(task), min(task, 1))}
            | {f"R{resource}": draw.randint(0, 9) for resource in range(4)}
            for task in range(tasks)
        ]
        resources = [{"resource": f"R{resource}", "capacity": 14} for resource in range(4)]
        instance = takt.read({"tasks": rows, "resources": resources}, problem="leveling", objective="makespan")
        instance.write(Path(folder, f"p{number}.json"))
    return Path(folder)


@pytest.fixture(scope="session")
def hard(tmp_path_factory):
    """An instance that no search ends by itself."""
    return generate_projects(tmp_path_factory.mktemp("hard"), 1, tasks=150) / "p0.json"
