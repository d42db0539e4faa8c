"""takt beside CP-SAT, or beside didppy, with a hundredth of their time."""

import argparse
import tempfile
from pathlib import Path
from statistics import mean

from cases import Case, find_cases, generate
from runs import Outcome, excess
from tables import print_header, print_row
from trials import changed, log, solve

# By problem. The `generated-` sets are made anew, with seeds that no preset was fitted on.
RIVAL_SETS = {
    "leveling": ["generated-leveling:10", "leveling:4", "mrip:8", "racp:4", "aircraft-line:4"],
    "assignment": [
        "generated-assignment:4",
        "assignment/fixed-447",
        "assignment/ergo-289",
        "assignment/equity-265",
        "shop-floor/airbus-workforce-8h:4",
        "shop-floor/airbus-workforce-24h:2",
        "shop-floor/aircraft-disassembly:3",
        "shop-floor/mspsp:4",
    ],
}
LINE_SETS = ["scholl-salbp1:12", "otto-1000-hard"]
FIRST_UNSEEN_SEED = 1000
# takt's run and the rival's, on one instance with one seed.
Pair = tuple[Outcome, Outcome]


def cases_of(spec: str, data: Path, scratch: Path) -> list[Case]:
    if not spec.startswith("generated-"):
        return find_cases(data, spec)
    name, _, count = spec.partition(":")
    problem = name.removeprefix("generated-")
    sizes = [round(50 * 14 ** (i / max(1, int(count) - 1))) for i in range(int(count))]
    shapes = ["plain", "paper"] if problem == "leveling" else ["plain"]
    return [
        generate(
            problem,
            scratch / name / f"{shapes[i % len(shapes)]}-{tasks}",
            *["--tasks", tasks, "--seed", FIRST_UNSEEN_SEED + i, "--shape", shapes[i % len(shapes)]],
        )
        for i, tasks in enumerate(sizes)
    ]


def require_agreement(case: Case, pair: Pair) -> None:
    for run, other in (pair, pair[::-1]):
        if (run.bound or 0) > other.rank() + 1e-6 or (run.status == "infeasible" and other.value is not None):
            raise SystemExit(f"{case.path}: one solver's bound contradicts the other's plan")


def print_tally(results: dict[str, list[Pair]], rival: str) -> None:
    """A bound's gap is to the better of the two plans, in the runs where both solvers have a bound."""
    print()
    outcomes = ["takt better", "equal", f"{rival} better", f"{rival}'s mean excess %"]
    print_header("set", "runs", *outcomes, "takt proved", f"{rival} proved", "takt's bound %", f"{rival}'s bound %")
    for name, pairs in results.items():
        values = [(ours.rank(), theirs.rank()) for ours, theirs in pairs]
        excesses = [excess(b, a) for a, b in values if a + b < float("inf")]
        bounds = [
            [-excess(run.bound or 0, min(both)) for run in pair]
            for pair, both in zip(pairs, values)
            if all(run.bound is not None for run in pair)
        ]
        print_row(
            name,
            len(pairs),
            sum(a < b for a, b in values),
            sum(a == b for a, b in values),
            sum(a > b for a, b in values),
            round(mean(excesses), 1) if excesses else None,
            *(sum(run.status in ("optimal", "infeasible") for run in side) for side in zip(*pairs)),
            *([round(mean(side), 1) for side in zip(*bounds)] or [None, None]),
        )


def rival(args: argparse.Namespace) -> None:
    # These take seconds to load, and no other command needs them.
    from cpsat.solving import comparable, run_cpsat
    from plot import plot_gaps

    results: dict[str, list[Pair]] = {}
    totals: dict[str, list[Pair]] = {}
    print_header("instance", "seed", f"takt {args.time_limit:g} s", "bound", f"CP-SAT {args.rival_limit:g} s", "bound")
    with tempfile.TemporaryDirectory() as scratch:
        for total, specs in ({"all": args.sets} if args.sets else RIVAL_SETS).items():
            for spec, found in [(own, case) for own in specs for case in cases_of(own, args.data, Path(scratch))]:
                case = comparable(found, Path(scratch))
                for seed in range(args.seed, args.seed + args.seeds):
                    ours = solve(case, args.time_limit, changed(args, seed=seed))
                    if seed == args.seed or not args.rival_once:
                        counts = args.workers or [args.threads]
                        tries = [run_cpsat(case.path, args.rival_limit, count, seed, args.verifier) for count in counts]
                        theirs = min(tries, key=Outcome.rank)
                        log("cpsat", case, theirs, args)
                    require_agreement(case, (ours, theirs))
                    results.setdefault(spec, []).append((ours, theirs))
                    totals.setdefault(f"**{total}**", []).append((ours, theirs))
                    values = ", ".join(f"{run.rank():g}" for run in tries)
                    print_row(case.path.name, seed, ours.value, ours.bound, values, theirs.bound)
    print_tally(results | totals, "CP-SAT")
    if args.plot:
        plot_gaps([pair for pairs in totals.values() for pair in pairs], (args.time_limit, args.rival_limit), args.plot)


def peer(args: argparse.Namespace) -> None:
    from didp import run_didp

    results: dict[str, list[Pair]] = {}
    print_header("instance", f"takt {args.time_limit:g} s", "bound", f"didppy {args.rival_limit:g} s", "bound", "upper")
    for spec in args.sets or LINE_SETS:
        for case in find_cases(args.data, spec):
            ours = solve(case, args.time_limit, args)
            theirs = run_didp(case.path, args.rival_limit, args.threads, args.verifier)
            log("didppy", case, theirs, args)
            require_agreement(case, (ours, theirs))
            results.setdefault(spec, []).append((ours, theirs))
            print_row(case.path.name, ours.value, ours.bound, theirs.value, theirs.bound, case.upper)
    print_tally(results, "didppy")
