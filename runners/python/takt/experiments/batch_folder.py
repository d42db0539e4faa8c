"""Reading the folder of a batch: runs.csv says which runs there are, and each run's result.json says the rest."""

import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from takt import _core
from takt.experiments.campaign import Campaign
from takt.experiments.gaps import EFFORTS, RUN
from takt.notes import InputError
from takt.record import OPERATOR_COLUMNS, Record

Row = dict[str, Any]
NAME_COLUMNS = ["key", "set", "instance", "config", "seed"]
VALUE_COLUMNS = ["status", "objective", "maximized", "value", "bound", "lower", "upper"]
RUN_COLUMNS = [*NAME_COLUMNS, *VALUE_COLUMNS, "time_to_best_s", *EFFORTS, "error", "build"]


class Name(NamedTuple):
    set: str
    instance: str
    config: str
    seed: int

    @property
    def key(self) -> str:
        return f"{self.set}/{self.instance}"


@dataclass
class Run:
    """A run with its record, of which the plans have been dropped but for their objectives."""

    name: Name
    listed: Row = field(default_factory=dict)
    record: Record | None = None
    error: str = ""
    written: float = 0

    @property
    def fault(self) -> str:
        """Why it failed, or what the batch has found wrong with its result."""
        return str(self.listed.get("error", "")) if self.record else self.error


def _read_listing(file: Path) -> dict[Name, Row]:
    header, *lines = _core.read_summary(file)["rows"] or [[]]
    listing = {}
    for number, line in enumerate(lines, start=2):
        row = {column: cell for column, cell in zip(header, line) if cell is not None}
        try:
            row |= {column: float((row.get(column) or "nan").replace(",", ".")) for column in ("lower", "upper")}
            listing[Name(row["set"], row["instance"], row["config"], int(row["seed"].removesuffix(".0")))] = row
        except (KeyError, ValueError):
            raise InputError(
                f"{file}, row {number}: not a run with its set, instance, config, seed and bounds"
            ) from None
    return listing


def _names_on_disk(folder: Path) -> list[Name]:
    """With the config `default` first, as the likeliest base."""
    found = (path.parts[-4:] for path in folder.glob("runs/*/*/*/seed-*") if path.name[5:].isdecimal())
    names = [Name(own, instance, config, int(seed[5:])) for own, instance, config, seed in found]
    return sorted(names, key=lambda name: (name.config != "default", name))


def _read_run(folder: Path, name: Name, listed: Row, warnings: list[str]) -> Run:
    own = folder / "runs" / name.set / name.instance / name.config / f"seed-{name.seed}"
    if not (own / "result.json").exists():
        error = own / "error.txt"
        return Run(name, listed, error=error.read_text("utf-8", "replace").strip() if error.exists() else "")
    try:
        record = Record.read(own)
    except InputError as error:
        warnings.append(str(error))
        return Run(name, listed)
    document = record.document
    document["solutions"] = [{"objectives": plan["objectives"]} for plan in document["solutions"]]
    document["run"].pop("config", None)
    return Run(name, listed, None if record.interrupted else record, written=(own / "result.json").stat().st_mtime)


def _drop_outdated(runs: list[Run]) -> int:
    """A run is outdated if its config, budget or instance differs from that of the newest run which shares it."""
    newest: dict[tuple[str, str], object] = {}
    outdated = 0
    for run in sorted(runs, key=lambda run: -run.written):
        if run.record is None:
            continue
        instance, _, rest = run.record.document["run"].get("fingerprint", "").partition("-")
        config, _, settings = rest.partition("-")
        digests = {("key", run.name.key): (instance, settings), ("config", run.name.config): config}
        if any(newest.get(owner, digest) != digest for owner, digest in digests.items()):
            run.record = None
            outdated += 1
        else:
            newest |= digests
    return outdated


def _share_reference_point(records: list[Record]) -> None:
    """Measures the fronts of one instance from one point. Outside caldp, each run has chosen its own."""
    points = [record.document["hypervolume"]["reference"] for record in records]
    if all(point == points[0] for point in points) or any(point.keys() != points[0].keys() for point in points):
        return
    signs = {name: -1 if name in records[0].document["goal"]["maximized"] else 1 for name in points[0]}
    reference = [max(sign * point[name] for point in points) for name, sign in signs.items()]

    def volume(front: list[Row]) -> float:
        return _core.hypervolume([[sign * values[name] for name, sign in signs.items()] for values in front], reference)

    for record in records:
        trace = record.document["run"]["trace"]
        for place, point in enumerate(trace):
            point["hypervolume"] = volume(trace[: place + 1])
        final = volume([plan["objectives"] for plan in record.document["solutions"]])
        record.document["hypervolume"]["value"] = final
        if trace:
            trace[-1]["hypervolume"] = final


