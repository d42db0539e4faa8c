"""Fronts against the exact ones, or else against the paper's method and across seeds."""

import argparse
import csv
from statistics import mean

from cases import find_cases
from tables import print_header, print_row
from trials import changed, name_and_seconds, solve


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
        name, seconds = name_and_seconds(spec, args)
        for case in find_cases(args.data, name):
            exact = case.path.parents[1] / "fronts" / f"{case.path.name}.csv"
            seeds = range(args.seed, args.seed + args.seeds)
            runs = [solve(case, seconds, changed(args, seed=seed)) for seed in seeds]
            if exact.exists():
                points = [
                    {key: float(value) for key, value in row.items()}
                    for row in csv.DictReader(exact.read_text().splitlines())
                ]
            else:
                points = solve(case, seconds, changed(args, config="moils", set=["search.restarts=-1"])).objectives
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
