"""The instances of a data folder, their reference values, and their tables."""

import csv
import json
import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from takt.program import PROGRAM

TAKT = os.environ.get("TAKT", PROGRAM)
Row = dict[str, str]
Tables = dict[str, list[Row]]


@dataclass(frozen=True)
class Case:
    path: Path
    lower: float | None = None
    upper: float | None = None
    infeasible: bool = False
    # That of the plan with the value `upper`, where the set gives it.
    spread: float | None = None


def find_cases(data: Path, spec: str) -> list[Case]:
    """`spec` is a set's folder or one instance, under made/, public/ or `data` itself.

    SET:open keeps the instances whose optimum is not known. SET:N and SET:open:N take N evenly.
    """
    name, *filters = spec.split(":")
    count = next((word for word in filters if word != "open"), "")
    path = next((folder / name for folder in [data / "made", data / "public", data] if (folder / name).exists()), None)
    if path is None:
        raise SystemExit(f"{data} has no set or instance {name}")
    single = path.is_file() or (path / "settings.csv").exists()
    known = read_bounds(path.parent if single else path)
    paths = (
        [path] if single else sorted(entry for entry in path.iterdir() if entry.name not in ("bounds.csv", "LICENSE"))
    )
    cases = [known.get(entry.name, Case(entry)) for entry in paths]
    if "open" in filters:
        cases = [case for case in cases if case.lower != case.upper]
    if not count or int(count) >= len(cases):
        return cases
    return [cases[(2 * i + 1) * len(cases) // (2 * int(count))] for i in range(int(count))]


def read_bounds(folder: Path) -> dict[str, Case]:
    def value(text: str) -> float | None:
        return float(text) if text and text != "infeasible" else None

    table = folder / "bounds.csv"
    rows = csv.DictReader(table.read_text().splitlines() if table.exists() else [])
    return {
        row["instance"]: Case(
            folder / row["instance"],
            value(row["lower"]),
            value(row["upper"]),
            row["upper"] == "infeasible",
            value(row.get("spread", "")),
        )
        for row in rows
    }


def read_tables(path: Path) -> Tables:
    """Any instance's tables as text, by way of `takt convert`. Empty cells are left out."""
    with tempfile.TemporaryDirectory() as scratch:
        target = Path(scratch) / "tables.json"
        subprocess.run([TAKT, "convert", path, target], check=True, capture_output=True)
        tables: Tables = json.loads(target.read_text(), parse_int=str, parse_float=str)
    return tables


def generate(problem: str, target: Path, *options: object) -> Case:
    target.parent.mkdir(parents=True, exist_ok=True)
    subprocess.run([TAKT, "generate", problem, target, *map(str, options)], check=True, capture_output=True)
    return Case(target)


def settings_of(tables: Tables) -> Row:
    return {row["key"]: row.get("value", "") for row in tables["settings"]}


def write_folder(tables: Tables, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", newline="") as stream:
            writer = csv.DictWriter(stream, list(dict.fromkeys(column for row in rows for column in row)))
            writer.writeheader()
            writer.writerows(rows)
