"""The tables of means."""

import pandas as pd

from takt.experiments.gaps import best_of, measurable
from takt.experiments.significance import confidence_interval


def by_config(runs: pd.DataFrame, confidence: float) -> pd.DataFrame:
    measured = measurable(runs)
    rows = []
    for config, own in runs.groupby("config", sort=False):
        gaps = measured[measured["config"] == config].groupby("key")["gap_pct"].mean()
        low, high = confidence_interval(gaps, confidence)
        rows.append(
            {
                "config": config,
                "instances": own["key"].nunique(),
                "runs": len(own),
                "plans": own["value"].count(),
                "optimal": (own["status"] == "optimal").sum(),
                "reached": (own["gap_pct"] <= 1e-6).sum(),
                "in_mean": len(gaps),
                "gap_pct": gaps.mean(),
                "low": low,
                "high": high,
                "seconds": own["seconds"].mean(),
            }
        )
    return pd.DataFrame(rows)


def by_instance_and_config(runs: pd.DataFrame, confidence: float) -> pd.DataFrame:
    rows = []
    for (key, config), own in runs.assign(best=best_of(runs, ["key", "config"])).groupby(["key", "config"], sort=False):
        low, high = confidence_interval(own["value"], confidence)
        rows.append(
            {
                "key": key,
                "config": config,
                "runs": len(own),
                "plans": own["value"].count(),
                "reference": own["reference"].iloc[0],
                "best": own["best"].iloc[0],
                "mean": own["value"].mean(skipna=False),
                "low": low,
                "high": high,
                "gap_pct": own["gap_pct"].mean(skipna=False),
            }
        )
    return pd.DataFrame(rows)
