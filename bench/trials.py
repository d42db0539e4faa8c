"""Runs of takt under the command line's options, held against bounds.csv and logged."""

import argparse
import json
from dataclasses import asdict, replace

from cases import Case
from runs import Outcome, run_takt


def changed(args: argparse.Namespace, **options: object) -> argparse.Namespace:
    return argparse.Namespace(**vars(args) | options)


def name_and_seconds(spec: str, args: argparse.Namespace) -> tuple[str, float]:
    name, _, limit = spec.partition("@")
    return name, float(limit or args.time_limit)


def solve(case: Case, seconds: float, args: argparse.Namespace) -> Outcome:
    options = ["--threads", str(args.threads), "--seed", str(args.seed), "--config", args.config]
    if args.starts:
        options += ["--starts", str(args.starts)]
    if args.moves:
        options += ["--iterations", str(args.moves // (args.starts or 2))]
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
            print(json.dumps(record | asdict(replace(outcome, config={}))), file=stream)
