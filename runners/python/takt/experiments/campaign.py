"""A campaign as tidy tables, and all that can be asked of it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from takt.experiments import curves, significance, summaries
from takt.experiments.gaps import EFFORTS, RUN, UNFINISHED, best_of, comparable, configs_of, excess, traces_of
from takt.notes import InputError
from takt.record import OPERATOR_COLUMNS

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def _completed(name: str, table: pd.DataFrame, needed: list[str], defaults: dict[str, object]) -> pd.DataFrame:
    """The table with a default in each empty cell of these columns."""
    if missing := [column for column in needed if column not in table]:
        raise InputError(f"the table {name} lacks the columns {', '.join(missing)}")
    whole = table.reset_index(drop=True)
    for column, default in defaults.items():
        given = whole[column] if column in whole else pd.Series(default, whole.index)
        whole[column] = given.where(given.notna(), pd.Series(default, whole.index)).astype(type(default))
    return whole


def _with_gaps(runs: pd.DataFrame) -> pd.DataFrame:
    """What one run says of its instance holds for the others too, such as another solver's."""
    runs = _completed("runs", runs, [*RUN, "value"], dict.fromkeys(["value", "upper", *EFFORTS], np.nan))
    if not (twice := runs[runs.duplicated(RUN)]).empty:
        raise InputError("the table runs has {} with the config {} and the seed {} twice".format(*twice[RUN].iloc[0]))
    for columns, group in (["set", "objective"], ["key"]), (["maximized", "upper"], ["key", "objective"]):
        for column in set(columns) & set(runs):
            known = runs.groupby(group, dropna=False)[column].transform("first")
            runs[column] = np.where(runs[column].isna(), known, runs[column])
        runs = _completed("runs", runs, [], {"set": "", "objective": "value"})
    runs = _completed("runs", runs, [], {"maximized": False, "status": ""})
    runs["status"] = runs["status"].mask(
        runs["status"] == "", runs["value"].notna().map({True: "feasible", False: "unknown"})
    )
    runs["reference"] = runs["upper"].fillna(best_of(runs, ["key", "objective"]))
    return runs.assign(gap_pct=100 * excess(runs["value"], runs["reference"], runs["maximized"]))


def _chosen(kind: str, wanted: str | Sequence[str] | None, known: pd.Series[str]) -> list[str]:
    offered = list(known.unique())
    names = offered if wanted is None else [wanted] if isinstance(wanted, str) else list(wanted)
    if unknown := sorted(set(names) - set(offered)):
        raise InputError(f"there is no {kind} {unknown[0]!r}; there are {', '.join(offered[:20])}")
    return names


