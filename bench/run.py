"""Benchmarks of takt. Every plan is checked before it counts.

sets   runs takt on sets and compares it with their bounds.csv
fronts checks caldp's fronts against the exact ones, or else against the paper's method and across seeds
rival  runs takt and CP-SAT side by side
quick  prints one quality score in about a minute, for before and after a change to the search
"""

import argparse
import csv
import json
import tempfile
from dataclasses import asdict
from pathlib import Path
from statistics import mean

from cases import Case, find_cases
from runs import Outcome, run_takt

RIVAL_SETS = ["leveling", "mrip", "racp", "aircraft-line", "assignment/ergo-289", "assignment/fixed-447"]
QUICK_SETS = ["leveling:4", "aircraft-line:7", "mrip:8", "racp", "psplib-j120:12", "mmlib100:8", "scholl-salbp2:20"]


def print_row(*cells: object) -> None:
    texts = ["-" if cell is None else f"{cell:.6g}" if isinstance(cell, float) else str(cell) for cell in cells]
    print("| " + " | ".join(texts) + " |", flush=True)


def print_header(*titles: str) -> None:
    print_row(*titles)
    print("|" + "---|" * len(titles))


def solve(case: Case, seconds: float, args: argparse.Namespace) -> Outcome:
    options = ["--threads", str(args.threads), "--seed", str(args.seed), "--config", args.config]
    outcome = run_takt(case.path, seconds, options + [f"--set={setting}" for setting in args.set], args.verifier)
    wrong_plan = outcome.value is not None and (case.infeasible or outcome.value < (case.lower or 0))
    wrong_proof = case.upper is not None and (outcome.status == "infeasible" or (outcome.bound or 0) > case.upper)
    if wrong_plan or wrong_proof:
        raise SystemExit(f"{case.path}: the result contradicts bounds.csv")
    log("takt", case, outcome, args)
    return outcome


def log(solver: str, case: Case, outcome: Outcome, args: argparse.Namespace) -> None:
    if args.log:
        with args.log.open("a") as stream:
            record = {"solver": solver, "set": case.path.parent.name, "instance": case.path.name, "upper": case.upper}
            print(json.dumps(record | asdict(outcome)), file=stream)


def gaps_of(runs: list[tuple[Case, Outcome]]) -> list[float]:
    return [100 * (run.value / case.upper - 1) for case, run in runs if case.upper and run.value is not None]


def time_to_best(run: Outcome) -> float:
    return next((seconds for seconds, value in run.trace if value == run.trace[-1][1]), 0)


def sets(args: argparse.Namespace) -> None:
    print_header(
        "set", "s", "instances", "plans", "at upper", "mean gap %", "proved", "s to best", "s in all", "MB", "values"
    )
    for spec in args.sets:
        name, _, limit = spec.partition("@")
        seconds = float(limit or args.time_limit)
        runs = [(case, solve(case, seconds, args)) for case in find_cases(args.data, name)]
        gaps = gaps_of(runs)
        print_row(
            name,
            seconds,
            len(runs),
            f"{sum(run.value is not None for _, run in runs)} of {sum(not case.infeasible for case, _ in runs)}",
            sum(gap <= 1e-9 for gap in gaps),
            round(mean(gaps), 3) if gaps else None,
            sum(run.status in ("optimal", "infeasible") for _, run in runs),
            round(sum(time_to_best(run) for _, run in runs), 1),
            round(sum(run.seconds for _, run in runs), 1),
            round(max(run.megabytes for _, run in runs)),
            " ".join(f"{run.value or 0:g}" for _, run in runs) if len(runs) <= 15 else "",
        )


def quick(args: argparse.Namespace) -> None:
    print_header("set", "mean gap to upper %")
    means = []
    for spec in args.sets or QUICK_SETS:
        runs = [(case, solve(case, args.time_limit, args)) for case in find_cases(args.data, spec)]
        means.append(mean(gaps_of(runs) + [100.0 for _, run in runs if run.value is None]))
        print_row(spec, round(means[-1], 3))
    print(f"\nscore {mean(means):.3f} (less is better)")


def covered(points: list[dict[str, float]], front: list[dict[str, float]]) -> str:
    """How many of the points the front matches or dominates."""
    count = sum(
        any(own["cost"] <= point["cost"] and own["ergonomics"] >= point["ergonomics"] - 1e-11 for own in front)
        for point in points
    )
    return f"{count} of {len(points)}"


