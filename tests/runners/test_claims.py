"""Every status, bound and proved sentence of a run is held against brute force, or against second solves."""

import functools
import itertools
import math
import random
import re
from collections import Counter

from brute_force import Task, fewest_stations, shortest_by_the_clock, shortest_with, staffings
from conftest import read_rows, solve, takt, write_folder

TRADES = ["fitter", "wirer"]


def random_tasks(draw, count, longest, largest_crew=1):
    return [
        Task(
            draw.randint(1, longest),
            TRADES[number] if number < 2 else draw.choice(TRADES),
            draw.randint(1, largest_crew),
            tuple(before for before in range(number) if draw.random() < 0.2),
        )
        for number in range(count)
    ]


def lines(*rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def task_table(tasks, **columns):
    """`columns` gives the header for each further field of the tasks."""
    rows = (
        [f"t{number}", task.duration, "|".join(f"t{before}" for before in task.predecessors)]
        + [getattr(task, field) for field in columns]
        for number, task in enumerate(tasks)
    )
    return lines(["task", "duration", "predecessors", *columns.values()], *rows)


def solve_case(seed, *arguments, settings, **tables):
    print(seed, settings, tables)
    folder = write_folder(f"case-{seed}", settings=lines(["key", "value"], *settings.items()), **tables)
    found = solve(folder, "--threads", 1, *arguments, moves=600, status=None)
    assert found["instance"] == folder
    return found


def replies(found, question):
    return found.get("answers", {}).get(question, [])


def number_in(text):
    return float(re.search(r"\d+(\.\d+)?", text)[0])


def hold_result(found, objective, best, seen):
    """`best` is the true optimum, or infinite if there is no plan."""
    seen[found["status"]] += 1
    assert found["bounds"].get(objective, -math.inf) <= best
    assert found["status"] != "infeasible" or best == math.inf
    assert found["status"] != "optimal" or found["solutions"][0]["objectives"][objective] == best
    critical = found.get("answers", {}).get("critical", {"chain": [], "tasks": []})
    slack = {task["task"]: task["slack"] for task in critical["tasks"]}
    assert [step["task"] for step in critical["chain"] if slack[step["task"]] > 0] == []


def hold_what_if(reply, best, seen):
    seen[" ".join(reply["change"].split()[:2])] += reply["proved"]
    assert reply["proved"] == bool(re.search("proved to be the best|There is no plan", reply["text"])), reply
    assert reply.get("bound", -math.inf) <= best <= reply.get("value", math.inf), reply
    assert not reply["proved"] or reply.get("value", math.inf) == best, reply


def hold_leveling(seed, seen):
    draw = random.Random(seed)
    tasks = random_tasks(draw, 5, 4, largest_crew=2)
    cycle = draw.randint(5, 10)
    capacities = {trade: draw.choice([2, 3, 10, 10]) for trade in TRADES}
    found = solve_case(
        seed,
        settings={"problem": "leveling", "cycle_time": cycle},
        resources=lines(
            ["resource", "capacity"], *([trade, "" if most == 10 else most] for trade, most in capacities.items())
        ),
        tasks=task_table(tasks, trade="profile", crew="operators"),
    )
    needed = {trade: sum(task.crew for task in tasks if task.trade == trade) for trade in TRADES}
    shortest_of = functools.cache(lambda *levels: shortest_with(tasks, dict(zip(TRADES, levels, strict=True))))

    def shortest(levels):
        return shortest_of(*(min(int(levels[trade]), needed[trade]) for trade in TRADES))

    def cheapest(limit):
        crews = itertools.product(*(range(capacities[trade] + 1) for trade in TRADES))
        fitting = (crew for crew in crews if shortest(dict(zip(TRADES, crew, strict=True))) <= limit)
        return min(map(sum, fitting), default=math.inf)

    hold_result(found, "cost", cheapest(cycle), seen)
    crew = {reply["subject"]: reply["level"] for reply in replies(found, "why")}
    allowed_to_others = {
        "unless another crew grows": crew,
        "within their capacities": capacities,
        "however large": needed,
    }
    for reply in (reply for reply in replies(found, "why") if reply["proved"]):
        (words,) = (words for words in allowed_to_others if words in reply["text"])
        seen[words] += 1
        assert shortest(allowed_to_others[words] | {reply["subject"]: reply["level"] - 1}) > cycle, reply
    for reply in replies(found, "what_if"):
        trade = reply["change"].split()[-1]
        if reply["change"].startswith("A cycle"):
            best = cheapest(number_in(reply["change"]))
        elif trade in TRADES:
            best = shortest(crew | {trade: crew[trade] + 1})
        else:
            best = shortest(needed if reply["change"].startswith("Any number") else crew)
        hold_what_if(reply, best, seen)


def hold_elapsed_lags(seed, seen):
    draw = random.Random(seed)
    durations = [draw.randint(1, 10) for _ in range(3)]
    lags = [draw.choice([3, 20, 48]) for _ in range(2)]
    weekday = draw.randrange(5)
    best = shortest_by_the_clock(durations, lags, weekday)
    links = ["", *(f"{number}FS+{lag} ehrs" for number, lag in enumerate(lags, 1))]
    settings = {"time_unit": "h", "start_date": f"2027-03-0{weekday + 1}", "objective": "makespan"}
    found = solve_case(
        seed,
        settings=settings | ({"cycle_time": best} if seed % 2 else {}),
        calendars="days,start,end\nMon-Fri,8:00,16:00\n",
        resources="resource,capacity\nfitter,1\n",
        tasks=lines(
            ["task", "duration", "predecessors", "profile"],
            *zip([1, 2, 3], durations, links, ["fitter"] * 3, strict=True),
        ),
    )
    hold_result(found, "makespan", best, seen)
    for reply in replies(found, "what_if"):
        hold_what_if(reply, best, seen)


def hold_assignment(seed, seen):
    draw = random.Random(seed)
    tasks = random_tasks(draw, 4, 6)
    skills = {"P0": TRADES[:1], "P1": TRADES[1:]} | {f"P{n}": draw.sample(TRADES, draw.randint(1, 2)) for n in (2, 3)}
    objective, horizon = ("makespan", 30) if seed % 4 == 0 else ("operators", draw.randint(6, 12))
    found = solve_case(
        seed,
        settings={"problem": "assignment", "objective": objective, "horizon": horizon},
        operators=lines(["operator", "skill"], *([name, "|".join(own)] for name, own in skills.items())),
        tasks=task_table(tasks, trade="skill"),
    )

    def best_of(ways, limit):
        values = (end if objective == "makespan" else len(set(people)) for people, end in ways if end <= limit)
        return min(values, default=math.inf)

    def used(people, trade):
        return len({person for person, task in zip(people, tasks, strict=True) if task.trade == trade})

    ways = list(staffings(tasks, skills))
    hold_result(found, objective, best_of(ways, horizon), seen)
    levels = {reply["subject"]: reply["level"] for reply in replies(found, "why")}
    for reply in replies(found, "why"):
        planned = [task["operators"][0] for task in sorted(found["solutions"][0]["tasks"], key=lambda own: own["task"])]
        assert reply["level"] == used(planned, reply["subject"])
        if not reply["proved"]:
            continue
        held = levels if "unless another skill" in reply["text"] else {}
        seen["unless another skill" if held else "outright"] += 1
        most = held | {reply["subject"]: reply["level"] - 1}
        for people in (people for people, end in ways if end <= horizon):
            assert any(used(people, trade) > level for trade, level in most.items()), reply
    for reply in replies(found, "what_if"):
        if reply["change"].startswith("A horizon"):
            hold_what_if(reply, best_of(ways, number_in(reply["change"])), seen)
        else:
            with_twin = skills | {"twin": skills[reply["change"].split()[-1]]}
            hold_what_if(reply, best_of(staffings(tasks, with_twin), horizon), seen)


def hold_line_balancing(seed, seen):
    draw = random.Random(seed)
    tasks = random_tasks(draw, 5, 12)
    takt_time, stations = draw.randint(12, 18), draw.randint(2, 3)

    def shortest_takt(most):
        return next(time for time in itertools.count(1) if fewest_stations(tasks, time) <= most)

    if seed % 3 == 0:
        settings = {"problem": "caldp", "objective": "cycle_time", "stations": stations}
        found = solve_case(seed, settings=settings, tasks=task_table(tasks))
        hold_result(found, "cycle_time", shortest_takt(stations), seen)
        for reply in replies(found, "what_if"):
            hold_what_if(reply, shortest_takt(stations + 1), seen)
        return
    settings = {"problem": "caldp", "objective": "stations", "takt_time": takt_time}
    found = solve_case(seed, settings=settings, tasks=task_table(tasks))
    hold_result(found, "stations", fewest_stations(tasks, takt_time), seen)
    for reply in (reply for reply in replies(found, "why") if reply["proved"]):
        seen["why"] += 1
        assert reply["level"] == fewest_stations(tasks, takt_time)
    for reply in replies(found, "what_if"):
        hold_what_if(reply, fewest_stations(tasks, number_in(reply["change"])), seen)


def hold_sizing(seed, seen):
    """The second solves get each order of the variants as a fixed sequence, so that nothing narrows them."""
    draw = random.Random(seed)
    variants = draw.choice(["ABC", "AABC", "AAABB"])
    names = sorted(set(variants))
    tasks = lines(
        ["task", "station", *names], *([f"T{n}", f"S{n}", *(10 * draw.randint(5, 30) for _ in names)] for n in range(4))
    )
    settings = {"problem": "sizing", "objective": "workers", "takt_time": 100}
    found = solve_case(
        seed,
        "--set",
        "sizing.sequence=" + ["even", "search", "shortlist"][seed % 3],
        settings=settings,
        tasks=tasks,
        variants=lines(["variant", "share"], *Counter(variants).items()),
    )
    takt_times = [100, *(number_in(reply["change"]) for reply in replies(found, "what_if"))]
    orders = {
        min(order[turn:] + order[:turn] for turn in range(len(order))) for order in itertools.permutations(variants)
    }
    for time, order in itertools.product(takt_times, orders):
        own = lines(["key", "value"], *(settings | {"takt_time": time}).items())
        write_folder(
            f"orders-{seed}/{time:g} {''.join(order)}", settings=own, tasks=tasks, sequence=lines(["variant"], *order)
        )
    takt("batch", f"orders-{seed}", "--iterations", 600, "--starts", 1, "--out", f"batch-{seed}")
    runs = read_rows(f"batch-{seed}/runs.csv")
    best = {time: min(float(run["value"]) for run in runs if number_in(run["instance"]) == time) for time in takt_times}

    # A second solve may miss the optimum, but any plan that it finds refutes a claim that there is none so good.
    workers = found["solutions"][0]["objectives"]["workers"]
    hold_result(found, "workers", min(workers, best[100]), seen)
    (why,) = replies(found, "why")
    seen["why"] += why["proved"]
    assert not why["proved"] or why["level"] <= best[100], why
    for reply in replies(found, "what_if"):
        hold_what_if(reply, min(reply.get("value", math.inf), best[number_in(reply["change"])]), seen)


def kinds_seen(hold, seeds):
    """The kinds of claim that came up, so that a test can tell that it has checked each."""
    seen = Counter()
    for seed in range(seeds):
        hold(seed, seen)
    return set(+seen)


def test_leveling():
    why = {"unless another crew grows", "within their capacities", "however large"}
    assert kinds_seen(hold_leveling, 60) >= {"optimal", "infeasible", "A cycle", "One more", "Any number", *why}


def test_leveling_with_elapsed_lags():
    assert kinds_seen(hold_elapsed_lags, 16) >= {"optimal", "Any number"}


def test_assignment():
    claims = {"optimal", "infeasible", "outright", "unless another skill", "A horizon", "One more"}
    assert kinds_seen(hold_assignment, 60) >= claims


def test_line_balancing():
    assert kinds_seen(hold_line_balancing, 30) >= {"optimal", "why", "A takt", "One more"}


def test_sizing():
    assert kinds_seen(hold_sizing, 30) >= {"optimal", "feasible", "why", "A takt"}
