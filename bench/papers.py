"""Each paper's table, on generated instances of its shape, with its method beside takt's default."""

import argparse
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import mean

from cases import TAKT, Case, generate
from runs import Outcome
from tables import print_header, print_row
from trials import changed, solve

STATION_TASKS = dict(zip("ABCDEFG", [90, 159, 455, 455, 721, 486, 165]))
# The paper stops its clock after 1, 15 and 30 minutes.
CLOCK_SHARES = [1 / 30, 1 / 2, 1]


def run(case: Case, config: str, args: argparse.Namespace, *sets: str) -> Outcome:
    return solve(case, args.time_limit, changed(args, config=config, set=[*args.set, *sets]))


def values_over_time(outcome: Outcome, limit: float) -> str:
    found = ([value for seconds, value in outcome.trace if seconds <= share * limit] for share in CLOCK_SHARES)
    return ", ".join(f"{min(values):g}" if values else "-" for values in found)


def leveling(folder: Path, args: argparse.Namespace) -> None:
    times = ", ".join(f"{share * args.time_limit:.2g}" for share in CLOCK_SHARES)
    print(f"Borreguero et al. 2021, tables 7 to 9: operators after {times} s\n")
    print_header("station", "tasks", "serial", "exact", "peak-lns", "default", "bound")
    for number, (name, tasks) in enumerate(STATION_TASKS.items()):
        case = generate("leveling", folder / name, "--shape=paper", "--tasks", tasks, "--seed", args.seed + number)
        runs = [run(case, config, args) for config in ("exact", "peak-lns", "default")]
        values = (values_over_time(outcome, args.time_limit) for outcome in runs)
        print_row(name, tasks, run(case, "serial", args).value, *values, runs[-1].bound)


def ergonomics(folder: Path, args: argparse.Namespace) -> None:
    print("Arkhipov et al. 2018, section 5: switches\n")
    print_header("instance", "method", "switches", "bound", "status", "s")
    for shape in ("ergonomic", "pinned"):
        case = generate("assignment", folder / shape, "--shape", shape, "--seed", args.seed)
        for config in ("two-phase", "default"):
            outcome = run(case, config, args)
            print_row(shape, config, outcome.value, outcome.bound, outcome.status, round(outcome.seconds, 1))


def equity(folder: Path, args: argparse.Namespace) -> None:
    print("Lovato et al. 2022, table 2: fair loads\n")
    case = generate("assignment", folder / "equity", "--shape=equity", "--seed", args.seed)
    names = ["days", "sum_max", "mdi"]
    print_header("method", *names, "status", "s")
    for method, outcome in {
        "sum_max alone": run(case, "default", args, "instance.objective=days|sum_max"),
        "staircase": run(case, "staircase", args),
        "default": run(case, "default", args),
    }.items():
        values = outcome.objectives[0] if outcome.objectives else {}
        print_row(method, *map(values.get, names), outcome.status, round(outcome.seconds, 1))


def sizing(folder: Path, args: argparse.Namespace) -> None:
    print("Battaïa et al. 2015, tables 3 and 4: workers by takt, for the first sequence of the shortlist\n", flush=True)
    print("These plans are checked by takt alone.\n", flush=True)
    case = generate("sizing", folder / "engines", "--shape=paper", "--seed", args.seed)
    options = [f"--time-limit={args.time_limit}", f"--threads={args.threads}", f"--seed={args.seed}"]
    options += [f"--set={setting}" for setting in [*args.set, "sizing.sequence=shortlist"]]
    subprocess.run([TAKT, "compare", case.path, *options], check=True)


def caldp(folder: Path, args: argparse.Namespace) -> None:
    print("Abdous et al. 2020, section 5: each front's mean against that of the first pool\n")
    graph = ["--graph", args.graph] if args.graph else []
    case = generate("caldp", folder / "line", "--shape=paper", "--seed", args.seed, *graph)
    paper, own = run(case, "moils", changed(args, threads=1)), run(case, "default", args)
    first = {name: mean(point[name] for point in paper.pool) for name in ("cost", "ergonomics")}
    print_header("lines", "points", "cost", "change %", "ergonomics", "change %", "hypervolume")
    for title, points, volume in [
        ("first pool", paper.pool, None),
        ("moils", paper.objectives, paper.value),
        ("default", own.objectives, own.value),
    ]:
        means = {name: mean(point[name] for point in points) for name in first}
        cells = [(round(value, 3), round(100 * (value / first[name] - 1), 2)) for name, value in means.items()]
        print_row(title, len(points), *cells[0], *cells[1], volume)


PAPERS: dict[str, Callable[[Path, argparse.Namespace], None]] = {
    table.__name__: table for table in (leveling, ergonomics, equity, sizing, caldp)
}


def papers(args: argparse.Namespace) -> None:
    if unknown := set(args.sets) - set(PAPERS):
        raise SystemExit(f"no paper is called {', '.join(sorted(unknown))}; there are {', '.join(PAPERS)}")
    with tempfile.TemporaryDirectory() as scratch:
        for name in args.sets or PAPERS:
            PAPERS[name](Path(scratch), args)
            print()
