"""The numbers behind the figures: convergence, and the performance profiles of Dolan and Moré (2002)."""

import numpy as np
import pandas as pd

from takt.experiments.gaps import DIGITS, RUN, by_instance, configs_of, measurable, traces_of
from takt.notes import InputError

SAMPLES = 200
# The least effort that a trace can tell from none.
RESOLUTION = {"seconds": 1e-4, "iterations": 1.0, "schedules": 1.0}


def convergence(runs: pd.DataFrame, traces: pd.DataFrame, by: str, cap_pct: float | None) -> pd.DataFrame:
    counted = measurable(runs) if cap_pct is None else runs[runs["reference"].notna()]
    if counted.empty:
        raise InputError("there is no instance on which every run has a plan; cap_pct lets runs without one count")
    points = traces_of(counted, traces, by)
    ends = pd.concat([counted, points]).groupby("config")[by].max().clip(lower=RESOLUTION[by])
    first = max(points[by].min(), RESOLUTION[by])
    grid = np.unique([*np.geomspace(first, ends.max(), SAMPLES), *ends.dropna()])
    steps = {run: own.sort_values(by, kind="stable") for run, own in points.groupby(RUN)}
    without_plan = np.nan if cap_pct is None else cap_pct
    # Each instance has the same weight, however many seeds it has.
    weights = 1 / counted.groupby(["key", "config"])["seed"].transform("size") / counted["key"].nunique()
    curves = {config: np.zeros(len(grid)) for config in configs_of(runs)}
    for (key, config, seed), weight in zip(counted[RUN].to_numpy(), weights):
        own = steps.get((key, config, seed), points.iloc[:0])
        gaps = np.array([without_plan, *own["gap_pct"].clip(upper=cap_pct)])
        curves[config] += weight * gaps[np.searchsorted(own[by], grid, side="right")]
    shown = {config: np.where(grid > ends[config], np.nan, curve) for config, curve in curves.items()}
    return pd.DataFrame(shown, pd.Index(grid, name=by)).rename_axis(columns="config")


def value_ratios(runs: pd.DataFrame) -> pd.DataFrame:
    """Each config's mean against the best config's. It is infinite where a run has no plan."""
    means = by_instance(runs, runs["value"]).where(by_instance(runs, runs["value"].notna()) == 1)
    maximized = runs.groupby("key", sort=False)["maximized"].first()
    best = means.max(axis="columns").where(maximized, means.min(axis="columns"))
    distance = means.sub(best, axis="index").abs()
    # For positive values, this is the larger over the smaller.
    ratios = 1 + distance / means.abs().clip(upper=best.abs(), axis="index")
    return ratios.mask(distance == 0, 1).round(DIGITS).fillna(np.inf)


def effort_ratios(runs: pd.DataFrame, traces: pd.DataFrame, by: str, within_pct: float) -> pd.DataFrame:
    """Each config's median effort to come near the reference, against the least of any config."""
    points = traces_of(runs, traces, by)
    reached = points[points["gap_pct"] <= within_pct + 1e-6].groupby(RUN)[by].min().rename("effort")
    efforts = runs.join(reached, on=RUN)["effort"].fillna(np.inf).clip(lower=RESOLUTION[by])
    medians = by_instance(runs, efforts, "median")
    return medians.div(medians.min(axis="columns"), axis="index").fillna(np.inf)
