"""What each part of the search is worth on each kind of instance: paired runs with and without it."""

import argparse
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from statistics import mean

from cases import Case, find_cases
from runs import Outcome
from tables import print_header, print_row
from trials import changed, name_and_seconds, solve

import takt

# The set that stands for each kind of instance.
KINDS = {
    "psplib-j120:open:8": "project",
    "mmlib-plus:6": "project-modes",
    "mrip:6": "investment-modes",
    "racp:6": "investment",
    "aircraft-line:6": "line",
    "leveling:4": "station",
    "shop-floor/mspsp:open:6": "assignment",
    "shop-floor/airbus-workforce-8h:4": "staffing",
    "shop-floor/staffing/limited-c-455": "staffing-limits",
    "assignment/ergo-289": "switches",
    "assignment/fixed-447": "pinned",
    "sizing/engine-170-setup": "sizing",
    "otto-1000-hard:3": "caldp",
    "shop-floor/alwabp2:8": "scarce",
    "caldp/tonge-70": "front",
}
CROSSOVERS = {"window_crossover", "peak_crossover", "crew_crossover", "station_crossover"}
PEAK_DESTROYS = ["peak_destroy", "crew_peak_destroy", "critical_destroy"]
Config = dict[str, str]


@dataclass(frozen=True)
class Part:
    title: str
    # Whether a run has used it. A weight is not enough, as an operator may not suit the instance.
    is_in: Callable[[Outcome], bool]
    # The settings that switch it off in a config, and the ways to switch it on, of which the best counts.
    off: Callable[[Config], Config]
    on: Callable[[Config], list[Config]]


def weights(config: Config, operators: list[str], weight: float) -> Config:
    return {key: str(weight) for name in operators if (key := f"operator.{name}.weight") in config}


def breeds(config: Config) -> bool:
    return config["search.population"] != "off"


def peak_driven(config: Config) -> list[str]:
    return ["peak_crossover"] if breeds(config) else PEAK_DESTROYS


def exact(config: Config) -> list[str]:
    return ["exact_crossover" if breeds(config) else "exact_repair"]


def with_exact(config: Config) -> Config:
    """On a line, the exact repair can only follow a destroy, and would share that with the greedy repair."""
    on_a_line = weights(config, ["critical_destroy"], 1) | weights(config, ["fill_repair"], 0)
    return weights(config, exact(config), 0.2) | on_a_line


PARTS = [
    Part(
        "recombination",
        lambda run: not CROSSOVERS.isdisjoint(run.operators),
        lambda _: {"search.population": "off"},
        lambda _: [{"search.population": "on", "population.education": effort} for effort in ("0", "100")],
    ),
    Part(
        "peak-driven operators",
        lambda run: any(name in run.operators for name in peak_driven(run.config)),
        lambda config: weights(config, peak_driven(config), 0),
        lambda config: [weights(config, peak_driven(config), 1)],
    ),
    Part(
        "exact repair",
        lambda run: any(name in run.operators for name in exact(run.config)),
        lambda config: weights(config, exact(config), 0),
        lambda config: [with_exact(config)],
    ),
    Part(
        "self-adaptation",
        lambda run: run.config["search.selection"] == "adaptive",
        lambda _: {"search.selection": "fixed", "search.growth": "1"},
        lambda _: [{"search.selection": "adaptive", "search.growth": "1.1"}],
    ),
]


def run_all(cases: list[Case], seconds: float, args: argparse.Namespace) -> list[Outcome]:
    """Every case with every seed, on one thread each and `--threads` at a time."""
    options = [changed(args, seed=args.seed + i, threads=1) for i in range(args.seeds)]
    with ThreadPoolExecutor(args.threads) as pool:
        runs = [pool.submit(solve, case, seconds, own) for case in cases for own in options]
    return [run.result() for run in runs]


def loss(having: list[Outcome], lacking: list[Outcome], seeds: int) -> tuple[float, float]:
    """The mean by which final values are worse without the part, in percent, and its 95% margin over the seeds."""
    losses = [0 if run.value is None else other.final_gap(run.value) for run, other in zip(having, lacking)]
    by_seed = [mean(losses[seed::seeds]) for seed in range(seeds)]
    low, high = takt.experiments.confidence_interval(by_seed)
    return mean(by_seed), (high - low) / 2


def worth(part: Part, cases: list[Case], seconds: float, default: list[Outcome], args: argparse.Namespace) -> str:
    """A cell of the table. It is in brackets if the default runs lack the part."""
    config = default[0].config

    def runs_with(settings: Config) -> list[Outcome]:
        # A key of the annealing would otherwise switch the population off.
        settings = {"search.population": config["search.population"]} | settings
        return run_all(cases, seconds, changed(args, set=args.set + [f"{k}={v}" for k, v in settings.items()]))

    if any(map(part.is_in, default)):
        return "{:+.2f} ± {:.2f}".format(*loss(default, runs_with(part.off(config)), args.seeds))
    ways = [runs for runs in map(runs_with, part.on(config)) if any(map(part.is_in, runs))]
    return "({:+.2f} ± {:.2f})".format(*max(loss(runs, default, args.seeds) for runs in ways)) if ways else "never runs"


def parts(args: argparse.Namespace) -> None:
    if args.seeds < 2:
        raise SystemExit("an interval needs two seeds or more")
    print("The loss without each part, in percent. A part in brackets is off by default.\n")
    print_header("kind", "set", *(part.title for part in PARTS))
    for spec in args.sets or KINDS:
        name, seconds = name_and_seconds(spec, args)
        cases = [case for case in find_cases(args.data, name) if not case.infeasible]
        default = run_all(cases, seconds, args)
        print_row(KINDS.get(name), name, *(worth(part, cases, seconds, default, args) for part in PARTS))
