"""Assignment without calendars, for the objectives switches and makespan."""

from collections import defaultdict
from itertools import permutations
from typing import Any

from cases import Row, Tables, settings_of
from ortools.sat.python import cp_model

from .common import Job, PlanReader, add_rules, items, whole

# With free starts, a sliding limit is kept by a cumulative over pieces of the tasks, each counted in full in every
# window that it touches. That is safe, and gives away at most the two pieces at a window's ends.
PIECES_IN_WINDOW = 16


class Route:
    """One operator's tasks."""

    def __init__(self, model: cp_model.CpModel, tasks: dict[str, Row], starts: dict[str, cp_model.IntVar]) -> None:
        self.model, self.tasks, self.starts = model, tasks, starts
        self.does = {task: model.new_bool_var("") for task in tasks}
        self.durations = {task: whole(row, "duration") for task, row in tasks.items() if whole(row, "duration")}
        self.busy = [
            model.new_optional_fixed_size_interval_var(starts[task], duration, self.does[task], "")
            for task, duration in self.durations.items()
        ]

    def add_limit(self, limit: Row) -> None:
        rates = {task: rate for task in self.durations if (rate := whole(self.tasks[task], "ergo:" + limit["method"]))}
        most, window = int(limit["limit"]), whole(limit, "window")
        if not window:
            self.model.add(sum(rate * self.durations[task] * self.does[task] for task, rate in rates.items()) <= most)
        elif all("start" in self.tasks[task] for task in rates):
            spans = {
                task: (whole(self.tasks[task], "start"), whole(self.tasks[task], "start") + self.durations[task])
                for task in rates
            }
            for opening in sorted({time for start, end in spans.values() for time in (start, end - window)}):
                inside = {
                    task: min(end, opening + window) - max(start, opening) for task, (start, end) in spans.items()
                }
                self.model.add(
                    sum(rates[task] * time * self.does[task] for task, time in inside.items() if time > 0) <= most
                )
        else:
            piece = max(1, window // PIECES_IN_WINDOW)
            pieces = [
                (task, at, min(piece, self.durations[task] - at))
                for task in rates
                for at in range(0, self.durations[task], piece)
            ]
            shadows = [
                self.model.new_optional_fixed_size_interval_var(
                    self.starts[task] + at, length + window - 1, self.does[task], ""
                )
                for task, at, length in pieces
            ]
            self.model.add_cumulative(shadows, [rates[task] * length for task, _, length in pieces], most)

    def count_switches(self, horizon: int) -> cp_model.LinearExpr:
        """Two tasks of a group are joined if the gap between them is itself a job of this operator's."""
        model = self.model
        groups: dict[str, list[str]] = defaultdict(list)
        for task in self.durations:
            groups[self.tasks[task].get("group", "")].append(task)
        runs = []
        for members in groups.values():
            joined = {}
            for a, b in permutations(members, 2):
                if whole(self.tasks[a], "start") + self.durations[a] > whole(self.tasks[b], "start", horizon):
                    continue
                joined[a, b] = model.new_bool_var("")
                gap = model.new_int_var(0, horizon, "")
                self.busy.append(
                    model.new_optional_interval_var(
                        self.starts[a] + self.durations[a], gap, self.starts[b], joined[a, b], ""
                    )
                )
            count = model.new_int_var(0, len(members), "")
            model.add(count == sum(self.does[task] for task in members) - sum(joined.values()))
            for task in members:
                model.add(count >= self.does[task])
                for side in (0, 1):
                    model.add(sum(literal for pair, literal in joined.items() if pair[side] == task) <= self.does[task])
            runs.append(count)
        switches = model.new_int_var(0, len(self.durations), "")
        model.add(switches >= sum(runs) - 1)
        return switches


def build(model: cp_model.CpModel, tables: Tables) -> tuple[PlanReader, int]:
    settings = settings_of(tables)
    if tables.get("calendars") or settings.get("objective", "makespan") not in ("switches", "makespan"):
        raise SystemExit("the CP-SAT model of assignment has no calendars, and only switches or makespan")
    tasks = {row["task"]: row for row in tables["tasks"]}
    horizon = whole(settings, "horizon", sum(whole(row, "duration") + whole(row, "release") for row in tasks.values()))
    starts = {task: model.new_int_var(0, horizon - whole(row, "duration"), "") for task, row in tasks.items()}
    ends: dict[str, cp_model.LinearExpr] = {task: starts[task] + whole(row, "duration") for task, row in tasks.items()}
    jobs = {
        task: [
            Job(model.new_fixed_size_interval_var(starts[task], whole(row, "duration"), ""), whole(row, "operators", 1))
        ]
        if whole(row, "duration")
        else []
        for task, row in tasks.items()
    }
    add_rules(model, tables, 1, starts, ends, jobs)
    for resource in tables.get("resources", []):
        users = [
            (job, amount)
            for task, row in tasks.items()
            if (amount := whole(row, resource["resource"]))
            for job in jobs[task]
        ]
        model.add_cumulative(
            [job.interval for job, _ in users], [amount for _, amount in users], int(resource["capacity"])
        )

    routes = {
        person["operator"]: Route(
            model, {task: row for task, row in tasks.items() if row["skill"] in items(person, "skill")}, starts
        )
        for person in tables["operators"]
    }
    for task, row in tasks.items():
        model.add(
            sum(route.does[task] for route in routes.values() if task in route.does) == whole(row, "operators", 1)
        )
    for skill in dict.fromkeys(row["skill"] for row in tasks.values()):  # Redundant: each skill as a pool.
        own = [job for task, row in tasks.items() if row["skill"] == skill for job in jobs[task]]
        people = sum(skill in items(person, "skill") for person in tables["operators"])
        model.add_cumulative([job.interval for job in own], [job.crew for job in own], people)
    for limit in tables.get("limits", []):
        for name, route in routes.items():
            if limit.get("operator", name) == name:
                route.add_limit(limit)

    if settings.get("objective") == "switches":
        model.minimize(sum(route.count_switches(horizon) for route in routes.values()))
    else:
        makespan = model.new_int_var(0, horizon, "")
        model.add_max_equality(makespan, ends.values())
        model.minimize(makespan)
    for route in routes.values():
        model.add_no_overlap(route.busy)

    def read_plan(solver: cp_model.CpSolver) -> dict[str, Any]:
        crews = {
            task: [name for name, route in routes.items() if task in route.does and solver.value(route.does[task])]
            for task in tasks
        }
        times = {task: {"start": solver.value(starts[task]), "end": solver.value(ends[task])} for task in tasks}
        return {"tasks": [{"task": task, "operators": crews[task], **times[task]} for task in tasks]}

    return read_plan, 1
