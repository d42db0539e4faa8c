"""Tables as LaTeX, by pandas."""

import numbers
from collections.abc import Callable
from typing import Any

import pandas as pd

TITLES = {
    "key": "instance",
    "gap_pct": "gap (%)",
    "difference_pct": "difference (%)",
    "in_mean": "in mean",
    "low": "CI from",
    "high": "CI to",
    "p_value": "p",
    "p_holm": "p (Holm)",
    "mean_rank": "mean rank",
}
# pandas leaves these as they are. LaTeX would set the first three as other signs, and at the beginning of a row it
# would take the others for options of the line break.
SIGNS = str.maketrans({"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "*": "{*}"})


def _formatter(digits: int, is_chance: bool = False) -> Callable[[Any], str]:
    """It is given text that pandas has escaped."""

    def format_cell(value: Any) -> str:
        if isinstance(value, bool) or not isinstance(value, numbers.Real):
            return str(value).translate(SIGNS)
        number = float(value)
        if is_chance:
            return "$<0.001$" if number < 0.001 else f"{number:.3f}"
        text = str(value) if isinstance(value, numbers.Integral) else f"{round(number, digits) + 0.0:.{digits}f}"
        return text.replace("-", "$-$").replace("inf", r"$\infty$")

    return format_cell


def to_latex(
    table: "pd.DataFrame | pd.Series[Any]", *, digits: int = 2, caption: str | None = None, label: str | None = None
) -> str:
    """Any table as a LaTeX tabular for the package booktabs, with its text escaped.

    Args:
        table: An index becomes the first columns, unless it only numbers the rows.
        digits: Those after the point. A p-value has three.
        caption, label: With either, the tabular is in a table environment. Both are LaTeX, and are not escaped.
    """
    frame = table.to_frame() if isinstance(table, pd.Series) else table
    frame = frame.reset_index(drop=frame.index.names == [None] and frame.index.dtype.kind in "iu")
    chances = [name for name in frame.columns if name in ("p_value", "p_holm")]
    titles = {name: TITLES.get(str(name), name) for name in frame.columns}
    if len(set(titles.values())) == len(titles):
        frame, chances = frame.rename(columns=titles), [titles[name] for name in chances]
    style = frame.style.hide(axis="index").format(_formatter(digits), escape="latex", na_rep="--")
    style = style.format(_formatter(digits, is_chance=True), subset=pd.Index(chances), escape="latex", na_rep="--")
    style = style.format_index(_formatter(digits), axis="columns", escape="latex")
    return style.to_latex(hrules=True, caption=caption, label=label)
