"""The figures, by Matplotlib. Configs differ by line and marker too, so that print without colour tells them apart."""

from collections.abc import Iterable
from typing import cast

import numpy as np
import pandas as pd
from matplotlib import pyplot, ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure

LINES = ["-", "--", "-.", ":"]
MARKERS = "osD^vP*X"


def _plain(text: object) -> str:
    """Matplotlib would take what stands between two dollars for a formula."""
    return str(text).replace("$", r"\$")


def _axes(given: Axes | None) -> Axes:
    if given is not None:
        return given
    figure, axes = pyplot.subplots(figsize=(6.4, 3.8), layout="constrained")
    # pyplot would otherwise keep it for ever, and a notebook would show it twice.
    pyplot.close(figure)
    return axes


def _logarithmic(axes: Axes) -> None:
    """With plain numbers. Over a short range, Matplotlib's own labels run into each other."""
    axes.set_xscale("log")
    low, high = axes.get_xlim()
    axes.xaxis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5) if high < 300 * low else (1,)))
    axes.xaxis.set_major_formatter(ticker.StrMethodFormatter("{x:,.10g}"))
    axes.xaxis.set_minor_formatter(ticker.NullFormatter())


def _finish(axes: Axes, configs: Iterable[object], x_label: str, y_label: str) -> Figure:
    labels = [_plain(config) for config in configs]
    lines = list(axes.lines)[-len(labels) :]
    if len(labels) > 5:
        axes.legend(lines, labels, loc="upper left", bbox_to_anchor=(1, 1), fontsize="small", frameon=False)
    else:
        axes.legend(lines, labels)
    axes.set_xlabel(_plain(x_label))
    axes.set_ylabel(_plain(y_label))
    axes.grid(alpha=0.3)
    return cast(Figure, axes.figure)


def plot_convergence(curves: pd.DataFrame, given: Axes | None) -> Figure:
    axes = _axes(given)
    for index, config in enumerate(curves):
        axes.plot(curves.index, curves[config], linestyle=LINES[index % len(LINES)], drawstyle="steps-post")
    _logarithmic(axes)
    return _finish(axes, curves, str(curves.index.name), "mean gap to the reference (%)")


def plot_profile(ratios: pd.DataFrame, measure: str, given: Axes | None) -> Figure:
    axes = _axes(given)
    finite = ratios.to_numpy()[np.isfinite(ratios.to_numpy())]
    largest = finite.max(initial=1.0)
    end = largest**1.05 if largest > 1 else 1.01
    factors = np.unique([1.0, *finite, end])
    for index, config in enumerate(ratios):
        shares = np.searchsorted(np.sort(ratios[config]), factors, side="right") / len(ratios)
        axes.plot(factors, shares, linestyle=LINES[index % len(LINES)], drawstyle="steps-post")
    if largest > 10:
        _logarithmic(axes)
    axes.set_xlim(1, end)
    axes.set_ylim(0, 1.03)
    return _finish(axes, ratios, f"factor of the best config's {measure}", f"share of the {len(ratios)} instances")


def plot_fronts(fronts: pd.DataFrame, x: str, y: str, given: Axes | None) -> Figure:
    axes = _axes(given)
    configs = list(fronts["config"].unique())
    for index, config in enumerate(configs):
        own = fronts[fronts["config"] == config]
        axes.plot(own[x], own[y], linestyle="", marker=MARKERS[index % len(MARKERS)], markersize=5, fillstyle="none")
    axes.set_title(_plain(fronts["key"].iloc[0]))
    return _finish(axes, configs, x, y)
