import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import ROOT, TAKT, result, solve, takt

BUILD = Path(TAKT).parent


def shell(*command):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_tutorial_builds_outside_the_tree_against_the_installed_package():
    prefix = Path("prefix").absolute()
    shell("cmake", "--install", BUILD, "--prefix", prefix)
    shutil.copytree(prefix / "share/takt/examples/tutorial", "mine")
    assert len(Path("mine/new_operator.cpp").read_text().splitlines()) < 50
    assert len(Path("mine/new_problem.cpp").read_text().splitlines()) < 200
    shell("cmake", "-S", "mine", "-B", "built", f"-DCMAKE_PREFIX_PATH={prefix}")
    shell("cmake", "--build", "built", "-j", 2)

    takt("generate", "leveling", "station", "--set", "instance.objective=makespan")
    settings = ["--set", "operator.reverse.length=3", "--set", "instance.pareto=cost|makespan"]
    operators = solve("station", *settings, program="built/with_reverse")["run"]["operators"]
    assert any(record["name"] == "reverse" and record["accepted"] > 0 for record in operators)

    own = {"program": "built/with_changeover"}
    assert solve("mine/paint-booth.json", "--threads", 2, **own)["solutions"][0]["objectives"] == {"tardiness": 3}
    takt("check", "mine/paint-booth.json", "out/plan.xlsx", **own)
    takt("batch", "mine/paint-booth.json", "--seeds", 2, "--iterations", 500, "--out", "batch", **own)
    assert result("batch/runs/mine/paint-booth.json/default/seed-2")["problem"] == "changeover"


@pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="not a Debian system")
def test_the_deb_holds_a_working_program():
    shell("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", Path("package").absolute())
    (package,) = Path("package").glob("*.deb")
    assert "libxlsxwriter" in shell("dpkg-deb", "--field", package, "Depends")
    shell("dpkg-deb", "--extract", package, "root")
    solve("root/usr/share/takt/examples/fuselage-station", "--config", "serial", program="root/usr/bin/takt")
    assert Path("root/usr/share/man/man1/takt.1").exists()
    script = '. root/usr/share/bash-completion/completions/takt; COMP_WORDS=("$0" solve --ti); COMP_CWORD=2; _takt'
    assert shell("bash", "-c", script + '; echo "${COMPREPLY[@]}"', TAKT) == "--time-limit\n"


def test_the_man_page_has_every_command():
    commands = [line.split()[0] for line in takt("--help").stdout.splitlines() if line.startswith("  ")]
    page = (ROOT / "packaging/takt.1").read_text()
    assert commands
    assert all(f".BI {command} " in page or f".BR {command} " in page for command in commands)
