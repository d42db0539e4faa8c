"""Time and memory as instances grow."""

import argparse
import tempfile
from pathlib import Path

from cases import Case, find_cases, generate
from tables import print_header, print_row
from trials import changed, solve

# Two instances, and an objective that keeps the search busy on both.
PAIRS = [
    ("leveling/station-e-721", "leveling/station-x-7210", "objective=cost"),
    ("assignment/equity-265", "assignment/equity-2650", "objective=makespan"),
    ("caldp/buxey-29", "caldp/scholl-297", "pareto=cost|ergonomics"),
]


def scaling(args: argparse.Namespace) -> None:
    print_header("small", "large", "µs a move", "µs a move", "ratio", "MB", "MB", "ratio")
    for *names, goal in PAIRS:
        options = changed(args, set=[*args.set, "instance." + goal])
        runs = [solve(Case(find_cases(args.data, name)[0].path), args.time_limit, options) for name in names]
        times = [1e6 * args.threads * (run.search_seconds - run.trace[0][0]) / run.moves for run in runs]
        sizes = [run.megabytes for run in runs]
        figures = [*times, times[1] / times[0], *sizes, sizes[1] / sizes[0]]
        print_row(*names, *(round(figure, 1) for figure in figures))


def sizes(args: argparse.Namespace) -> None:
    problems = ["leveling", "assignment", "sizing", "caldp"]
    print_header("tasks", "limit", *problems)
    for tasks, seconds in [(10_000, 5), (100_000, 20)]:
        cells = []
        for problem in problems:
            with tempfile.TemporaryDirectory() as scratch:
                run = solve(generate(problem, Path(scratch) / problem, "--tasks", tasks), seconds, args)
            cells.append(f"{run.seconds:.1f} s, {run.megabytes:.0f} MB")
        print_row(tasks, seconds, *cells)
