"""Lags and durations by the clock in leveling, against brute force that counts in hours of the clock."""

import bisect
import itertools
import json
import random
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

import pytest
from conftest import solve, takt, write_folder

MONDAY = datetime(2027, 3, 1)
CALENDAR = "days,start,end\nMon-Fri,8:00,12:00\nMon-Fri,13:00,17:00\n"
HOLIDAY = 9
WORKED = [
    h for h in range(24 * 200) if h // 24 % 7 < 5 and h // 24 != HOLIDAY and h % 24 in (8, 9, 10, 11, 13, 14, 15, 16)
]
HORIZON = 400


def worked_before(hour):
    return bisect.bisect_left(WORKED, hour) if hour >= WORKED[0] else hour - WORKED[0]


def first_hour_at(worked):
    """The first hour of the clock by which so many hours have been worked."""
    return WORKED[worked - 1] + 1 if worked > 0 else WORKED[0]


@dataclass(frozen=True)
class Task:
    length: int
    by_clock: bool
    in_bay: bool

    @property
    def floats(self):
        return self.by_clock or self.length == 0

    def end_after(self, start):
        return start + self.length if self.floats else first_hour_at(worked_before(start) + self.length)

    def start_for(self, hour, at_end):
        """The first start with which the start or the end is not before an hour. Work counts it in working time."""
        if self.floats:
            return hour - (self.length if at_end else 0)
        return WORKED[max(0, worked_before(hour) - (self.length if at_end else 0))]


@dataclass(frozen=True)
class Link:
    first: int
    second: int
    kind: str = "FS"
    lag: int = 0
    by_clock: bool = False
    in_working_time: bool = False

    @property
    def counts_work(self):
        return self.in_working_time or (self.lag != 0 and not self.by_clock)

    def hour(self, starts, ends):
        """The hour before which the second task's start or end may not be."""
        anchor = (starts if self.kind[0] == "S" else ends)[self.first]
        if not self.counts_work:
            return anchor + self.lag
        return first_hour_at(worked) if (worked := worked_before(anchor) + self.lag) > 0 else 0

    def least_start(self, tasks, starts, ends):
        return tasks[self.second].start_for(self.hour(starts, ends), self.kind[1] == "F")


def ends_of(tasks, links, starts):
    """Work whose end waits for the clock is finished only then. The links must be in order of their second tasks."""
    ends = [task.end_after(start) for task, start in zip(tasks, starts, strict=True)]
    for link in links:
        if link.kind[1] == "F" and not link.counts_work and (link.lag or tasks[link.first].by_clock):
            ends[link.second] = max(ends[link.second], link.hour(starts, ends))
    return ends


def earliest_end(tasks, links, within_a_break):
    starts = [WORKED[0]] * len(tasks)
    while worked_before(max(starts)) < HORIZON:
        before, ends = list(starts), ends_of(tasks, links, starts)
        for link in links:
            starts[link.second] = max(starts[link.second], link.least_start(tasks, before, ends))
        for cure in within_a_break:
            starts[cure] += worked_before(starts[cure]) != worked_before(tasks[cure].end_after(starts[cure]))
        if starts == before:
            return worked_before(max(ends))
    return HORIZON * 2


def shortest(tasks, links):
    """Tries each order in the bay. A cure that lies wholly within a break needs no place in that order."""
    users = [number for number, task in enumerate(tasks) if task.in_bay]
    best = HORIZON * 2
    for hidden in [[], *([number] for number in users if tasks[number].by_clock)]:
        for order in itertools.permutations(number for number in users if number not in hidden):
            turns = [Link(a, b, in_working_time=True) for a, b in itertools.pairwise(order)]
            best = min(best, earliest_end(tasks, links + turns, hidden))
    return best


def random_case(draw):
    tasks, links = [], []
    for number in range(draw.randint(4, 7)):
        kind = draw.choice(["work", "work", "work", "cure", "cure", "milestone"])
        length = draw.choice({"work": [2, 4, 4, 8, 8, 11, 16], "cure": [1, 5, 12, 24, 48, 70], "milestone": [0]}[kind])
        may_use_bay = kind == "work" or (kind == "cure" and not any(own.by_clock and own.in_bay for own in tasks))
        tasks.append(
            Task(length, kind == "cure", may_use_bay and sum(own.in_bay for own in tasks) < 4 and draw.random() < 0.7)
        )
        for first in range(number):
            if draw.random() < 1.2 / number:
                lag, by_clock = draw.choice(
                    [(0, False)] * 3 + [(3, False), (6, True), (24, True), (48, True), (-20, True)]
                )
                links.append(Link(first, number, draw.choice(["FS", "FS", "FS", "SS", "FF", "SF"]), lag, by_clock))
    return tasks, links


