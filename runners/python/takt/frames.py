"""DataFrames and lists of dicts as takt's sheets, and takt's tables as DataFrames."""

from __future__ import annotations

import datetime
import decimal
import math
import numbers
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias, TypeGuard

from takt.notes import InputError

if TYPE_CHECKING:
    import pandas as pd

Table: TypeAlias = "pd.DataFrame | Sequence[Mapping[Any, Any]]"
# Text, or a value after its type, which is "number" or "date".
Cell: TypeAlias = str | tuple[str, str]
Rows: TypeAlias = list[list[Cell]]


def is_frame(value: object) -> TypeGuard[pd.DataFrame]:
    # There can be no DataFrame before pandas is loaded.
    return "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame)


def _is_missing(value: object) -> bool:
    pandas = sys.modules.get("pandas")
    return value is None or (pandas is not None and (value is pandas.NA or value is pandas.NaT))


def _is_list(value: object) -> TypeGuard[Iterable[object]]:
    return isinstance(value, list | tuple | set | frozenset | range) or getattr(value, "ndim", 0) == 1


def _as_builtin(value: Any) -> object:
    """Python's own value for one of NumPy's. A float32 keeps the digits that it shows."""
    kind = getattr(getattr(value, "dtype", None), "kind", "") if getattr(value, "ndim", None) == 0 else ""
    if kind in ("M", "m"):
        return value.astype(f"{kind}8[us]").item()
    return float(str(value)) if kind == "f" else value.item() if kind in ("b", "i", "u") else value


def to_cell(value: object) -> Cell:
    """The cell that a workbook would have for the value. Raises a TypeError if it has no place in a sheet."""
    if isinstance(value, str):
        return value
    value = _as_builtin(value)
    if _is_missing(value):
        return ""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, numbers.Integral):
        return "number", str(value)
    if isinstance(value, numbers.Real | decimal.Decimal):
        # As in a spreadsheet, 0.1 + 0.2 is 0.3, and the 10.0 of a column with gaps is 10.
        return "" if math.isnan(value) else str(value) if math.isinf(value) else ("number", f"{float(value):.15g}")
    if isinstance(value, datetime.datetime):
        # A plan has no time zones, so it takes the time that the clock there shows.
        return "date", value.strftime("%Y-%m-%d" if value.time() == datetime.time() else "%Y-%m-%dT%H:%M:%S")
    if isinstance(value, datetime.date):
        return "date", value.isoformat()
    if isinstance(value, datetime.time):
        return value.replace(tzinfo=None).isoformat()
    if isinstance(value, datetime.timedelta):
        minutes, rest = divmod(abs(value), datetime.timedelta(minutes=1))
        seconds = f"{rest.total_seconds():09.6f}".rstrip("0").rstrip(".")
        return f"{'-' if value < datetime.timedelta() else ''}{minutes // 60}:{minutes % 60:02}:{seconds}"
    if _is_list(value):
        items = [to_text(item) for item in value]
        return "|".join(sorted(items) if isinstance(value, set | frozenset) else items)
    raise TypeError(f"the type {type(value).__name__} is not text, a number, a date, a time or a list of those")


def to_text(value: object) -> str:
    cell = to_cell(value)
    return cell if isinstance(cell, str) else cell[1]


def _title(label: object) -> object:
    """The header's cell for a column's label. pandas writes "Unnamed: 3" where a sheet's was empty."""
    if isinstance(label, tuple):
        return " ".join(str(_title(level)) for level in label).strip()
    return "" if isinstance(label, str) and re.fullmatch(r"Unnamed: \d+(_level_\d+)?", label) else label


def _frame_rows(frame: pd.DataFrame) -> list[Sequence[object]]:
    """An index is a column too, unless it has no name and only numbers the rows, or repeats a column."""
    labels = [_title(label) for label in frame.columns]
    columns: list[tuple[object, Any]] = [(label, frame.iloc[:, place].array) for place, label in enumerate(labels)]
    for place, name in reversed(list(enumerate(frame.index.names))):
        level = frame.index.get_level_values(place)
        if name not in labels and (name is not None or level.dtype.kind not in "iu"):
            columns.insert(0, (name, level.array))
    rows: list[Sequence[object]] = list(zip(*(values for _, values in columns)))
    # After header=None, the columns are only numbered, and the sheet's header is among the rows.
    return rows if labels == list(range(len(labels))) else [[label for label, _ in columns], *rows]


def _dict_rows(name: str, table: Sequence[Mapping[Any, Any]]) -> list[Sequence[object]]:
    for line, row in enumerate(table, start=2):
        if not isinstance(row, Mapping):
            raise InputError(
                f"table {name}, row {line}: a row must be a dict, and this has the type {type(row).__name__}"
            )
    header = list(dict.fromkeys(key for row in table for key in row))
    return [header, *([row.get(key) for key in header] for row in table)]


def to_rows(name: str, table: object) -> Rows:
    """The rows of a sheet, with the header first. The table `settings` may also be one dict."""
    if isinstance(table, Mapping) and name.lower() == "settings":
        given: list[Sequence[object]] = [("key", "value"), *table.items()]
    elif is_frame(table):
        given = _frame_rows(table)
    elif isinstance(table, list | tuple):
        given = _dict_rows(name, table)
    else:
        raise InputError(
            f"table {name}: must be a DataFrame or a list of dicts, and has the type {type(table).__name__}"
        )
    rows: Rows = []
    for line, row in enumerate(given, start=1):
        rows.append([])
        for title, value in zip(given[0], row):
            try:
                rows[-1].append(to_cell(value))
            except TypeError as error:
                raise InputError(f"table {name}, row {line}, column {title!r}: {error}") from None
    return rows


def to_frame(table: Mapping[str, Any]) -> pd.DataFrame:
    """From a table of the native module."""
    import pandas as pd

    columns, rows = table["columns"], table["rows"]
    width = max([len(columns), *map(len, rows)])
    frame = pd.DataFrame([row + [None] * (width - len(row)) for row in rows], columns=range(width))
    for place in table["dates"]:
        dates = pd.to_datetime(frame[place], format="ISO8601", errors="coerce")
        if dates.count() == frame[place].count():
            frame[place] = dates
    return frame.set_axis(columns + [""] * (width - len(columns)), axis="columns")
