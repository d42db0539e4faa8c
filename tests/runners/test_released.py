"""The keys, presets and tutorial of the first release. test_install.py builds the programs of that time."""

import hashlib

import pytest
from conftest import PROBLEMS, ROOT, solve, takt

# The SHA-256 of each file as it was released, and its length then. Later text may only be appended.
TUTORIAL = {
    "CMakeLists.txt": ("cc0c43e22f4b99e470806bd019b64cf36ce78de4b834746498d29f3a032c5e58", 478),
    "new_operator.cpp": ("0d431c79b9890646ad4a5f6aabd9dc95433ee822b32e77706e8b95f61ccbf404", 1181),
    "new_problem.cpp": ("1cb8cf762d0bdea1fa40ab03baa70a3b1db4caf41b28dcaed0e6ee857d1c3596", 4838),
    "paint-booth.json": ("5ce8172b2ba322154dccae38ef1976d16934c85ea8ada0213095ac8ac2b8726f", 336),
}


@pytest.mark.parametrize("name", TUTORIAL)
def test_the_tutorial_is_the_released_one(name):
    digest, length = TUTORIAL[name]
    assert hashlib.sha256((ROOT / "examples/tutorial" / name).read_bytes()[:length]).hexdigest() == digest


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