def write_case(name, tasks, links, as_area=False, max_lags=(), settings=""):
    rows = (
        f"t{number},{task.length} {'eh' if task.by_clock else 'h'},{('bay' if as_area else 1) if task.in_bay else ''}\n"
        for number, task in enumerate(tasks)
    )
    most = dict(max_lags)
    lags = (
        f"t{own.first},t{own.second},{own.kind},{own.lag} {'eh' if own.by_clock else 'h'},{most.get(own, '')}\n"
        for own in links
    )
    tables = {} if as_area else {"resources": "resource,capacity\nbay,1\n"}
    return write_folder(
        name,
        settings="key,value\nproblem,leveling\ntime_unit,h\nstart_date,2027-03-01\nobjective,makespan\n" + settings,
        calendars=CALENDAR,
        holidays=f"date\n{MONDAY + timedelta(HOLIDAY):%Y-%m-%d}\n",
        tasks=f"task,duration,{'area' if as_area else 'bay'}\n" + "".join(rows),
        links="from,to,type,min_lag,max_lag\n" + "".join(lags),
        **tables,
    )


def hours_in(found, key):
    entries = found["solutions"][0]["tasks"]
    return [(datetime.fromisoformat(entry[key]) - MONDAY) / timedelta(hours=1) for entry in entries]


def hold_to_brute_force(seed):
    draw = random.Random(seed)
    tasks, links = random_case(draw)
    max_lags = [(own, draw.choice([4, 10])) for own in links if own.lag >= 0 and draw.random() < 0.1]
    backs = [Link(own.second, own.first, own.kind[::-1], -most, in_working_time=True) for own, most in max_lags]
    best = shortest(tasks, links + backs)
    # A deadline keeps the search for a weekend that is long enough within the brute force's horizon.
    folder = write_case(
        f"case-{seed}", tasks, links, seed % 2, max_lags, f"cycle_time,{HORIZON // 2}\n" if backs else ""
    )
    found = solve(folder, "--threads", 1, moves=3000, status=None)
    if best > HORIZON // 2:
        assert found["status"] == "infeasible", seed
        return
    assert (found["status"], found["solutions"][0]["objectives"]["makespan"]) == ("optimal", best), seed
    starts, ends = hours_in(found, "start_at"), hours_in(found, "end_at")
    assert ends == ends_of(tasks, links, starts), seed
    assert all(starts[own.second] >= own.least_start(tasks, starts, ends) for own in links + backs), seed
    takt("check", folder, "out/result.json")


@pytest.mark.parametrize("first", range(0, 120, 40))
def test_plans_and_proofs_agree_with_brute_force(first):
    for seed in range(first, first + 40):
        hold_to_brute_force(seed)


def paint_shop(tasks, settings="", **tables):
    """It begins on Friday 5 March."""
    settings = "key,value\nproblem,leveling\ntime_unit,h\nstart_date,2027-03-05\nobjective,makespan\n" + settings
    return write_folder("shop", settings=settings, calendars=CALENDAR, tasks=tasks, **tables)


def dates_of(found):
    return {task["task"]: f"{task['start_at'][5:]} {task['end_at'][5:]}" for task in found["solutions"][0]["tasks"]}


def test_a_cure_runs_over_the_weekend_and_the_summary_says_when_it_ends():
    paint_shop("task,duration,predecessors,area\npaint,8,,booth\ncure,2 edays,paint+4 eh,booth\n")
    done = takt("solve", "shop", "--iterations", 200, "--out", "out")
    assert "finishes on Sunday 7 March at 21:00" in done.stdout
    assert dates_of(solve("shop"))["cure"] == "03-05T21:00 03-07T21:00"


