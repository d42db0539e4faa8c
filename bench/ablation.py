"""Paired comparisons: each operator switched off in turn, or one config against others."""

import argparse
from concurrent.futures import ThreadPoolExecutor
from math import sqrt
from pathlib import Path
from statistics import mean, stdev

from cases import Case, find_cases
from runs import Outcome
from tables import print_header, print_row
from trials import changed, name_and_seconds, solve


def run_all(cases: list[Case], seconds: float, off: list[str], args: argparse.Namespace) -> list[Outcome]:
    """Every case with every seed, on one thread each and `--threads` at a time."""
    settings = args.set + [f"operator.{name}.weight=0" for name in off]
    options = [changed(args, seed=args.seed + i, threads=1, set=settings) for i in range(args.seeds)]
    with ThreadPoolExecutor(args.threads) as pool:
        runs = [pool.submit(solve, case, seconds, own) for case in cases for own in options]
    return [run.result() for run in runs]


def score(run: Outcome, seconds: float, reference: float) -> float:
    """The mean gap at an eighth, a quarter, half and all of the time. Final values alone tie too often."""
    return mean(run.gap_at(time, reference) for time in [seconds / 8, seconds / 4, seconds / 2, float("inf")])


def change(base: list[Outcome], others: list[Outcome], seconds: float) -> tuple[float | None, float | None]:
    """The mean change in the score over runs that are paired by instance and seed, and its standard error."""
    changes = [
        score(other, seconds, run.value) - score(run, seconds, run.value)
        for run, other in zip(base, others)
        if run.value is not None
    ]
    error = round(stdev(changes) / sqrt(len(changes)), 2) if len(changes) > 1 else None
    return round(mean(changes), 2) if changes else None, error


def ablate(args: argparse.Namespace) -> None:
    print_header("set", "without", "change in the gap, % (more is worse)", "standard error")
    for spec in args.sets:
        name, seconds = name_and_seconds(spec, args)
        cases = [case for case in find_cases(args.data, name) if not case.infeasible]
        whole = run_all(cases, seconds, [], args)
        for off in args.operators or sorted({operator for run in whole for operator in run.operators}):
            print_row(name, off, *change(whole, run_all(cases, seconds, off.split("+"), args), seconds))


def configs(args: argparse.Namespace) -> None:
    print_header("set", "config", f"change in the gap from {Path(args.config).stem}, %", "standard error")
    for spec in args.sets:
        name, seconds = name_and_seconds(spec, args)
        cases = [case for case in find_cases(args.data, name) if not case.infeasible]
        base = run_all(cases, seconds, [], args)
        for config in args.against:
            others = run_all(cases, seconds, [], changed(args, config=config))
            print_row(name, Path(config).stem, *change(base, others, seconds))
