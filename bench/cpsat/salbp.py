"""SALBP-1 and SALBP-2: a literal for each task and station within the task's window."""

from graphlib import TopologicalSorter

from cases import Tables, settings_of
from ortools.sat.python import cp_model

from . import plant_lines
from .common import Formulation, Plan, whole


def work_through(times: dict[str, int], before: dict[str, set[str]]) -> dict[str, int]:
    """Each task's time and that of all before it."""
    closure: dict[str, set[str]] = {}
    for task in TopologicalSorter(before).static_order():
        closure[task] = {task}.union(*(closure[other] for other in before[task]))
    return {task: sum(times[other] for other in own) for task, own in closure.items()}


def build(model: cp_model.CpModel, tables: Tables, greedy: Plan | None) -> Formulation:
    settings = settings_of(tables)
    if len(tables["equipment"]) > 1:
        raise SystemExit("the CP-SAT model of lines has one equipment")
    if plant_lines.has_plant_rules(tables):
        return plant_lines.build(model, tables, greedy)
    times = {row["task"]: int(row["time"]) for row in tables["options"]}
    before: dict[str, set[str]] = {task: set() for task in times}
    after: dict[str, set[str]] = {task: set() for task in times}
    for link in tables.get("links", []):
        before[link["to"]].add(link["from"])
        after[link["from"]].add(link["to"])
    heads, tails, total = work_through(times, before), work_through(times, after), sum(times.values())
    if greedy is None:
        raise SystemExit("the CP-SAT model of lines takes its size from a greedy line, and there is none")
    if "takt_time" in settings:
        most_cycle = least_cycle = whole(settings, "takt_time")
        count = len(greedy["stations"])
    else:
        count = whole(settings, "stations")
        least_cycle, most_cycle = max(-(-total // count), *times.values()), round(greedy["objectives"]["cycle_time"])
    cycle = model.new_int_var(least_cycle, most_cycle, "")
    stations = model.new_int_var(-(-total // most_cycle), count, "")
    place, on = {}, {}
    for task in times:
        first, behind = max(0, heads[task] - 1) // most_cycle, max(0, tails[task] - 1) // most_cycle
        on[task] = {k: model.new_bool_var("") for k in range(first, count - behind)}
        model.add_exactly_one(on[task].values())
        place[task] = model.new_int_var(first, count - behind - 1, "")
        model.add(place[task] == sum(k * literal for k, literal in on[task].items()))
        model.add(place[task] + behind < stations)
    for link in tables.get("links", []):
        model.add(place[link["from"]] <= place[link["to"]])
    for k in range(count):
        model.add(sum(time * on[task][k] for task, time in times.items() if k in on[task]) <= cycle)
    model.add_cumulative(
        [model.new_fixed_size_interval_var(place[task], 1, "") for task in times], list(times.values()), cycle
    )

    def read_plan(solver: cp_model.CpSolver) -> Plan:
        loads = [[task for task in times if solver.value(place[task]) == k] for k in range(count)]
        return {
            "stations": [{"equipment": tables["equipment"][0]["equipment"], "tasks": load} for load in loads if load]
        }

    hints = [(place[task], k) for k, station in enumerate(greedy["stations"]) for task in station["tasks"]]
    return Formulation(stations if "takt_time" in settings else cycle, 1, read_plan, hints)
