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
    """A run's own seconds include loading its tables and config, so one more loading is counted beside them."""
    print_header("set", "instances", "ms beyond the search: median", "most")
    for spec in args.sets or ["psplib-j30:48"]:
        times = []
        for case in find_cases(args.data, spec):
            instance = takt.read(case.path)
            began = time.perf_counter()
            takt.read(instance)
            result = takt.solve(instance, stop=takt.stop.Schedules(5000))
            times.append(1e3 * (time.perf_counter() - began - result.run["seconds"]))
            with tempfile.TemporaryDirectory() as scratch:
                result.write(scratch)
                require_valid(case.path, Path(scratch, "result.json"), args.verifier)
        print_row(spec, len(times), round(median(times), 1), round(max(times), 1))