@pytest.mark.parametrize(
    "limit, status", [("2027-03-05", "infeasible"), ("2027-03-07 16:00", "infeasible"), ("2027-03-07", "optimal")]
)
def test_a_cure_that_ends_within_a_break_keeps_its_date(limit, status):
    paint_shop("task,duration,predecessors\npaint,8,\ncure,2 edays,paint\n", f"cycle_time,{limit}\n")
    assert solve("shop", status=None)["status"] == status
    paint_shop(f"task,duration,predecessors,due\npaint,8,,\ncure,2 edays,paint,{limit}\n")
    assert solve("shop", status=None)["status"] == status


def test_two_cures_never_share_an_oven_within_a_break():
    tasks = "task,duration,predecessors,oven\nlay up,8,,\na,20 eh,lay up,1\nb,20 eh,lay up,1\n"
    found = solve(paint_shop(tasks, resources="resource,capacity\noven,1\n"))
    assert sorted(dates_of(found).values())[1:] == ["03-08T08:00 03-09T04:00", "03-09T08:00 03-10T04:00"]
    assert found["status"] == "feasible"
    assert "within a shift" in found["narrowed"]["scope"]


def test_slack_counts_a_lag_by_the_clock():
    # The cure is over by Monday morning if the painting ends on Friday, and only then.
    found = solve(paint_shop("task,duration,predecessors\npaint,3,\nfit,8,paint+2 edays\n"))
    assert [task["slack"] for task in found["answers"]["critical"]["tasks"]] == [5, 0]


def test_the_check_counts_a_lag_by_the_clock():
    paint_shop("task,duration,predecessors\npaint,8,\nfit,8,paint+2 edays\n")
    for start, status in [(0, 0), (8, 1)]:
        entries = [{"task": "paint", "start": start}, {"task": "fit", "start": start + 8}]
        Path("plan.json").write_text(json.dumps({"tasks": entries}))
        done = takt("check", "shop", "plan.json", status=status)
    assert "its lag of 48 h by the clock after 'paint' runs until Wed 2027-03-10 17:00" in done.stdout


def test_a_replan_counts_a_lag_from_work_that_was_done_on_saturday():
    tasks = "task,duration,predecessors,actual_end\npaint,8,,2027-03-06 14:00\ncure,1 eday,paint,\nfit,1,cure+1 eday,\n"
    found = solve(paint_shop(tasks, "status_date,2027-03-06 14:00\n"))
    assert dates_of(found)["fit"] == "03-08T14:00 03-08T15:00"


@pytest.mark.parametrize(
    "tasks, settings",
    [
        ("task,duration,predecessors,area\nlay up,8,,\na,20 eh,lay up,oven\nb,20 eh,lay up,oven\n", ""),
        (
            "task,duration,predecessors,actual_end\npaint,8,,2027-03-05 17:00\ncure,3 edays,paint,\n",
            "status_date,2027-03-06 14:00\n",
        ),
    ],
    ids=["it waits for the next shift", "it starts at a status date within a break"],
)
def test_a_cure_keeps_its_dates_when_the_project_file_is_rescheduled(tasks, settings):
    planned = dates_of(solve(paint_shop(tasks, settings)))
    Path("out/plan.project.xml").rename("shop.xml")
    assert dates_of(solve("shop.xml")) == planned


@pytest.mark.parametrize("length, lag", [(5, 0), (0, 7), (24, 0)])
def test_a_chain_too_long_to_plan_exactly_gets_a_valid_plan_and_a_true_bound(length, lag):
    count = 4000
    rows = "".join(f"t{number},{length} eh,t{number - 1}+{lag} eh\n" for number in range(1, count + 1))
    found = solve(paint_shop("task,duration,predecessors\nt0,8,\n" + rows), moves=10)
    starts, ends = hours_in(found, "start_at"), hours_in(found, "end_at")
    assert all(
        start >= before + lag and end == start + length
        for before, start, end in zip(ends, starts[1:], ends[1:], strict=False)
    )
    friday = 4 * 24
    hours = range(friday, friday + 17 + count * (length + lag))
    best = sum(hour // 24 % 7 < 5 and hour % 24 in WORKED[:8] for hour in hours)
    makespan = found["solutions"][0]["objectives"]["makespan"]
    assert found["bounds"]["makespan"] <= best <= makespan <= 1.1 * best
    assert found["status"] == "feasible" or makespan == best
    assert "too long to plan exactly" in json.dumps(found["notes"])
