"""Paired comparisons, as campaigns: each operator switched off in turn, or one config against others."""

import argparse
import tempfile
from collections.abc import Sequence
from pathlib import Path

from cases import TAKT, find_cases
from runs import outcome_of, require_valid
from tables import print_header, print_row
from trials import log, name_and_seconds

import takt

# Final values often tie, so the runs are also compared after this share of their budget.
EARLY = 1 / 8


def checked_campaign(spec: str, args: argparse.Namespace, ablate: bool | Sequence[str]) -> takt.Campaign:
    """Every case with every seed, on one thread each and `--threads` at a time."""
    name, seconds = name_and_seconds(spec, args)
    cases = {case.path.name: case for case in find_cases(args.data, name) if not case.infeasible}
    with tempfile.TemporaryDirectory() as out:
        campaign = takt.batch(
            [case.path for case in cases.values()],
            out,
            configs=[args.config, *args.against],
            ablate=ablate,
            stop=takt.stop.Iterations(args.moves // (args.starts or 2)) if args.moves else takt.stop.Seconds(seconds),
            overrides=dict(setting.split("=", 1) for setting in args.set),
            seeds=args.seeds,
            seed=args.seed,
            starts=args.starts,
            jobs=args.threads,
            quiet=True,
            program=TAKT,
        )
        for run in campaign.runs.to_dict("records"):
            if run["error"] or run["status"] == "pending":
                raise SystemExit(f"{run['key']}: {run['error'] or 'interrupted'}")
            result = Path(out, "runs", run["key"], run["config"], f"seed-{run['seed']}", "result.json")
            record = takt.Record.read(result)
            if record.has_plan:
                require_valid(cases[run["instance"]].path, result, args.verifier)
            log(f"takt {run['config']}", cases[run["instance"]], outcome_of(record), args)
    return campaign


def compare(args: argparse.Namespace, ablate: bool | Sequence[str]) -> None:
    print(f"The change from {Path(args.config).stem}, in percent; more is worse.\n")
    print_header("set", "config", "at an eighth", "at the end", "95% interval", "better, equal, worse", "p (Holm)")
    for spec in args.sets:
        name, seconds = name_and_seconds(spec, args)
        campaign = checked_campaign(spec, args, ablate)
        cut = campaign.at(iterations=EARLY * args.moves) if args.moves else campaign.at(seconds=EARLY * seconds)
        for early, last in zip(cut.wilcoxon().to_dict("records"), campaign.wilcoxon().to_dict("records")):
            print_row(
                name,
                last["config"],
                *(f"{row['difference_pct']:+.2f}" for row in (early, last)),
                f"{last['low']:+.2f} to {last['high']:+.2f}",
                f"{last['better']}, {last['equal']}, {last['worse']}",
                f"{last['p_holm']:.3f}",
            )


def ablate(args: argparse.Namespace) -> None:
    compare(args, args.operators or True)


def configs(args: argparse.Namespace) -> None:
    if not args.against:
        raise SystemExit("configs needs --against")
    compare(args, False)