def fronts(args: argparse.Namespace) -> None:
    print_header("instance", "status", "s", "points", "against", "covered", "hypervolume", "range over seeds %")
    for spec in args.sets:
        name, _, limit = spec.partition("@")
        seconds = float(limit or args.time_limit)
        for case in find_cases(args.data, name):
            exact = case.path.parents[1] / "fronts" / f"{case.path.name}.csv"
            seeds = range(args.seed, args.seed + args.seeds)
            runs = [solve(case, seconds, argparse.Namespace(**vars(args) | {"seed": seed})) for seed in seeds]
            if exact.exists():
                points = [
                    {key: float(value) for key, value in row.items()}
                    for row in csv.DictReader(exact.read_text().splitlines())
                ]
            else:
                endless = {"config": "moils", "set": ["search.restarts=-1"]}
                points = solve(case, seconds, argparse.Namespace(**vars(args) | endless)).objectives
            volumes = [run.value or 0 for run in runs]
            print_row(
                case.path.name,
                f"{sum(run.status == 'optimal' for run in runs)} of {len(runs)} proved",
                round(max(run.seconds for run in runs), 1),
                len(runs[0].objectives),
                "the exact front" if exact.exists() else "moils",
                ", ".join(dict.fromkeys(covered(points, run.objectives) for run in runs)),
                volumes[0],
                round(100 * (max(volumes) - min(volumes)) / mean(volumes), 3),
            )


def rival(args: argparse.Namespace) -> None:
    from cpsat.solving import comparable, run_cpsat
    from plot import plot_gaps

    results: dict[str, list[tuple[Outcome, Outcome]]] = {}
    print_header("instance", f"takt {args.time_limit:g} s", "bound", f"CP-SAT {args.rival_limit:g} s", "bound")
    with tempfile.TemporaryDirectory() as scratch:
        for spec in args.sets or RIVAL_SETS:
            for found in find_cases(args.data, spec):
                case = comparable(found, Path(scratch))
                ours = solve(case, args.time_limit, args)
                theirs = run_cpsat(case.path, args.rival_limit, args.workers, args.seed, args.verifier)
                log("cpsat", case, theirs, args)
                results.setdefault(spec, []).append((ours, theirs))
                print_row(case.path.name, ours.value, ours.bound, theirs.value, theirs.bound)
    print()
    print_header("set", "takt better", "equal", "CP-SAT better", "CP-SAT without a plan", "CP-SAT's mean excess %")
    for spec, pairs in results.items():
        values = [(ours.value or float("inf"), theirs.value or float("inf")) for ours, theirs in pairs]
        excess = [100 * (b / a - 1) for a, b in values if a + b < float("inf")]
        counts = sum(a < b for a, b in values), sum(a == b for a, b in values), sum(a > b for a, b in values)
        print_row(spec, *counts, sum(run.value is None for _, run in pairs), round(mean(excess), 2) if excess else None)
    if args.plot:
        plot_gaps(
            [pair for pairs in results.values() for pair in pairs], (args.time_limit, args.rival_limit), args.plot
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("command", choices=["sets", "fronts", "rival", "quick"])
    parser.add_argument("data", type=Path, help="the folder that holds the sets")
    parser.add_argument("sets", nargs="*", help="SET, SET:N for a sample of N, or with `sets` also SET@SECONDS")
    parser.add_argument("--time-limit", type=float, help="for takt: 10 for sets, 3 for rival, 1 for quick")
    parser.add_argument("--rival-limit", type=float, default=30)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--workers", type=int, default=8, help="CP-SAT's workers, which share the cores")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seeds", type=int, default=5, help="with fronts: how many")
    parser.add_argument("--config", default="default")
    parser.add_argument("--set", action="append", default=[])
    parser.add_argument("--verifier", type=Path, help="a checker script; DATA/../tools/verify_plan.py if it is there")
    parser.add_argument("--log", type=Path, help="appends one JSON line for each run")
    parser.add_argument("--plot", type=Path, help="with rival: where the plot of gap against time goes")
    args = parser.parse_intermixed_args()
    args.time_limit = args.time_limit or {"sets": 10.0, "fronts": 10.0, "rival": 3.0, "quick": 1.0}[args.command]
    beside = args.data.resolve().parent / "tools" / "verify_plan.py"
    args.verifier = args.verifier or (beside if beside.exists() else None)
    print(f"Plans are checked by {args.verifier.name if args.verifier else 'takt check'}.\n")
    {"sets": sets, "fronts": fronts, "rival": rival, "quick": quick}[args.command](args)


if __name__ == "__main__":
    main()
