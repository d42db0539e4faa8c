"""takt and CP-SAT side by side."""

import argparse
import tempfile
from pathlib import Path
from statistics import mean

from cases import Case, find_cases
from runs import Outcome
from tables import print_header, print_row
from trials import log, solve

RIVAL_SETS = ["leveling", "mrip", "racp", "aircraft-line", "assignment/ergo-289", "assignment/fixed-447"]


def best_workers(case: Case, threads: int) -> int:
    """Eight workers bring in CP-SAT's whole portfolio. On these two sets it did better with one worker a core."""
    return threads if case.path.parent.name in ("leveling", "mrip") else max(8, threads)


def rival(args: argparse.Namespace) -> None:
    # These take seconds to load, and no other command needs them.
    from cpsat.solving import comparable, run_cpsat
    from plot import plot_gaps

    results: dict[str, list[tuple[Outcome, Outcome]]] = {}
    title = f"CP-SAT {args.rival_limit:g} s"
    titles = [f"{title}, {count} workers" for count in args.workers] or [title]
    print_header("instance", f"takt {args.time_limit:g} s", "bound", *titles, "bound")
    with tempfile.TemporaryDirectory() as scratch:
        for spec in args.sets or RIVAL_SETS:
            for found in find_cases(args.data, spec):
                case = comparable(found, Path(scratch))
                ours = solve(case, args.time_limit, args)
                counts = args.workers or [best_workers(case, args.threads)]
                tries = [run_cpsat(case.path, args.rival_limit, n, args.seed, args.verifier) for n in counts]
                theirs = min(tries, key=lambda run: run.value or float("inf"))
                log("cpsat", case, theirs, args)
                results.setdefault(spec, []).append((ours, theirs))
                print_row(case.path.name, ours.value, ours.bound, *(run.value for run in tries), theirs.bound)
    print()
    print_header("set", "takt better", "equal", "CP-SAT better", "CP-SAT without a plan", "CP-SAT's mean excess %")
    for spec, pairs in results.items():
        values = [(ours.value or float("inf"), theirs.value or float("inf")) for ours, theirs in pairs]
        excess = [100 * (b / a - 1) for a, b in values if a + b < float("inf")]
        tally = sum(a < b for a, b in values), sum(a == b for a, b in values), sum(a > b for a, b in values)
        print_row(spec, *tally, sum(run.value is None for _, run in pairs), round(mean(excess), 2) if excess else None)
    if args.plot:
        plot_gaps(
            [pair for pairs in results.values() for pair in pairs], (args.time_limit, args.rival_limit), args.plot
        )
