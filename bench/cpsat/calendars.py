"""Working time in the model of assignment: breaks that a task must avoid, or that lengthen it."""

from collections import defaultdict
from functools import cache
from itertools import combinations

from cases import Tables
from ortools.sat.python import cp_model

from .common import choose_one, whole

# The instants at which an operator works.
Calendar = frozenset[int]


def read_calendars(tables: Tables, horizon: int) -> dict[str, Calendar]:
    """By operator."""
    worked: dict[str, set[int]] = defaultdict(set)
    for row in tables.get("calendars", []):
        for shift in range(0, horizon, whole(row, "every", horizon)):
            worked[row["calendar"]].update(range(whole(row, "start") + shift, min(horizon, whole(row, "end") + shift)))
    calendars = {name: frozenset(instants) for name, instants in worked.items()}
    always = frozenset(range(horizon))
    return {row["operator"]: calendars[row["calendar"]] if "calendar" in row else always for row in tables["operators"]}


@cache
def breaks_of(calendar: Calendar, horizon: int) -> list[tuple[int, int]]:
    edges = [-1, *sorted(calendar), horizon]
    return [(before + 1, after) for before, after in zip(edges, edges[1:]) if after > before + 1]


@cache
def starts_by_length(crew: tuple[Calendar, ...], duration: int) -> dict[int, cp_model.Domain]:
    """For each time that a task can take with its pauses, the starts at which it does."""
    worked = sorted(frozenset.intersection(*crew))
    starts: dict[int, list[int]] = defaultdict(list)
    for first, last in zip(worked, worked[duration - 1 :]):
        starts[last + 1 - first].append(first)
    return {length: cp_model.Domain.from_values(own) for length, own in starts.items()}


def add_pauses(
    model: cp_model.CpModel,
    start: cp_model.IntVar,
    duration: int,
    crew: int,
    members: list[tuple[Calendar, cp_model.IntVar]],
) -> cp_model.IntVar:
    """The task's length, which follows from its start and from the calendars in its crew. `members` are the calendar
    of each operator who could join, and whether they do."""
    calendars = list(dict.fromkeys(calendar for calendar, _ in members))
    mixes = [mix for size in range(1, crew + 1) for mix in combinations(calendars, size)]
    cases = [(mix, *case) for mix in mixes for case in starts_by_length(mix, duration).items()]
    length = model.new_int_var_from_domain(cp_model.Domain.from_values([case[1] for case in cases] or [duration]), "")
    literals = choose_one(model, len(cases))
    for literal, (_, time, starts) in zip(literals, cases):
        model.add(length == time).only_enforce_if(literal)
        model.add_linear_expression_in_domain(start, starts).only_enforce_if(literal)
    for calendar in calendars:
        present = sum(literal for literal, case in zip(literals, cases) if calendar in case[0])
        model.add_max_equality(present, [does for own, does in members if own == calendar])
    return length
