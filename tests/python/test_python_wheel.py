"""The wheel, and what a build says when it lacks a library."""

import os
import shutil
import sys
import sysconfig
from pathlib import Path

import pytest
from conftest import EXAMPLES, ROOT, run

BUNDLED = ["libboost_json", "libboost_program_options", "libfmt", "libtbb", "libzip", "libxlsxwriter", "libpugixml"]
SCRIPT = """
import sys, takt
result = takt.solve(takt.read(sys.argv[1], cycle_time=40), stop=takt.stop.Schedules(500), seed=1)
result.write("out")
print(result.objectives["cost"], takt.batch(sys.argv[2], "batch", stop=takt.stop.Iterations(9)).runs["status"].count())
"""


@pytest.mark.skipif(not shutil.which("ccache"), reason="without ccache, the wheel would compile all of takt again")
def test_the_wheel_carries_its_libraries_and_the_command():
    outside = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    run(ROOT / "dev", "wheel", Path("dist").absolute(), env=outside)
    (wheel,) = Path("dist").glob("takt-*manylinux*.whl")
    run(sys.executable, "-m", "venv", "--without-pip", "fresh")
    run(sys.executable, "-m", "pip", "--python", "fresh/bin/python", "install", "--no-deps", wheel, env=outside)
    (packages,) = Path("fresh").glob("lib/python*/site-packages")
    # pandas and the rest come from the tests' environment, so that nothing is downloaded.
    (packages / "tools.pth").write_text(sysconfig.get_path("purelib"))
    examples = EXAMPLES / "wing-join.csv", EXAMPLES / "trailer"
    assert run("fresh/bin/python", "-c", SCRIPT, *examples, env=outside).stdout == "8 1\n"
    assert "meets every rule" in run("fresh/bin/takt", "check", examples[0], "out/plan.xlsx", env=outside).stdout
    assert (packages / "takt/py.typed").exists() and (packages / "takt/_core.pyi").exists()
    linked = run("ldd", packages / "takt/bin/takt", *packages.glob("takt/_core*.so")).stdout.splitlines()
    for library in BUNDLED:
        lines = [line for line in linked if library in line]
        assert lines and all("takt.libs" in line for line in lines), library


def test_a_missing_library_is_named_with_the_command_that_installs_it():
    Path("none").mkdir()
    lacking = os.environ | {"PKG_CONFIG_LIBDIR": str(Path("none").absolute()), "PKG_CONFIG_PATH": ""}
    done = run("cmake", "-S", ROOT, "-B", "built", "-DCMAKE_DISABLE_FIND_PACKAGE_TBB=ON", env=lacking, status=1)
    assert "without TBB, libzip, xlsxwriter" in done.stderr
    assert "sudo apt-get install libtbb-dev libzip-dev libxlsxwriter-dev\n" in done.stderr
