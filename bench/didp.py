"""One checked run of didppy on SALBP-1: the dynamic program and the bounds of Kuroiwa and Beck (2023), under their
complete anytime beam search. Its clock starts once the model is built."""

from pathlib import Path

import didppy as dp
from cases import read_tables, settings_of
from runs import Outcome, checked_value


def build(times: list[int], before: list[list[int]], cycle: int) -> dp.Model:
    """A state is the tasks that are left, and the room in the open station. A new one is opened when nothing fits."""
    model = dp.Model()
    task = model.add_object_type(number=len(times))
    left = model.add_set_var(object_type=task, target=list(range(len(times))))
    room = model.add_int_resource_var(target=0, less_is_better=False)
    model.add_base_case([left.is_empty()])
    cost = dp.IntExpr.state_cost()
    fits = [
        left.contains(i) & (time <= room) & left.isdisjoint(model.create_set_const(task, before[i]))
        for i, time in enumerate(times)
    ]
    for i, time in enumerate(times):
        model.add_transition(dp.Transition(str(i), cost, [fits[i]], [(left, left.remove(i)), (room, room - time)]))
    model.add_transition(dp.Transition("open", cost + 1, [~fit for fit in fits], [(room, cycle)]), forced=True)

    # Bin packing's bounds, by whole stations, halves and sixths.
    halves = [2 if 2 * time > cycle else int(2 * time == cycle) for time in times]
    sixths = [
        6
        if 3 * time > 2 * cycle
        else 4
        if 3 * time == 2 * cycle
        else 3
        if 3 * time > cycle
        else 2 * (3 * time == cycle)
        for time in times
    ]
    model.add_dual_bound((model.add_int_table(times)[left] - room + cycle - 1) // cycle)
    model.add_dual_bound((model.add_int_table(halves)[left] + 1) // 2 - (2 * room >= cycle).if_then_else(1, 0))
    model.add_dual_bound((model.add_int_table(sixths)[left] + 5) // 6 - (3 * room >= cycle).if_then_else(1, 0))
    return model


def run_didp(instance: Path, seconds: float, threads: int, verifier: Path | None) -> Outcome:
    tables = read_tables(instance)
    settings = settings_of(tables)
    if len(tables["equipment"]) > 1 or "takt_time" not in settings:
        raise SystemExit("the dynamic program of lines has one equipment and a takt time")
    names = [row["task"] for row in tables["options"]]
    number = {name: i for i, name in enumerate(names)}
    before: list[list[int]] = [[] for _ in names]
    for link in tables.get("links", []):
        before[number[link["to"]]].append(number[link["from"]])
    model = build([int(row["time"]) for row in tables["options"]], before, int(settings["takt_time"]))
    found = dp.CABS(model, time_limit=seconds, threads=threads, quiet=True).search()
    if found.cost is None:
        return Outcome(seconds=found.time)
    loads: list[list[str]] = []
    for transition in found.transitions:
        if transition.name == "open":
            loads.append([])
        else:
            loads[-1].append(names[int(transition.name)])
    plan = {"stations": [{"equipment": tables["equipment"][0]["equipment"], "tasks": load} for load in loads]}
    value = checked_value(instance, plan, verifier)
    bound = value if found.is_optimal else found.best_bound
    return Outcome("optimal" if found.is_optimal else "feasible", value, bound=bound, seconds=found.time)
