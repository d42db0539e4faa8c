"""The plot of gap against time."""

from pathlib import Path
from statistics import mean

from matplotlib.figure import Figure
from runs import Outcome


def plot_gaps(pairs: list[tuple[Outcome, Outcome]], limits: tuple[float, float], target: Path) -> None:
    """Each pair is takt's and CP-SAT's run on one instance; gaps are to the better of their final values."""
    solved = [(pair, min(values)) for pair in pairs if (values := [run.value for run in pair if run.value is not None])]
    figure = Figure(figsize=(7, 3.6), layout="constrained")
    axes = figure.subplots()
    for side, name in enumerate(["takt", "CP-SAT"]):
        times = [limits[side] / 1.1**step for step in range(100) if limits[side] / 1.1**step >= 0.02]
        axes.plot(times, [mean(pair[side].gap_at(time, best) for pair, best in solved) for time in times], label=name)
    axes.set_xscale("log")
    axes.set_yscale("symlog", linthresh=1)
    axes.set_yticks([0, 1, 2, 5, 10, 20, 50], ["0", "1", "2", "5", "10", "20", "50"])
    axes.set_ylim(bottom=0)
    axes.set_xlabel("seconds")
    axes.set_ylabel(f"mean gap in %, {len(solved)} runs")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(target, dpi=110)