class Campaign:
    """The runs of several configs on several instances. `takt.batch` and `takt.load` return one.

    In every table, `key` names the instance as SET/INSTANCE, and a run is known by its `key`, `config` and `seed`.
    A gap is the percentage by which a value is worse than the instance's `reference`. That is `upper` from the table of
    bounds, or else the best value of any run.

    The comparisons use only the instances on which every config has a finished run. An instance is one observation.

    To compare with another solver, add its rows: `Campaign(pandas.concat([campaign.runs, theirs]))`. They need the
    columns `key`, `config`, `seed` and `value`, which is NaN without a plan.
    """

    runs: pd.DataFrame
    """A row for each run, with its status, value, bound, gap and effort."""
    traces: pd.DataFrame
    """A row for each improvement of each run, with its seconds, iterations, schedules, value and gap."""
    operators: pd.DataFrame
    """A row for each operator that a run has called, as in `Record.operators`."""
    fronts: pd.DataFrame
    """A row for each point of each run's front, with a column for each pursued objective."""

    def __init__(
        self,
        runs: pd.DataFrame,
        traces: pd.DataFrame | None = None,
        operators: pd.DataFrame | None = None,
        fronts: pd.DataFrame | None = None,
    ) -> None:
        self.runs = _with_gaps(runs)
        none = self.runs[RUN].iloc[:0]
        numbers: dict[str, object] = dict.fromkeys([*EFFORTS, "value"], np.nan)
        points = _completed("traces", none if traces is None else traces, RUN, numbers)
        measure = points[RUN].merge(self.runs, how="left")
        self.traces = points.assign(gap_pct=100 * excess(points["value"], measure["reference"], measure["maximized"]))
        self.operators = none.reindex(columns=[*RUN, *OPERATOR_COLUMNS]) if operators is None else operators
        self.fronts = none.reindex(columns=[*RUN, "solution"]) if fronts is None else fronts

    @property
    def configs(self) -> list[str]:
        return configs_of(self.runs)

    def _part(
        self, runs: pd.DataFrame, traces: pd.DataFrame, operators: pd.DataFrame, fronts: pd.DataFrame
    ) -> Campaign:
        """A campaign of these runs, whose gaps are still to this one's references."""
        part = object.__new__(Campaign)
        part.runs = runs.reset_index(drop=True)
        part.traces, part.operators, part.fronts = (table.merge(runs[RUN]) for table in (traces, operators, fronts))
        return part

    def select(
        self,
        *,
        configs: str | Sequence[str] | None = None,
        sets: str | Sequence[str] | None = None,
        keys: str | Sequence[str] | None = None,
    ) -> Campaign:
        """A part of the campaign, with the configs in the order given. The references stay as they are."""
        runs = self.runs
        order = _chosen("config", configs, runs["config"])
        kept = runs[
            runs["set"].isin(_chosen("set", sets, runs["set"])) & runs["key"].isin(_chosen("key", keys, runs["key"]))
        ]
        ordered = pd.concat(kept[kept["config"] == config] for config in dict.fromkeys(order))
        return self._part(ordered, self.traces, self.operators, self.fronts)

    def at(self, **budget: float) -> Campaign:
        """The campaign as it stood after some `seconds`, `iterations` or `schedules`: `campaign.at(schedules=5000)`.

        A search paces itself by its budget, so a run that had only this budget is usually better. The result has no
        operators or fronts, and a run that was cut has no bound.
        """
        if len(budget) != 1:
            raise InputError("give one of seconds, iterations and schedules")
        ((by, limit),) = budget.items()
        points = traces_of(self.runs, self.traces, by)
        traces = points[points[by] <= limit]
        last = traces.sort_values(by, kind="stable").groupby(RUN)[["value", "gap_pct", "seconds"]].last()
        then = self.runs[RUN].join(last, on=RUN).rename(columns={"seconds": "time_to_best_s"})
        then["status"] = then["value"].notna().map({True: "feasible", False: "unknown"})
        then = then.assign(**{name: float(limit) if name == by else np.nan for name in [*EFFORTS, "bound"]})
        stays = self.runs["status"].isin(UNFINISHED) | (self.runs[by] <= limit)
        changed = [str(name) for name in then if name in self.runs]
        runs = self.runs.assign(**{name: self.runs[name].where(stays, then[name]) for name in changed})
        return self._part(runs, traces, self.operators.iloc[:0], self.fronts.iloc[:0])

    def summary(self, *, by_set: bool = False, confidence: float = 0.95) -> pd.DataFrame:
        """A row for each config, or for each set and config.

        Of its `runs`, so many have `plans`, are proved `optimal`, and have `reached` the reference. `gap_pct` is the
        mean gap, and `low` and `high` are its confidence interval over the instances. Those three count only the
        `in_mean` instances on which every run of every config has a plan.
        """
        runs = comparable(self.runs)
        if not by_set:
            return summaries.by_config(runs, confidence)
        tables = {name: summaries.by_config(own, confidence) for name, own in runs.groupby("set", sort=False)}
        return pd.concat(tables, names=["set"]).reset_index("set").reset_index(drop=True)

    def by_instance(self, *, confidence: float = 0.95) -> pd.DataFrame:
        """A row for each instance and config: the best value, and the mean with its interval over the seeds.

        There is no mean where a run has no plan.
        """
        return summaries.by_instance_and_config(comparable(self.runs), confidence)

    def wilcoxon(self, base: str | None = None, *, all_pairs: bool = False, confidence: float = 0.95) -> pd.DataFrame:
        """Wilcoxon's two-sided signed-rank test of each config against the base, which by default is the first.

        An instance gives one difference: the share by which the config's mean is worse than the base's. Equal means are
        left out of the test. A config that finds fewer plans is worse by more than any share; that instance ranks
        highest, and is left out of `difference_pct` and its interval. `p_holm` is `p_value` after Holm's correction
        for all rows.
        """
        (first,) = _chosen("config", self.configs[0] if base is None else base, self.runs["config"])
        others = [config for config in self.configs if config != first]
        pairs = [(config, other) for other, config in combinations([first, *others], 2) if all_pairs or other == first]
        return significance.wilcoxon(comparable(self.runs), pairs, confidence)

    def friedman(self) -> significance.Friedman:
        """Friedman's test of three configs or more. On an instance they rank by plans found, and then by means."""
        return significance.friedman(comparable(self.runs))

    def convergence(self, by: str = "seconds", *, cap_pct: float | None = None) -> pd.DataFrame:
        """Each config's mean gap against `seconds`, `iterations` or `schedules`.

        A curve begins once all its runs have a plan, and the instances count on which every run ends with one. With
        `cap_pct`, no gap counts for more than that, and a run without a plan counts for that much.
        """
        return curves.convergence(comparable(self.runs), self.traces, by, cap_pct)

    def profile(self, by: str = "value", *, within_pct: float = 0) -> pd.DataFrame:
        """The ratios of a performance profile: for each instance, each config's measure over the best config's.

        The measure is the mean `value`. Or it is the median of the `seconds`, `iterations` or `schedules` that a run
        takes to come `within_pct` of the reference. The ratio of a config that fails is infinite.
        """
        runs = comparable(self.runs)
        return curves.value_ratios(runs) if by == "value" else curves.effort_ratios(runs, self.traces, by, within_pct)

    def plot_convergence(self, by: str = "seconds", *, cap_pct: float | None = None, ax: Axes | None = None) -> Figure:
        """Draws `convergence`, in a new figure or on the axes given."""
        from takt.experiments import figures

        return figures.plot_convergence(self.convergence(by, cap_pct=cap_pct), ax)

    def plot_profile(self, by: str = "value", *, within_pct: float = 0, ax: Axes | None = None) -> Figure:
        """Draws `profile`: the share of the instances on which each config is within a factor of the best."""
        from takt.experiments import figures

        return figures.plot_profile(self.profile(by, within_pct=within_pct), by, ax)

    def plot_fronts(
        self, key: str | None = None, *, seed: int | None = None, x: str = "", y: str = "", ax: Axes | None = None
    ) -> Figure:
        """Draws each config's front on one instance: of one seed or all, by default in the first two objectives."""
        from takt.experiments import figures

        keys = _chosen("front on", key, self.fronts["key"])
        if len(keys) != 1:
            raise InputError(f"name one of the instances {', '.join(keys[:20])}" if keys else "no run has a front")
        fronts = self.fronts[(self.fronts["key"] == keys[0]) & ((self.fronts["seed"] == seed) | (seed is None))]
        if fronts.empty:
            raise InputError(f"there is no front on {keys[0]} with the seed {seed}")
        names = fronts.drop(columns=[*RUN, "solution"]).dropna(axis="columns", how="all").columns
        _chosen("objective", [name for name in (x, y) if name], names.to_series())
        spare = (name for name in names if name not in (x, y))
        return figures.plot_fronts(fronts, x or next(spare), y or next(spare), ax)

    def __repr__(self) -> str:
        instances = self.runs["key"].nunique()
        return f"<takt.Campaign: {len(self.runs)} runs of {', '.join(self.configs)} on {instances} instances>"
