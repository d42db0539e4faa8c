"""How runs are measured against each other. Every table and figure goes by these rules."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from takt.notes import InputError

# The columns that name a run in every table.
RUN = ["key", "config", "seed"]
# The statuses of runs that have no result.
UNFINISHED = ["pending", "error"]
EFFORTS = ["seconds", "iterations", "schedules"]
# Relative differences are rounded to so many digits, so that equal means tie whatever the order of their sums.
DIGITS = 11


def excess(value: ArrayLike, base: ArrayLike, maximized: ArrayLike) -> NDArray[np.float64]:
    """How much worse a value is than its base, as a share of that. Any difference from a base of 0 is infinite."""
    value, base = np.asarray(value, dtype=float), np.asarray(base, dtype=float)
    with np.errstate(divide="ignore", invalid="ignore"):
        share = np.where(maximized, base - value, value - base) / np.abs(base)
    return np.where(value == base, 0.0, share.round(DIGITS) + 0.0)


def best_of(runs: pd.DataFrame, by: list[str]) -> "pd.Series[float]":
    """For each row, the best `value` of its group."""
    values = runs.groupby(by, sort=False, dropna=False)["value"]
    return values.transform("max").where(runs["maximized"], values.transform("min"))


def configs_of(runs: pd.DataFrame) -> list[str]:
    return list(runs["config"].unique())


def comparable(runs: pd.DataFrame) -> pd.DataFrame:
    """The finished runs on the instances where every config has one."""
    finished = runs[~runs["status"].isin(UNFINISHED)]
    shared = finished[finished.groupby("key")["config"].transform("nunique") == runs["config"].nunique()]
    if shared.empty:
        raise InputError("there is no instance on which every config has a finished run; see Campaign.select")
    goals = shared.groupby("key")["objective"].unique()
    for key, objectives in goals[goals.map(len) > 1].items():
        raise InputError(f"the runs on {key} pursue {' and '.join(objectives)}, and so cannot be compared")
    return shared


def measurable(runs: pd.DataFrame) -> pd.DataFrame:
    """Those on the instances where every run has a finite gap. A mean over others would favour a config that fails."""
    return runs[(runs["gap_pct"].abs() < np.inf).groupby(runs["key"]).transform("all")]


def by_instance(runs: pd.DataFrame, values: "pd.Series[Any]", statistic: str = "mean") -> pd.DataFrame:
    """A row for each instance and a column for each config, with a statistic of the runs' values over the seeds."""
    table = values.groupby([runs["key"], runs["config"]], sort=False).agg(statistic).unstack()
    return table.reindex(index=runs["key"].unique(), columns=configs_of(runs))


def traces_of(runs: pd.DataFrame, traces: pd.DataFrame, effort: str) -> pd.DataFrame:
    """The points of these runs. It refuses a run whose past is unknown, which would seem to have had no plan."""
    if effort not in EFFORTS:
        raise InputError(f"{effort!r} is no measure of effort; there are {', '.join(EFFORTS)}")
    points = traces.merge(runs[RUN])
    if points[effort].isna().any():
        raise InputError(f"some traces do not have their {effort}, as earlier versions recorded only the seconds")
    if len(points[RUN].drop_duplicates()) < runs["value"].count():
        raise InputError("some runs have a plan but no trace; Campaign.select can leave their config out")
    return points
