import os
import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import PROBLEMS, ROOT, TAKT, result, solve, takt, write_folder

BUILD = Path(TAKT).parent
TUTORIAL = {
    "with_reverse": "new_operator",
    "with_changeover": "new_problem",
    "with_positional_weight": "new_construction",
}
# The prefixes of the present tutorial's programs, and of the released one's.
VERSIONS = pytest.mark.parametrize("version", ["", "old_"])


def shell(*command, **variables):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, env=os.environ | variables)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def outside(tmp_path_factory):
    """The tutorial and the released programs, built outside the tree against the installed package."""
    folder = tmp_path_factory.mktemp("outside")
    prefix, mine = folder / "prefix", folder / "mine"
    shell("cmake", "--install", BUILD, "--prefix", prefix)
    shutil.copytree(prefix / "share/takt/examples/tutorial", mine)
    shutil.copytree(ROOT / "tests/released", mine / "old")
    headers = (mine / "old/headers.txt").read_text().split()
    (mine / "headers.cpp").write_text("".join(f"#include <{header}>\n" for header in headers) + "int main() {}\n")
    programs = {"released": "old/program.cpp", "readers": "old/readers.cpp", "headers": "headers.cpp"}
    programs |= {"old_" + name: f"old/tutorial/{source}.cpp" for name, source in TUTORIAL.items()}
    with (mine / "CMakeLists.txt").open("a") as lists:
        for name, source in programs.items():
            lists.write(f"add_executable({name} {source})\ntarget_link_libraries({name} PRIVATE takt::takt)\n")
    ccache = {"CMAKE_CXX_COMPILER_LAUNCHER": shutil.which("ccache") or "", "CCACHE_BASEDIR": str(folder)}
    shell("cmake", "-S", mine, "-B", folder / "built", f"-DCMAKE_PREFIX_PATH={prefix}", **ccache)
    shell("cmake", "--build", folder / "built", "-j", 2, **ccache)
    return folder


def accepted(found, operator):
    return sum(record["accepted"] for record in found["run"]["operators"] if record["name"] == operator)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_operators_of_the_first_release_work_on_every_state(outside, problem):
    takt("generate", problem, "instance", "--tasks", 200 if problem == "sizing" else 60)
    goal = {"leveling": "pareto=cost|makespan", "assignment": "objective=switches", "sizing": "objective=worker_takts"}
    settings = ["--set", "instance." + goal[problem]] if problem in goal else []
    found = solve("instance", *settings, program=outside / "built/released")
    assert found["solutions"]
    assert accepted(found, "released") > 0


def test_a_problem_of_the_first_release_still_gets_its_levels_fitted(outside):
    write_folder("jobs", settings="key,value\nproblem,jobs\n")
    assert solve("jobs", moves=20, program=outside / "built/released")["solutions"][0]["objectives"]["cost"] == 3


def test_released_readers_work_under_their_old_paths_and_names(outside):
    assert shell(outside / "built/readers") == ""


@VERSIONS
def test_the_tutorials_construction_takes_the_place_of_ours(outside, version):
    takt("generate", "leveling", "station")
    settings = ["--set", "search.operators=positional_weight|shift"]
    found = solve("station", *settings, program=outside / f"built/{version}with_positional_weight")
    assert found["solutions"]
    assert accepted(found, "positional_weight") > 0
    assert accepted(found, "priority_rule") == 0


@VERSIONS
def test_the_tutorials_operator_and_problem_work(outside, version):
    for name in ("mine", "built"):
        Path(name).symlink_to(outside / name)
    assert len(Path("mine/new_operator.cpp").read_text().splitlines()) < 50
    assert len(Path("mine/new_problem.cpp").read_text().splitlines()) < 200
    takt("generate", "leveling", "station", "--set", "instance.objective=makespan")
    settings = ["--set", "operator.reverse.length=3", "--set", "instance.pareto=cost|makespan"]
    assert accepted(solve("station", *settings, program=f"built/{version}with_reverse"), "reverse") > 0

    own = {"program": f"built/{version}with_changeover"}
    assert solve("mine/paint-booth.json", "--threads", 2, **own)["solutions"][0]["objectives"] == {"tardiness": 3}
    takt("check", "mine/paint-booth.json", "out/plan.xlsx", **own)
    takt("batch", "mine/paint-booth.json", "--seeds", 2, "--iterations", 500, "--out", "batch", **own)
    assert result("batch/runs/mine/paint-booth.json/default/seed-2")["problem"] == "changeover"


def test_the_tutorials_destroy_recombination_and_acceptance_rule_work(outside):
    takt("generate", "leveling", "station", "--set", "instance.objective=makespan")
    own = {"program": outside / "built/with_method"}
    common = ["station", "--set", "instance.pareto=cost|makespan"]
    runs = [solve(*common, "--set", f"search.acceptance={rule}", **own) for rule in ("margin", "descent")]
    assert accepted(runs[0], "chain_destroy") > 0
    assert runs[0]["run"]["operators"] != runs[1]["run"]["operators"]
    bred = solve(ROOT / "examples/fuselage-station", "--set", "search.population=on", **own)
    assert accepted(bred, "one_point") > 0


@pytest.mark.parametrize("goal", ["objective=makespan", "pareto=cost|makespan"])
def test_the_preset_builtin_is_takts_own_default_whatever_a_program_has_added(outside, goal):
    common = [ROOT / "examples/fuselage-station", "--set", f"instance.{goal}"]
    expected = solve(*common)
    configs = ["--config", "builtin", "--config", "default", "--set", "operator.reverse.weight=5"]
    takt("batch", *common, *configs, "--iterations", 1500, "--out", "batch", program=outside / "built/with_reverse")
    builtin, default = (
        result(f"batch/runs/examples/fuselage-station/{name}/seed-1") for name in ("builtin", "default")
    )
    assert builtin["solutions"] == expected["solutions"]
    assert [builtin["run"][part] for part in ("config", "operators")] == [
        expected["run"][part] for part in ("config", "operators")
    ]
    assert default["run"]["config"]["operator.reverse.weight"] == 5


def test_a_missing_dependency_is_fatal_only_if_takt_is_required(outside):
    lines = "project(mine CXX)", "find_package(takt ${MODE})", 'message(STATUS "found=${takt_FOUND}")'
    Path("CMakeLists.txt").write_text("\n".join(["cmake_minimum_required(VERSION 3.22)", *lines]))
    command = ["cmake", "-B", "built", f"-DCMAKE_PREFIX_PATH={outside}/prefix", "-DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON"]
    assert "found=0" in shell(*command, "-DMODE=QUIET")
    done = subprocess.run([*command, "-DMODE=REQUIRED"], capture_output=True, text=True)
    assert done.returncode != 0
    assert "not found: fmt" in done.stderr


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
