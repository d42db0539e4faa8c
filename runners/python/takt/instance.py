"""Reading an instance, from a file or from tables in memory."""

from __future__ import annotations

import os
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

from takt import _core
from takt.config import Config, Options, StrPath, as_sets, config_options
from takt.frames import Rows, Table, to_frame, to_rows
from takt.notes import Note, as_notes, warn_of

if TYPE_CHECKING:
    import pandas as pd

Source: TypeAlias = "StrPath | Table | Mapping[str, Table | Mapping[str, Any]]"


class Instance:
    """An instance that has been read without errors; see `read`.

    It holds its own copy of the tables, so that later changes to a file or a DataFrame do not reach it. A pickled
    instance of a file reads that file again.
    """

    def __init__(self, origin: str | list[tuple[str, Rows]], sets: list[str]) -> None:
        self._sets = sets
        if isinstance(origin, str):
            self._native = _core.Instance.read(origin, sets)
        else:
            self._native = _core.Instance.of_sheets("tables", origin)
        self._origin = os.path.abspath(origin) if isinstance(origin, str) else origin

    @cached_property
    def _facts(self) -> dict[str, Any]:
        return self._native.describe({"set": self._sets})

    @property
    def name(self) -> str:
        """The setting `name`, or else the file's."""
        return str(self._facts["name"])

    @property
    def problem(self) -> str:
        """leveling, assignment, sizing or caldp."""
        return str(self._facts["problem"])

    @property
    def notes(self) -> list[Note]:
        """What reading has assumed, rounded or ignored."""
        return as_notes(self._facts["notes"])

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The clean tables, as `takt convert` writes them. Edit them, and give them to `read` for a new instance."""
        return {name: to_frame(table) for name, table in self._native.frames({"set": self._sets}).items()}

    def write(self, target: StrPath) -> None:
        """Writes the clean tables as .xlsx, as .json or as a folder of CSV files. It never replaces a file."""
        self._native.write({"set": self._sets}, target)

    def __reduce__(self) -> tuple[type[Instance], tuple[object, ...]]:
        return Instance, (self._origin, self._sets)

    def __repr__(self) -> str:
        return f"<takt.Instance {self.name}: {self.problem}>"


def _open(source: Instance | Source, sets: list[str]) -> Instance:
    if isinstance(source, Instance):
        changed = object.__new__(Instance)
        changed._native, changed._origin, changed._sets = source._native, source._origin, source._sets + sets
        return changed
    if isinstance(source, str | os.PathLike):
        return Instance(os.fspath(source), sets)
    tables = source if isinstance(source, Mapping) else {"tasks": source}
    return Instance([(str(name), to_rows(str(name), table)) for name, table in tables.items()], sets)


def read(source: Instance | Source, /, **settings: Any) -> Instance:
    """Reads an instance.

    Args:
        source: A file or a folder, in any format that the command line takes. Or a table of tasks, as a DataFrame or a
            list of dicts. Or a dict of such tables by their names, as `pandas.read_excel(..., sheet_name=None)` gives
            it; `settings` may be a plain dict there. A table is read like a workbook's sheet, with the same guesses.
            Or an instance, to get a copy with other settings.
        settings: These replace rows of the table `settings`, as in `cycle_time=40`. None removes one.

    Raises:
        InputError: With every error that was found, each by its row and column.

    Whatever was ignored or rounded is a `TaktWarning`. The assumptions are only in `Instance.notes`.
    """
    instance = _open(source, as_sets({"instance": settings}))
    warn_of(instance.notes)
    return instance


def prepare(
    source: Instance | Source, config: Config | None, overrides: Mapping[str, Any] | None
) -> tuple[Instance, Options, list[Note]]:
    """For a search or a check: the instance, the options that load it, and the notes that the user has had already."""
    if isinstance(source, Instance):
        return source, config_options(source._sets, config, overrides), source.notes
    # It may be readable only with the settings that the config gives it.
    options = config_options([], config, overrides)
    return _open(source, _core.instance_settings(options)), options, []
