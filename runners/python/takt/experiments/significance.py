"""Confidence intervals and tests. An instance is one observation, whose value is the mean over its seeds."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import stats

from takt.experiments.gaps import best_of, by_instance, configs_of, excess
from takt.notes import InputError


def confidence_interval(values: ArrayLike, confidence: float = 0.95) -> tuple[float, float]:
    """Student's interval for the mean. Of fewer than two values it is unknown, which is NaN."""
    if not 0 < confidence < 1:
        raise InputError(f"the confidence is {confidence}, and must be between 0 and 1, such as 0.95")
    sample = np.asarray(values, dtype=float)
    if sample.size < 2:
        return np.nan, np.nan
    if np.allclose(sample, sample[0], rtol=1e-12, atol=0):
        return float(sample[0]), float(sample[0])
    low, high = stats.t.interval(confidence, sample.size - 1, loc=sample.mean(), scale=stats.sem(sample))
    return float(low), float(high)


def paired_differences(runs: pd.DataFrame, pairs: list[tuple[str, str]]) -> list["pd.Series[float]"]:
    """For each pair of a config and its base, and each instance: the share by which the config's mean is worse.

    A config that finds a plan in a smaller share of its runs is worse by infinity.
    """
    means, planned = by_instance(runs, runs["value"]), by_instance(runs, runs["value"].notna())
    maximized = runs.groupby("key", sort=False)["maximized"].first()
    differences = []
    for config, base in pairs:
        shares = pd.Series(excess(means[config], means[base], maximized), means.index).fillna(0)
        differences.append(
            shares.mask(planned[config] < planned[base], np.inf).mask(planned[config] > planned[base], -np.inf)
        )
    return differences


def wilcoxon(runs: pd.DataFrame, pairs: list[tuple[str, str]], confidence: float) -> pd.DataFrame:
    # It takes a second to load.
    from statsmodels.stats.multitest import multipletests

    if not pairs:
        raise InputError("a comparison needs two configs or more")
    rows = []
    for (config, base), differences in zip(pairs, paired_differences(runs, pairs)):
        finite = 100 * differences[np.isfinite(differences)]
        unequal = np.nan_to_num(differences[differences != 0].to_numpy(), posinf=1e300, neginf=-1e300)
        counts = [(differences < 0).sum(), (differences == 0).sum(), (differences > 0).sum()]
        p_value = stats.wilcoxon(unequal).pvalue if unequal.size else 1.0
        rows.append(
            [config, base, *counts, len(finite), finite.mean(), *confidence_interval(finite, confidence), p_value]
        )
    columns = ["config", "against", "better", "equal", "worse", "in_mean", "difference_pct", "low", "high", "p_value"]
    table = pd.DataFrame(rows, columns=columns)
    return table.assign(p_holm=multipletests(table["p_value"], method="holm")[1])


@dataclass(frozen=True)
class Friedman:
    """The outcome of Friedman's test of whether any config differs from the others."""

    statistic: float
    p_value: float
    instances: int
    ranks: "pd.Series[float]"
    """Each config's mean rank, where 1 is the best."""


def friedman(runs: pd.DataFrame) -> Friedman:
    if len(configs_of(runs)) < 3:
        raise InputError("Friedman's test needs three configs or more; for two, use wilcoxon")
    best = best_of(runs, ["key"])
    # Against a best value of 0, the differences themselves keep the order.
    losses = (runs["value"] - best).abs() / best.abs().replace(0, 1)
    by_value = by_instance(runs, losses).round(10).rank(axis="columns", method="dense", na_option="bottom")
    by_plans = by_instance(runs, runs["value"].isna()).rank(axis="columns", method="dense")
    ranks = (by_plans * (len(by_value.columns) + 1) + by_value).rank(axis="columns")
    means = ranks.mean().rename("mean_rank")
    if ranks.nunique(axis="columns").max() == 1:
        return Friedman(0.0, 1.0, len(ranks), means)
    test = stats.friedmanchisquare(*ranks.to_numpy().T)
    return Friedman(float(test.statistic), float(test.pvalue), len(ranks), means)
