"""Leveling and pulse lines: one interval a task with a variable size and demands, cumulatives with variable levels,
and redundant energy constraints."""

from collections import defaultdict
from dataclasses import dataclass

from cases import Row, Tables, settings_of
from ortools.sat.python import cp_model

from .common import Formulation, Job, Plan, add_rules, choose_one, chosen_value, serial_horizon, time_step, whole


@dataclass
class Task:
    modes: list[Row]
    durations: list[int]
    chosen: list[cp_model.IntVar]
    interval: cp_model.IntervalVar
    # By station, on a pulse line.
    within: list[cp_model.IntVar]

    def demands(self, resource: str) -> list[int]:
        return [whole(row, resource) + whole(row, "operators") * (row.get("profile") == resource) for row in self.modes]

    def work(self, resource: str) -> list[int]:
        return [demand * duration for demand, duration in zip(self.demands(resource), self.durations)]

    def total(self, values: list[int]) -> cp_model.LinearExprT:
        return sum(value * literal for value, literal in zip(values, self.chosen))


def add_levels(
    model: cp_model.CpModel, resource: Row, tasks: list[Task], cycle: int, stations: int, budget: int | None
) -> list[cp_model.IntVar]:
    """One level for each station. A filler takes what a station's level leaves of the common capacity."""
    name = resource["resource"]
    users = [task for task in tasks if any(task.work(name))]
    most = whole(resource, "capacity", sum(max(task.demands(name)) for task in users))
    if budget is not None and whole(resource, "cost", 1):
        most = min(most, budget // whole(resource, "cost", 1))
    levels = [model.new_int_var(0, most, "") for _ in range(stations)]
    intervals = [task.interval for task in users]
    demands = [chosen_value(model, task.chosen, task.demands(name)) for task in users]
    model.add(sum(task.total(task.work(name)) for task in users) <= cycle * sum(levels))
    if stations == 1:
        model.add_cumulative(intervals, demands, levels[0])
        return levels
    fillers = [model.new_fixed_size_interval_var(k * cycle, cycle, "") for k in range(stations)]
    model.add_cumulative(intervals + fillers, demands + [most - level for level in levels], most)
    for k, level in enumerate(levels):
        model.add(sum(min(task.work(name)) * task.within[k] for task in users) <= cycle * level)
    return levels


def build(model: cp_model.CpModel, tables: Tables, greedy: Plan | None) -> Formulation:
    settings = settings_of(tables)
    objective = settings.get("objective", "cost" if "cycle_time" in settings else "makespan")
    rows: dict[str, list[Row]] = defaultdict(list)
    for row in tables.get("modes") or tables["tasks"]:
        rows[row["task"]].append(row)
    count = whole(settings, "stations", 1)
    step = time_step(tables, [whole(settings, "cycle_time")] if count > 1 else [])
    serial = serial_horizon(tables, (max(whole(row, "duration") for row in own) for own in rows.values()))
    cycle = whole(settings, "cycle_time", serial) // step

    starts = {name: model.new_int_var(0, cycle * count, "") for name in rows}
    ends = {name: model.new_int_var(0, cycle * count, "") for name in rows}
    tasks: dict[str, Task] = {}
    jobs: dict[str, Job] = {}
    for name, own in rows.items():
        durations = [whole(row, "duration") // step for row in own]
        if any(durations) and not all(durations):
            raise SystemExit(f"the CP-SAT model of leveling has no task like {name}, of no duration in only some modes")
        chosen = choose_one(model, len(own))
        interval = model.new_interval_var(starts[name], chosen_value(model, chosen, durations), ends[name], "")
        within = choose_one(model, count) if count > 1 and any(durations) else []
        for k, literal in enumerate(within):
            model.add(starts[name] >= k * cycle).only_enforce_if(literal)
            model.add(ends[name] <= (k + 1) * cycle).only_enforce_if(literal)
        tasks[name] = Task(own, durations, chosen, interval, within)
        if any(durations):
            jobs[name] = Job(interval, chosen_value(model, chosen, [whole(row, "operators") for row in own]))
    add_rules(model, tables, step, starts, ends, jobs)

    budget = round(greedy["objectives"]["cost"]) if greedy and objective == "cost" else None
    costs: list[cp_model.LinearExprT] = []
    for resource in tables.get("resources", []):
        if resource.get("kind") == "consumable":
            level = sum(task.total(task.demands(resource["resource"])) for task in tasks.values())
            if "capacity" in resource:
                model.add(level <= int(resource["capacity"]))
        else:
            level = sum(add_levels(model, resource, list(tasks.values()), cycle, count, budget))
        costs.append(whole(resource, "cost", 1) * level)

    def read_plan(solver: cp_model.CpSolver) -> Plan:
        return {
            "tasks": [
                {
                    "task": name,
                    "mode": 1 + [solver.value(literal) for literal in task.chosen].index(1),
                    "start": step * solver.value(starts[name]),
                    "end": step * solver.value(ends[name]),
                }
                for name, task in tasks.items()
            ]
        }

    entries = greedy["tasks"] if greedy else []
    hints = [(starts[entry["task"]], round(entry["start"]) // step) for entry in entries]
    hints += [(tasks[entry["task"]].chosen[entry["mode"] - 1], 1) for entry in entries]
    if objective == "cost":
        return Formulation(sum(costs), 1, read_plan, hints)
    makespan = model.new_int_var(0, cycle * count, "")
    model.add_max_equality(makespan, ends.values())
    return Formulation(makespan, step, read_plan, hints)