def _improvements(record: Record) -> list[Row]:
    """The points of the trace at which the value changes; at the others only a later objective has."""
    points: list[Row] = []
    for point in record.document["run"]["trace"]:
        value = point.get(record.objective)
        if value is not None and (not points or value != points[-1]["value"]):
            points.append({effort: point.get(effort) for effort in EFFORTS} | {"value": value})
    return points


def _tabulate(runs: list[Run]) -> Campaign:
    rows: list[Row] = []
    traces: list[Row] = []
    operators: list[Row] = []
    fronts: list[Row] = []
    for run in runs:
        name = {"key": run.name.key, "config": run.name.config, "seed": run.name.seed}
        row = name | run.name._asdict() | {"status": "error" if run.error else "pending", "error": run.fault}
        rows.append(row)
        if (record := run.record) is None:
            continue
        facts, points = record.document["run"], _improvements(record)
        row |= {"status": record.status, "objective": record.objective, "maximized": record.is_maximized}
        row |= {"value": record.value, "bound": record.bounds.get(record.objective), "build": facts.get("build", "")}
        row |= {effort: facts.get(effort) for effort in EFFORTS}
        row["time_to_best_s"] = points[-1]["seconds"] if points else math.nan
        traces += [name | point for point in points]
        operators += [name | {"operator": own["name"]} | own for own in facts["operators"]]
        if not record.is_front:
            row |= {column: run.listed.get(column) for column in ("lower", "upper")}
            continue
        for number, plan in enumerate(record.document["solutions"], start=1):
            pursued = {objective: plan["objectives"][objective] for objective in record.document["goal"]["objectives"]}
            fronts.append(name | {"solution": number} | pursued)
    return Campaign(
        pd.DataFrame(rows, columns=RUN_COLUMNS).astype({"bound": float, "lower": float}),
        pd.DataFrame(traces, columns=[*RUN, *EFFORTS, "value"]) if traces else None,
        pd.DataFrame(operators, columns=[*RUN, *OPERATOR_COLUMNS]) if operators else None,
        pd.DataFrame(fronts) if fronts else None,
    )


def _troubles(runs: list[Run]) -> list[str]:
    """The runs that have no result, and those that the batch has found at odds with the table of bounds."""
    troubles = []
    if faulty := [run for run in runs if run.fault]:
        run = faulty[0]
        troubles.append(
            f"{len(faulty)} of {len(runs)} runs have an error, such as {run.name.key} with the config "
            f"{run.name.config}: {run.fault}"
        )
    if pending := sum(run.record is None and not run.error for run in runs):
        troubles.append(f"{pending} of {len(runs)} runs are not finished; the same batch again resumes")
    return troubles


def read_batch(folder: Path, everything: bool) -> tuple[Campaign, list[str]]:
    """Also returns the warnings."""
    warnings = []
    has_summary = (folder / "runs.csv").exists()
    # While a batch runs, and after it was killed, the last summary has another name.
    file = (
        folder / "runs.csv"
        if has_summary
        else max(folder.glob("runs.previous*.csv"), key=lambda file: file.stat().st_mtime, default=None)
    )
    listing = _read_listing(file) if file else {}
    unlisted = [name for name in _names_on_disk(folder) if name not in listing]
    if not listing and not unlisted:
        raise InputError(f"{folder}: not the folder of a batch, as it has neither runs.csv nor results under runs/")
    if not has_summary:
        warnings.append(f"{folder} has no runs.csv, as its batch is under way or was killed; all its results are read")
    elif unlisted and not everything:
        warnings.append(f"{folder} also holds {len(unlisted)} runs of other commands; everything=True loads them too")
        unlisted = []
    bounds = {name.key: {"lower": row["lower"], "upper": row["upper"]} for name, row in listing.items()}
    runs = [
        # Such a run may have an old result, of another budget or config.
        Run(name) if has_summary and row.get("status") == "pending" else _read_run(folder, name, row, warnings)
        for name, row in listing.items()
    ]
    runs += [_read_run(folder, name, bounds.get(name.key, {}), warnings) for name in unlisted]
    # The batch has seen to that for the runs that its summary lists.
    if (unlisted or not has_summary) and (outdated := _drop_outdated(runs)):
        warnings.append(
            f"{outdated} runs had another budget, config or instance than the newest, and count as not finished"
        )
    fronts: dict[str, list[Record]] = {}
    for run in runs:
        if run.record and run.record.is_front and run.record.has_plan:
            fronts.setdefault(run.name.key, []).append(run.record)
    for records in fronts.values():
        _share_reference_point(records)
    return _tabulate(runs), warnings + _troubles(runs)
