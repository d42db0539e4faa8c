"""The exact answers for tiny instances, by trying everything. Nothing here knows how takt works."""

import itertools
import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Task:
    duration: int
    trade: str
    crew: int
    predecessors: tuple


def orders_of(tasks):
    """Every order of the tasks' numbers that keeps their links."""
    for order in itertools.permutations(range(len(tasks))):
        if all(order.index(before) < order.index(task) for task in order for before in tasks[task].predecessors):
            yield order


def shortest_with(tasks, levels):
    """The least makespan with so many people of each trade. Some order gives it if each task starts at once."""
    if any(task.crew > levels[task.trade] for task in tasks):
        return math.inf
    best = math.inf
    for order in orders_of(tasks):
        load = {trade: [0] * sum(task.duration for task in tasks) for trade in levels}
        ends = {}
        for number in order:
            task = tasks[number]
            start = max((ends[before] for before in task.predecessors), default=0)
            while any(busy + task.crew > levels[task.trade] for busy in load[task.trade][start:][: task.duration]):
                start += 1
            ends[number] = start + task.duration
            for time in range(start, ends[number]):
                load[task.trade][time] += task.crew
        best = min(best, max(ends.values()))
    return best


def staffings(tasks, skills):
    """For each way to give every task one person who has its trade: those people, and the least makespan."""
    orders = list(orders_of(tasks))
    for people in itertools.product(*([name for name in skills if task.trade in skills[name]] for task in tasks)):
        best = math.inf
        for order in orders:
            free, ends = dict.fromkeys(people, 0), {}
            for number in order:
                start = max([free[people[number]], *(ends[before] for before in tasks[number].predecessors)])
                free[people[number]] = ends[number] = start + tasks[number].duration
            best = min(best, max(ends.values()))
        yield people, best


def fewest_stations(tasks, takt_time):
    if any(task.duration > takt_time for task in tasks):
        return math.inf
    best = math.inf
    for order in orders_of(tasks):
        stations, load = 1, 0
        for number in order:
            load += tasks[number].duration
            if load > takt_time:
                stations, load = stations + 1, tasks[number].duration
        best = min(best, stations)
    return best


def shortest_by_the_clock(durations, lags, first_weekday):
    """The worked hours of a chain that works 8:00 to 16:00 from Monday to Friday. Lags are in hours of the clock."""
    worked_hours = [hour for hour in range(24 * 60) if (first_weekday + hour // 24) % 7 < 5 and 8 <= hour % 24 < 16]
    end, ready = 0, 0
    for duration, lag in zip(durations, [*lags, 0], strict=True):
        end = next(place for place, hour in enumerate(worked_hours) if hour >= ready) + duration
        ready = worked_hours[end - 1] + 1 + lag
    return end
