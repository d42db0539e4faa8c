"""Assignment, for makespan, operators or switches: an optional interval for each task and operator, and a redundant
cumulative for each set of skills. It has no modes, set-ups, or sliding limits on tasks that can move."""

from collections import Counter, defaultdict
from itertools import combinations

from cases import Row, Tables, settings_of
from ortools.sat.python import cp_model

from .calendars import add_pauses, breaks_of, read_calendars
from .common import Formulation, Job, Plan, add_rules, items, serial_horizon, whole
from .routes import Route

# By task: how many operators of each skill.
Needs = dict[str, Counter[str]]
# By operator.
Skills = dict[str, set[str]]


def comparable_tables(tables: Tables) -> Tables:
    """The instance with its first objective alone, and without the limits that the model cannot keep exactly."""
    goal = settings_of(tables).get("objective", "makespan").split("|")[0].replace("days", "makespan")
    settings = [row for row in tables["settings"] if row["key"] != "objective"] + [{"key": "objective", "value": goal}]
    pinned = "calendars" not in tables and all("start" in row for row in tables["tasks"])
    limits = [row for row in tables.get("limits", []) if pinned or "window" not in row]
    return {name: rows for name, rows in (tables | {"settings": settings, "limits": limits}).items() if rows}


def read_needs(tables: Tables) -> Needs:
    needs: Needs = {row["task"]: Counter() for row in tables["tasks"]}
    for row in tables.get("needs", []) + [row for row in tables["tasks"] if "skill" in row]:
        needs[row["task"]][row["skill"]] += whole(row, "operators", 1)
    return needs


def subsets(skills: set[str]) -> list[set[str]]:
    return [set(part) for size in range(1, len(skills) + 1) for part in combinations(sorted(skills), size)]


def add_crews(
    model: cp_model.CpModel, tasks: dict[str, Row], needs: Needs, skills: Skills, routes: dict[str, Route]
) -> None:
    """By Hall's condition, a crew can fill its seats if it has enough members for each set of skills."""
    leaders: dict[str, str] = {}
    for task, row in tasks.items():
        does = {name: route.does[task] for name, route in routes.items() if task in route.does}
        model.add(sum(does.values()) == needs[task].total())
        for part in subsets(set(needs[task])):
            able = sum(literal for name, literal in does.items() if skills[name] & part)
            model.add(able >= sum(needs[task][skill] for skill in part))
        for name in items(row, "crew"):
            model.add(does[name] == 1)
        if "same_crew" in row and (leader := leaders.setdefault(row["same_crew"], task)) != task:
            for route in routes.values():
                model.add(route.does.get(task, 0) == route.does.get(leader, 0))


def add_pools(
    model: cp_model.CpModel, jobs: dict[str, Job], needs: Needs, skills: Skills, works: dict[str, cp_model.LinearExprT]
) -> None:
    wanted = {skill for need in needs.values() for skill in need}
    shared = len(wanted) <= 6 and any(len(own) > 1 for own in skills.values())
    for part in subsets(wanted) if shared else [{skill} for skill in sorted(wanted)]:
        seats = {task: count for task in jobs if (count := sum(needs[task][skill] for skill in part))}
        people = model.new_int_var(0, len(skills), "")
        model.add(people == sum(works[name] for name, own in skills.items() if own & part))
        model.add_cumulative([jobs[task].interval for task in seats], list(seats.values()), people)


def build(model: cp_model.CpModel, tables: Tables, greedy: Plan | None) -> Formulation:
    settings = settings_of(tables)
    objective = settings["objective"]
    if {"modes", "setups"} & set(tables) or objective not in ("makespan", "operators", "switches"):
        raise SystemExit("the CP-SAT model of assignment has no modes or set-ups, and only three objectives")
    if "calendars" in tables and "horizon" not in settings:
        raise SystemExit("the CP-SAT model of assignment needs a horizon for its calendars")
    tasks = {row["task"]: row for row in tables["tasks"]}
    durations = {task: whole(row, "duration") for task, row in tasks.items()}
    horizon = whole(settings, "horizon", serial_horizon(tables, durations.values()))
    if greedy and objective == "makespan":
        horizon = round(greedy["objectives"]["makespan"])
    needs = read_needs(tables)
    skills = {row["operator"]: set(items(row, "skill")) for row in tables["operators"]}
    calendars = read_calendars(tables, horizon)
    pauses = "calendars" in tables and settings.get("pause") != "false"

    starts = {task: model.new_int_var(0, horizon - durations[task], "") for task in tasks}
    ends = {task: model.new_int_var(durations[task], horizon, "") for task in tasks}
    lengths = {
        task: model.new_int_var(time, horizon if pauses and time else time, "") for task, time in durations.items()
    }
    intervals = {task: model.new_interval_var(starts[task], lengths[task], ends[task], "") for task in tasks}
    jobs = {task: Job(intervals[task], needs[task].total()) for task in tasks if durations[task]}
    add_rules(model, tables, 1, starts, ends, jobs)
    for resource in tables.get("resources", []):
        amounts = {task: amount for task in jobs if (amount := whole(tasks[task], resource["resource"]))}
        model.add_cumulative([intervals[task] for task in amounts], list(amounts.values()), int(resource["capacity"]))

    routes = {
        name: Route(model, {task: row for task, row in tasks.items() if own & set(needs[task])}, jobs)
        for name, own in skills.items()
    }
    add_crews(model, tasks, needs, skills, routes)
    for task in jobs if pauses else []:
        members = [(calendars[name], route.does[task]) for name, route in routes.items() if task in route.does]
        model.add(lengths[task] == add_pauses(model, starts[task], durations[task], needs[task].total(), members))
    works: dict[str, cp_model.LinearExprT] = defaultdict(lambda: 1)
    for name, route in routes.items():
        for start, end in [] if pauses else breaks_of(calendars[name], horizon):
            route.busy.append(model.new_fixed_size_interval_var(start, end - start, ""))
        for limit in tables.get("limits", []):
            if limit.get("operator", name) == name:
                route.add_limit(limit)
        if objective == "operators":
            works[name] = model.new_bool_var("")
            model.add_max_equality(works[name], [0, *(route.does[task] for task in route.jobs)])
    add_pools(model, jobs, needs, skills, works)

    goal: cp_model.LinearExprT
    if objective == "makespan":
        goal = model.new_int_var(0, horizon, "")
        model.add_max_equality(goal, ends.values())
    elif objective == "operators":
        goal = sum(works.values())
    else:
        goal = sum(route.count_switches(horizon) for route in routes.values())
    for route in routes.values():
        model.add_no_overlap(route.busy)

    def read_plan(solver: cp_model.CpSolver) -> Plan:
        crews = {
            task: [name for name, route in routes.items() if task in route.does and solver.value(route.does[task])]
            for task in tasks
        }
        times = {task: {"start": solver.value(starts[task]), "end": solver.value(ends[task])} for task in tasks}
        return {"tasks": [{"task": task, "operators": crews[task], **times[task]} for task in tasks]}

    entries = greedy["tasks"] if greedy else []
    hints = [(starts[entry["task"]], round(entry["start"])) for entry in entries]
    hints += [(routes[name].does[entry["task"]], 1) for entry in entries for name in entry["operators"]]
    return Formulation(goal, 1, read_plan, hints)
