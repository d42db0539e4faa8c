"""One operator's tasks in the model of assignment: their limits and their switches."""

from collections import defaultdict
from itertools import permutations

from cases import Row
from ortools.sat.python import cp_model

from .common import Job, whole


class Route:
    def __init__(self, model: cp_model.CpModel, tasks: dict[str, Row], jobs: dict[str, Job]) -> None:
        """`does` has the tasks that the operator could join, and `jobs` those among them that take time."""
        self.model, self.tasks = model, tasks
        self.jobs = {task: job.span() for task, job in jobs.items() if task in tasks}
        self.does = {task: model.new_bool_var("") for task in tasks}
        self.busy = [model.new_optional_interval_var(*span, self.does[task], "") for task, span in self.jobs.items()]

    def add_limit(self, limit: Row) -> None:
        """A sliding limit needs pinned starts, and no pauses."""
        rates = {task: rate for task in self.jobs if (rate := whole(self.tasks[task], "ergo:" + limit["method"]))}
        durations = {task: whole(self.tasks[task], "duration") for task in rates}
        most, window = int(limit["limit"]), whole(limit, "window")
        if not window:
            self.model.add(sum(rate * durations[task] * self.does[task] for task, rate in rates.items()) <= most)
            return
        spans = {task: (start := int(self.tasks[task]["start"]), start + durations[task]) for task in rates}
        for opening in sorted({time for start, end in spans.values() for time in (start, end - window)}):
            inside = {task: min(end, opening + window) - max(start, opening) for task, (start, end) in spans.items()}
            self.model.add(
                sum(rates[task] * time * self.does[task] for task, time in inside.items() if time > 0) <= most
            )

    def count_switches(self, horizon: int) -> cp_model.LinearExpr:
        """Two tasks of a group are joined if the gap between them is itself a job of this operator's."""
        model = self.model
        groups: dict[str, list[str]] = defaultdict(list)
        for task in self.jobs:
            groups[self.tasks[task].get("group", "")].append(task)
        runs = []
        for members in groups.values():
            joined = {}
            for a, b in permutations(members, 2):
                first, second = self.tasks[a], self.tasks[b]
                if whole(first, "start") + whole(first, "duration") > whole(second, "start", horizon):
                    continue
                joined[a, b] = model.new_bool_var("")
                gap = model.new_int_var(0, horizon, "")
                self.busy.append(
                    model.new_optional_interval_var(self.jobs[a][2], gap, self.jobs[b][0], joined[a, b], "")
                )
            count = model.new_int_var(0, len(members), "")
            model.add(count == sum(self.does[task] for task in members) - sum(joined.values()))
            for task in members:
                model.add(count >= self.does[task])
                for side in (0, 1):
                    model.add(sum(literal for pair, literal in joined.items() if pair[side] == task) <= self.does[task])
            runs.append(count)
        switches = model.new_int_var(0, len(self.jobs), "")
        model.add(switches >= sum(runs) - 1)
        return switches
