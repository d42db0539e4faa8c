"""Benchmarks of takt. Every plan is checked before it counts.

sets     runs takt on sets and compares it with their bounds.csv
quick    prints one quality score in about a minute, for before and after a change to the search
fronts   checks caldp's fronts against the exact ones, or else against the paper's method and across seeds
rival    runs takt and CP-SAT side by side
peer     runs takt and didppy side by side, on SALBP-1
papers   prints each paper's table, or only those named; it needs no data
ablate   switches each operator and each role off in turn
parts    gives the loss without each part of the search, for each kind of instance
configs  compares --config with each of --against
scaling  compares the time for a move, and memory, at ten times the tasks
sizes    gives the wall time and memory of whole runs on large generated instances
overhead gives what a call of takt.solve from Python costs besides its search
"""

import argparse
from pathlib import Path

from ablation import ablate, configs
from fronts import fronts
from overhead import overhead
from papers import papers
from parts import parts
from quality import quick, sets
from rival import peer, rival
from scaling import scaling, sizes

# Each with its default seconds for a run of takt.
COMMANDS = {
    "sets": (sets, 10.0),
    "quick": (quick, 1.0),
    "fronts": (fronts, 10.0),
    "rival": (rival, 0.2),
    "peer": (peer, 0.2),
    "papers": (papers, 6.0),
    "ablate": (ablate, 0.5),
    "parts": (parts, 0.5),
    "configs": (configs, 1.0),
    "scaling": (scaling, 5.0),
    "sizes": (sizes, 5.0),
    "overhead": (overhead, 0.0),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("command", choices=COMMANDS)
    parser.add_argument("data", type=Path, nargs="?", help="the folder that holds the sets")
    parser.add_argument("sets", nargs="*", help="SET, SET:open, SET:N for a sample of N, or SET@SECONDS")
    parser.add_argument("--time-limit", type=float, help="for takt; each command has its own default")
    parser.add_argument("--rival-limit", type=float, default=20)
    parser.add_argument("--rival-once", action="store_true", help="one run of CP-SAT stands for all seeds")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--starts", type=int, help="takt's, if not its default")
    parser.add_argument("--moves", type=int, help="a budget for all of takt's starts together, in place of the time")
    parser.add_argument(
        "--workers",
        type=int,
        nargs="+",
        default=[],
        help="CP-SAT's, if not one a thread; of several, the best run counts",
    )
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seeds", type=int, default=3, help="with rival, fronts, ablate, parts, configs: how many")
    parser.add_argument("--operators", nargs="+", help="with ablate: only these; A+B switches two off together")
    parser.add_argument("--config", default="default")
    parser.add_argument("--against", nargs="+", default=[], help="with configs: the others")
    parser.add_argument("--set", action="append", default=[])
    parser.add_argument("--verifier", type=Path, help="a checker script; DATA/../tools/verify_plan.py if it is there")
    parser.add_argument("--log", type=Path, help="appends one JSON line for each run")
    parser.add_argument("--plot", type=Path, help="with rival: where the plot of gap against time goes")
    parser.add_argument("--graph", type=Path, help="with papers: a Scholl graph for caldp, in place of a drawn one")
    args = parser.parse_intermixed_args()
    if args.command == "papers":
        args.sets = [str(args.data), *args.sets] if args.data else []
    elif args.data is None:
        parser.error(f"{args.command} needs the data folder")
    elif (beside := args.data.resolve().parent / "tools" / "verify_plan.py").exists():
        args.verifier = args.verifier or beside
    command, seconds = COMMANDS[args.command]
    args.time_limit = args.time_limit or seconds
    print(f"Plans are checked by {args.verifier.name if args.verifier else 'takt check'}.\n")
    command(args)


if __name__ == "__main__":
    main()
