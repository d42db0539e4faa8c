"""What a call of takt.solve costs besides its search."""

import argparse
import tempfile
import time
from pathlib import Path
from statistics import median

from cases import find_cases
from runs import require_valid
from tables import print_header, print_row

import takt


def overhead(args: argparse.Namespace) -> None:
    """A call that only constructs a plan has all the fixed costs, and so is an upper bound on them."""
    print_header("set", "instances", "ms for a call without moves: median", "most")
    for spec in args.sets or ["psplib-j30:48"]:
        times = []
        for case in find_cases(args.data, spec):
            instance = takt.read(case.path)
            began = time.perf_counter()
            result = takt.solve(instance, config={"search.operators": "none"}, stop=takt.stop.Iterations(0))
            times.append(1e3 * (time.perf_counter() - began))
            with tempfile.TemporaryDirectory() as scratch:
                result.write(scratch)
                require_valid(case.path, Path(scratch, "result.json"), args.verifier)
        print_row(spec, len(times), round(median(times), 1), round(max(times), 1))
