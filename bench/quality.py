"""Sets against their bounds.csv, in full or as one quick score."""

import argparse
from statistics import mean

from cases import Case, find_cases
from runs import Outcome
from tables import print_header, print_row
from trials import name_and_seconds, solve

QUICK_SETS = ["leveling:4", "aircraft-line:7", "mrip:8", "racp", "psplib-j120:12", "mmlib100:8", "scholl-salbp2:20"]


def gaps_of(runs: list[tuple[Case, Outcome]]) -> list[float]:
    return [100 * (run.value / case.upper - 1) for case, run in runs if case.upper and run.value is not None]


def bound_gaps_of(runs: list[tuple[Case, Outcome]]) -> list[float]:
    return [100 * (1 - run.bound / case.upper) for case, run in runs if case.upper and run.bound is not None]


def time_to_best(run: Outcome) -> float:
    return next((seconds for seconds, value in run.trace if value == run.trace[-1][1]), 0)


def at_upper(case: Case, run: Outcome) -> bool:
    """Or better. Where the set has a spread, an equal value must come with that spread or a better one."""
    if not case.upper or run.value is None:
        return False
    if case.spread is None or run.value != case.upper:
        return run.value <= case.upper * (1 + 1e-11)
    return run.objectives[0]["spread"] <= case.spread


def sets(args: argparse.Namespace) -> None:
    quality = ["at upper", "mean gap %", "proved", "bound below upper %"]
    print_header("set", "s", "instances", "plans", *quality, "s to best", "s in all", "MB", "values")
    for spec in args.sets:
        name, seconds = name_and_seconds(spec, args)
        runs = [(case, solve(case, seconds, args)) for case in find_cases(args.data, name)]
        gaps, bound_gaps = gaps_of(runs), bound_gaps_of(runs)
        print_row(
            name,
            seconds,
            len(runs),
            f"{sum(run.value is not None for _, run in runs)} of {sum(not case.infeasible for case, _ in runs)}",
            sum(at_upper(case, run) for case, run in runs),
            round(mean(gaps), 3) if gaps else None,
            sum(run.status in ("optimal", "infeasible") for _, run in runs),
            round(mean(bound_gaps), 2) if bound_gaps else None,
            round(sum(time_to_best(run) for _, run in runs), 1),
            round(sum(run.seconds for _, run in runs), 1),
            round(max(run.megabytes for _, run in runs)),
            " ".join("-" if run.value is None else f"{run.value:g}" for _, run in runs) if len(runs) <= 15 else "",
        )


def quick(args: argparse.Namespace) -> None:
    print_header("set", "mean gap to upper %")
    means = []
    for spec in args.sets or QUICK_SETS:
        runs = [(case, solve(case, args.time_limit, args)) for case in find_cases(args.data, spec)]
        means.append(mean(gaps_of(runs) + [100.0 for _, run in runs if run.value is None]))
        print_row(spec, round(means[-1], 3))
    print(f"\nscore {mean(means):.3f} (less is better)")
