"""The plot of gap against time."""

from pathlib import Path

import pandas as pd
from runs import NO_PLAN, Outcome

import takt


def plot_gaps(pairs: list[tuple[Outcome, Outcome]], limits: tuple[float, float], target: Path) -> None:
    """Each pair is takt's and CP-SAT's run on one instance; gaps are to the better of their final values."""
    runs: list[dict[str, object]] = []
    traces: list[dict[str, object]] = []
    for number, pair in enumerate(pairs):
        best = min((run.value for run in pair if run.value is not None), default=None)
        for solver, run, limit in zip(["takt", "CP-SAT"], pair, limits):
            name: dict[str, object] = {"key": str(number), "config": solver, "seed": 1}
            in_time = [(seconds, value) for seconds, value in run.trace if seconds <= limit]
            runs.append(name | {"value": in_time[-1][1] if in_time else None, "upper": best, "seconds": limit})
            traces += [name | {"seconds": seconds, "value": value} for seconds, value in in_time]
    figure = takt.Campaign(pd.DataFrame(runs), pd.DataFrame(traces)).plot_convergence(cap_pct=NO_PLAN)
    (axes,) = figure.axes
    axes.set_yscale("symlog", linthresh=1)
    axes.set_yticks([0, 1, 2, 5, 10, 20, 50], ["0", "1", "2", "5", "10", "20", "50"])
    axes.set(xlim=(0.02, None), ylim=(0, None), ylabel=f"mean gap in %, {len(pairs)} runs")
    figure.savefig(target, dpi=110)
