"""One takt of sizing: a crew for each task, one cumulative with a variable level, and the energy constraint."""

from fractions import Fraction
from math import lcm

from cases import Tables, settings_of
from ortools.sat.python import cp_model

from .common import Formulation, Job, Plan, choose_one, chosen_value, whole


def heaviest_takt(tables: Tables) -> Tables:
    """An instance with one variant, `held`, that is the takt of the sequence with the most work."""
    sequence = [row["variant"] for row in tables["sequence"]]
    line = [row["station"] for row in tables["stations"] if "feeds" not in row]
    leads = {
        row["station"]: len(line) - 1 - line.index(row.get("feeds", row["station"])) + ("feeds" in row)
        for row in tables["stations"]
    }
    states = [
        {row["task"]: sequence[(takt + leads[row["station"]]) % len(sequence)] for row in tables["tasks"]}
        for takt in range(len(sequence))
    ]
    held = max(states, key=lambda state: sum(whole(row, state[row["task"]]) for row in tables["tasks"]))
    tasks = [
        {key: value for key, value in row.items() if key not in sequence} | {"held": row.get(held[row["task"]], "0")}
        for row in tables["tasks"]
    ]
    times = [row | {"variant": "held"} for row in tables.get("times", []) if row["variant"] == held[row["task"]]]
    return tables | {"sequence": [{"variant": "held"}], "tasks": tasks} | ({"times": times} if times else {})


def build(model: cp_model.CpModel, tables: Tables, greedy: Plan | None) -> Formulation:
    settings = settings_of(tables)
    listed = {(row["task"], int(row["workers"])): Fraction(row["time"]) for row in tables.get("times", [])}
    times = {
        row["task"]: {
            crew: listed.get((row["task"], crew), Fraction(row["held"]) / crew)
            for crew in range(
                whole(row, "min_workers", 1), whole(row, "max_workers", whole(settings, "max_workers", 4)) + 1
            )
        }
        if whole(row, "held")
        else {0: Fraction(0)}
        for row in tables["tasks"]
    }
    scale = lcm(*(time.denominator for own in times.values() for time in own.values()))
    takt = whole(settings, "takt_time") * scale
    workers = model.new_int_var(0, len(tables["stations"]) * max(map(max, times.values())), "")
    ready: dict[str, cp_model.LinearExprT] = {}
    starts, chosen, jobs, work = {}, {}, [], []
    for row in tables["tasks"]:
        task, own = row["task"], times[row["task"]]
        starts[task], end = model.new_int_var(0, takt, ""), model.new_int_var(0, takt, "")
        model.add(starts[task] >= ready.get(row["station"], 0))
        ready[row["station"]] = end
        literals, sizes = choose_one(model, len(own)), [int(time * scale) for time in own.values()]
        chosen[task] = dict(zip(own, literals))
        interval = model.new_interval_var(starts[task], chosen_value(model, literals, sizes), end, "")
        jobs.append(Job(interval, chosen_value(model, literals, list(own))))
        work += [crew * size * literal for crew, size, literal in zip(own, sizes, literals)]
    model.add_cumulative([job.interval for job in jobs], [job.crew for job in jobs], workers)
    model.add(sum(work) <= takt * workers)

    def read_plan(solver: cp_model.CpSolver) -> Plan:
        free_from = [Fraction(0)] * solver.value(workers)
        entries = []
        for task in sorted(starts, key=lambda task: solver.value(starts[task])):
            size = next(crew for crew, literal in chosen[task].items() if solver.value(literal))
            start = Fraction(solver.value(starts[task]), scale)
            end = start + times[task][size]
            crew = [worker for worker, time in enumerate(free_from) if time <= start][:size]
            for worker in crew:
                free_from[worker] = end
            entries.append(
                {"task": task, "start": float(start), "end": float(end), "workers": [worker + 1 for worker in crew]}
            )
        return {"takts": [{"tasks": entries}]}

    entries = greedy["takts"][0]["tasks"] if greedy else []
    hints = [(starts[entry["task"]], round(entry["start"] * scale)) for entry in entries]
    hints += [(chosen[entry["task"]][len(entry["workers"])], 1) for entry in entries]
    return Formulation(workers, 1, read_plan, hints)
