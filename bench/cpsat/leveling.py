"""Leveling and pulse lines: optional intervals, cumulatives with variable levels, and redundant energy constraints."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from cases import Row, Tables, settings_of
from ortools.sat.python import cp_model

from .common import Job, PlanReader, add_rules, time_step, whole


@dataclass
class Mode:
    row: Row
    duration: int
    chosen: cp_model.IntVar
    interval: cp_model.IntervalVar

    def demand(self, resource: str) -> int:
        return whole(self.row, resource) + (whole(self.row, "operators") if self.row.get("profile") == resource else 0)


def add_levels(
    model: cp_model.CpModel,
    resource: Row,
    modes: dict[str, list[Mode]],
    cycle: int,
    stations: list[dict[str, cp_model.IntVar]],
) -> list[cp_model.IntVar]:
    """One level for each station. A filler takes what a station's level leaves of the common capacity."""
    name = resource["resource"]
    users = [mode for own in modes.values() for mode in own if mode.demand(name) and mode.duration]
    most = whole(resource, "capacity", sum(max(mode.demand(name) for mode in own) for own in modes.values()))
    levels = [model.new_int_var(0, most, "") for _ in stations]
    intervals = [mode.interval for mode in users]
    demands: list[cp_model.LinearExprT] = [mode.demand(name) for mode in users]
    model.add(sum(mode.demand(name) * mode.duration * mode.chosen for mode in users) <= cycle * sum(levels))
    if len(stations) == 1:
        model.add_cumulative(intervals, demands, levels[0])
        return levels
    fillers = [model.new_fixed_size_interval_var(k * cycle, cycle, "") for k in range(len(stations))]
    model.add_cumulative(intervals + fillers, demands + [most - level for level in levels], most)
    work = {task: min(mode.demand(name) * mode.duration for mode in own) for task, own in modes.items()}
    for level, within in zip(levels, stations):
        model.add(sum(work[task] * literal for task, literal in within.items()) <= cycle * level)
    return levels


def build(model: cp_model.CpModel, tables: Tables) -> tuple[PlanReader, int]:
    settings = settings_of(tables)
    rows: dict[str, list[Row]] = defaultdict(list)
    for row in tables.get("modes") or tables["tasks"]:
        rows[row["task"]].append(row)
    count = whole(settings, "stations", 1)
    step = time_step(tables, [whole(settings, "cycle_time")] if count > 1 else [])
    serial = sum(max(whole(row, "duration") for row in own) for own in rows.values())
    cycle = (
        whole(settings, "cycle_time", serial + sum(max(0, whole(link, "min_lag")) for link in tables.get("links", [])))
        // step
    )

    starts = {task: model.new_int_var(0, cycle * count, "") for task in rows}
    ends: dict[str, cp_model.LinearExpr] = {}
    modes: dict[str, list[Mode]] = defaultdict(list)
    stations: list[dict[str, cp_model.IntVar]] = [{} for _ in range(count)]
    for task, own in rows.items():
        for row in own:
            duration, chosen = whole(row, "duration") // step, model.new_bool_var("")
            modes[task].append(
                Mode(
                    row,
                    duration,
                    chosen,
                    model.new_optional_fixed_size_interval_var(starts[task], duration, chosen, ""),
                )
            )
        model.add_exactly_one(mode.chosen for mode in modes[task])
        ends[task] = model.new_int_var(0, cycle * count, "")
        model.add(ends[task] == starts[task] + sum(mode.duration * mode.chosen for mode in modes[task]))
        if count > 1 and any(mode.duration for mode in modes[task]):
            for k, within in enumerate(stations):
                within[task] = model.new_bool_var("")
                model.add(starts[task] >= k * cycle).only_enforce_if(within[task])
                model.add(ends[task] <= (k + 1) * cycle).only_enforce_if(within[task])
            model.add_exactly_one(within[task] for within in stations)
    jobs = {
        task: [Job(mode.interval, whole(mode.row, "operators")) for mode in own if mode.duration]
        for task, own in modes.items()
    }
    add_rules(model, tables, step, starts, ends, jobs)

    costs: list[cp_model.LinearExprT] = []
    for resource in tables.get("resources", []):
        if resource.get("kind") == "consumable":
            used = sum(mode.demand(resource["resource"]) * mode.chosen for own in modes.values() for mode in own)
            costs.append(whole(resource, "cost", 1) * used)
            if "capacity" in resource:
                model.add(used <= int(resource["capacity"]))
        else:
            costs += [
                whole(resource, "cost", 1) * level for level in add_levels(model, resource, modes, cycle, stations)
            ]

    def read_plan(solver: cp_model.CpSolver) -> dict[str, Any]:
        numbers = {task: 1 + [solver.value(mode.chosen) for mode in own].index(1) for task, own in modes.items()}
        times = {
            task: {"start": step * solver.value(starts[task]), "end": step * solver.value(ends[task])} for task in rows
        }
        return {"tasks": [{"task": task, "mode": numbers[task], **times[task]} for task in rows]}

    if settings.get("objective", "cost" if "cycle_time" in settings else "makespan") == "cost":
        model.minimize(sum(costs))
        return read_plan, 1
    makespan = model.new_int_var(0, cycle * count, "")
    model.add_max_equality(makespan, ends.values())
    model.minimize(makespan)
    return read_plan, step
