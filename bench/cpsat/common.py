"""What the models share: how they hand back a plan, and the rules of time and place."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import reduce
from math import gcd
from typing import Any

from cases import Row, Tables
from ortools.sat.python import cp_model

# Turns a solver that has found a solution into an entry of a result's `solutions`.
PlanReader = Callable[[cp_model.CpSolver], dict[str, Any]]


@dataclass
class Job:
    """A task in one of its modes."""

    interval: cp_model.IntervalVar
    crew: int


def whole(row: Row, column: str, default: int = 0) -> int:
    return int(row[column]) if row.get(column) else default


def items(row: Row, column: str) -> list[str]:
    return [item for item in row.get(column, "").split("|") if item]


def time_step(tables: Tables, more: Iterable[int]) -> int:
    """The coarsest unit that holds every time exactly, which keeps the solver's domains small."""
    columns = ["duration", "release", "start", "min_lag", "max_lag"]
    times = [
        whole(row, column) for name in ["tasks", "modes", "links"] for row in tables.get(name, []) for column in columns
    ]
    return reduce(gcd, [*times, *more], 0) or 1


def add_rules(
    model: cp_model.CpModel,
    tables: Tables,
    step: int,
    starts: dict[str, cp_model.IntVar],
    ends: dict[str, cp_model.LinearExpr],
    jobs: dict[str, list[Job]],
) -> None:
    """Releases, due times, pins, links, non-parallel pairs, areas and blocks. `jobs` leaves out modes of no length."""
    working: dict[str, list[str]] = defaultdict(list)
    for row in tables["tasks"]:
        task = row["task"]
        model.add(starts[task] >= whole(row, "release") // step)
        if "due" in row:
            model.add(ends[task] <= whole(row, "due") // step)
        if "start" in row:
            model.add(starts[task] == whole(row, "start") // step)
        for area in items(row, "area"):
            working[area].append(task)
    for link in tables.get("links", []):
        kind = link.get("type", "FS")
        lag = (ends if kind[1] == "F" else starts)[link["to"]] - (ends if kind[0] == "F" else starts)[link["from"]]
        model.add(lag >= whole(link, "min_lag") // step)
        if "max_lag" in link:
            model.add(lag <= whole(link, "max_lag") // step)

    def keep_apart(tasks: Iterable[str]) -> None:
        model.add_no_overlap(job.interval for task in dict.fromkeys(tasks) for job in jobs[task])

    for pair in tables.get("non_parallel", []):
        keep_apart([pair["task_a"], pair["task_b"]])
    capacities = {row["area"]: int(row["capacity"]) for row in tables.get("areas", []) if "capacity" in row}
    for area, tasks in working.items():
        if area in capacities:
            own = [job for task in tasks for job in jobs[task]]
            model.add_cumulative([job.interval for job in own], [job.crew for job in own], capacities[area])
        else:
            keep_apart(tasks)
    for row in tables["tasks"]:
        for area in items(row, "blocks"):
            for others in [[task] for task in working[area]] if area in capacities else [working[area]]:
                keep_apart([row["task"], *others])
