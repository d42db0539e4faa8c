"""The keys and presets of the released versions. test_install.py builds the programs of that time."""

from pathlib import Path

import pytest
from conftest import PROBLEMS, ROOT, result, solve, takt


@pytest.mark.parametrize("config", ["default-small-project", ROOT / "configs/leveling/default-small-project.ini"])
def test_a_retired_preset_gives_the_values_that_it_had(config):
    takt("generate", "leveling", "station", "--tasks", 12)
    assert solve("station", "--config", config, moves=50)["run"]["config"]["search.first_temperature"] == 1.5
    takt("batch", "station", "--config", config, "--iterations", 50, "--out", "batch")
    (run,) = Path("batch").glob("runs/*/station/default-small-project/seed-1")
    assert result(run)["run"]["config"]["search.first_temperature"] == 1.5


def test_a_batch_takes_a_config_that_names_a_retired_operator():
    takt("generate", "leveling", "station", "--tasks", 12)
    done = takt("batch", "station", "--set", "operator.random_destroy.weight=1", "--iterations", 50, "--out", "batch")
    assert "random_destroy is retired" in done.stdout + done.stderr


@pytest.mark.parametrize("problem", PROBLEMS)
def test_every_released_key_and_preset_works(problem):
    keys = ROOT / "tests/released" / f"{problem}.ini"
    takt("generate", problem, "instance", "--tasks", 12)
    found = solve("instance", "--config", keys, moves=200)
    assert found["solutions"]
    section, lines = "", keys.read_text().splitlines()
    for line in lines[2:]:
        if line.startswith("["):
            section = line.strip("[]")
        else:
            key, value = line.split(" = ")
            recorded = found["run"]["config"][f"{section}.{key}"]
            assert recorded == (value if isinstance(recorded, str) else float(value)), line
    for preset in lines[1].removeprefix("; Presets: ").split():
        assert solve("instance", "--config", preset, moves=200)["solutions"], preset
