"""Runs clang-tidy on every unit of a build, except those that have passed before and have not changed since.

usage: cached_tidy.py BUILD_FOLDER CACHE_FOLDER

A unit is known by a digest of all that its verdict depends on: clang-tidy's version and configuration, the compiler's
arguments, and the bytes of each file that it includes, the system's too. The project's own path is left out, so that
one clone can use the verdicts of another. Only passes are remembered.
"""

import functools
import hashlib
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


@dataclass
class Unit:
    """An entry of compile_commands.json."""

    file: str
    directory: str
    arguments: list[str]


def output_of(command: list[str], folder: Path | str) -> str:
    return subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, text=True, check=True).stdout


def read_units(build: Path) -> list[Unit]:
    """All but nanobind's and the generated file of embedded texts, each without its object file."""
    units = []
    for entry in json.loads((build / "compile_commands.json").read_text()):
        arguments = shlex.split(entry["command"])
        output = arguments.index("-o")
        del arguments[output : output + 2]
        if Path(entry["file"]).name != "embedded.cpp" and "site-packages" not in Path(entry["file"]).parts:
            units.append(Unit(entry["file"], entry["directory"], arguments))
    return units


def included_files(unit: Unit) -> list[Path]:
    """The unit's own file and all that it includes, from the rule that the compiler would give to make."""
    rule = output_of([*unit.arguments, "-M"], unit.directory).replace("\\\n", " ")
    return [Path(unit.directory, name) for name in shlex.split(rule)[1:]]


@functools.cache
def file_digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def linter(file: str) -> str:
    """clang-tidy's version, and its configuration for this file."""
    version = [line for line in output_of(["clang-tidy", "--version"], ROOT).splitlines() if "version" in line]
    return "".join(version) + output_of(["clang-tidy", "--dump-config", file, "--"], ROOT)


def unit_digest(unit: Unit, files: list[Path]) -> str:
    parts = [linter(unit.file), *unit.arguments, *(f"{file} {file_digest(file)}" for file in files)]
    return hashlib.sha256("\n".join(parts).replace(str(ROOT), "").encode()).hexdigest()


def lint(unit: Unit, build: Path, verdict: Path) -> bool:
    done = subprocess.run(["clang-tidy", "-p", str(build), "--quiet", unit.file], capture_output=True, text=True)
    if done.returncode == 0:
        verdict.touch()
    else:
        print(done.stdout + done.stderr, flush=True)
    return done.returncode == 0


def main(build: Path, cache: Path) -> int:
    cache.mkdir(parents=True, exist_ok=True)
    units = read_units(build)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        waiting = []
        for unit, files in zip(units, pool.map(included_files, units)):
            verdict = cache / unit_digest(unit, files)
            if not verdict.exists():
                waiting.append((sum(file.stat().st_size for file in files if ROOT in file.parents), unit, verdict))
        # The largest go first, so that no core waits for one of them at the end.
        waiting.sort(key=lambda job: -job[0])
        failed = list(pool.map(lambda job: lint(job[1], build, job[2]), waiting)).count(False)
    print(f"clang-tidy: {len(units)} units, of which {len(units) - len(waiting)} are unchanged and {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve(), Path(sys.argv[2])))
