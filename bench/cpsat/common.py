"""What the models share: how they hand back a plan, and the rules of time and place."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import reduce
from math import gcd
from typing import Any, cast

from cases import Row, Tables
from ortools.sat.python import cp_model

# An entry of a result's `solutions`.
Plan = dict[str, Any]
Hints = list[tuple[cp_model.IntVar, int]]


@dataclass
class Formulation:
    objective: cp_model.LinearExprT
    # The size of one unit of the objective.
    unit: int
    read_plan: Callable[[cp_model.CpSolver], Plan]
    # The values that the deciding variables have in the greedy plan.
    hints: Hints


@dataclass
class Job:
    """A task that takes time. Its length and crew may depend on its mode."""

    interval: cp_model.IntervalVar
    crew: cp_model.LinearExprT

    def span(self) -> tuple[cp_model.LinearExprT, cp_model.LinearExprT, cp_model.LinearExprT]:
        """Its start, size and end, which OR-Tools gives no types."""
        parts = self.interval.start_expr(), self.interval.size_expr(), self.interval.end_expr()
        return cast(tuple[cp_model.LinearExprT, cp_model.LinearExprT, cp_model.LinearExprT], parts)


def choose_one(model: cp_model.CpModel, count: int) -> list[cp_model.IntVar]:
    literals = [model.new_bool_var("") for _ in range(count)]
    model.add_exactly_one(literals)
    return literals


def chosen_value(model: cp_model.CpModel, literals: list[cp_model.IntVar], values: list[int]) -> cp_model.LinearExprT:
    """The value of the one true literal. CP-SAT finds a task's exact energy through these implications."""
    if len(set(values)) == 1:
        return values[0]
    variable = model.new_int_var_from_domain(cp_model.Domain.from_values(values), "")
    model.add(variable == sum(value * literal for value, literal in zip(values, literals)))
    for literal, value in zip(literals, values):
        model.add(variable == value).only_enforce_if(literal)
    return variable


def serial_horizon(tables: Tables, longest: Iterable[int]) -> int:
    """Time for all tasks in a row, with every lag, after the last release or pinned start."""
    last = max(max(whole(row, "release"), whole(row, "start")) for row in tables["tasks"])
    lags = sum(max(0, whole(link, "min_lag"), -whole(link, "max_lag")) for link in tables.get("links", []))
    return last + lags + sum(longest)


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
    ends: dict[str, cp_model.IntVar],
    jobs: dict[str, Job],
) -> None:
    """Releases, due times, pins, links, non-parallel pairs, areas and blocks. `jobs` leaves out tasks of no length."""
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
        model.add_no_overlap(jobs[task].interval for task in dict.fromkeys(tasks) if task in jobs)

    for pair in tables.get("non_parallel", []):
        keep_apart([pair["task_a"], pair["task_b"]])
    capacities = {row["area"]: int(row["capacity"]) for row in tables.get("areas", []) if "capacity" in row}
    for area, tasks in working.items():
        if area in capacities:
            own = [jobs[task] for task in tasks if task in jobs]
            model.add_cumulative([job.interval for job in own], [job.crew for job in own], capacities[area])
        else:
            keep_apart(tasks)
    for row in tables["tasks"]:
        for area in items(row, "blocks"):
            for others in [[task] for task in working[area]] if area in capacities else [working[area]]:
                keep_apart([row["task"], *others])
