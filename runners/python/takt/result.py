"""The result of a search in this process."""

from __future__ import annotations

import html
from pathlib import Path
from typing import TYPE_CHECKING, Any

from takt import _core
from takt.config import Options, StrPath
from takt.frames import to_frame
from takt.instance import Instance
from takt.notes import warn
from takt.record import Record

if TYPE_CHECKING:
    import pandas as pd


class Result(Record):
    """What `solve` returns. Every plan in it has passed the checker.

    The planner's answers, such as "why this many", take short searches of their own. They run when `answers`,
    `summary`, `report` or `write` first needs them.
    """

    instance: Instance

    def __init__(
        self,
        document: dict[str, Any],
        instance: Instance,
        options: Options,
        start: _core.PlanFile | None,
        run: _core.Run,
    ) -> None:
        super().__init__(document)
        self.instance = instance
        self._options = options
        self._start = start
        self._native = run

    @property
    def plan(self) -> pd.DataFrame:
        """The rows of plan.csv. The plans of a front are told apart by a first column `solution`."""
        return to_frame(self._native.plan_frame())

    @property
    def answers(self) -> dict[str, Any]:
        """The member `answers` of result.json."""
        return self._native.answers()

    def summary(self) -> str:
        """What `takt solve` prints."""
        return self._native.summary()

    def report(self) -> str:
        """The page report.html, which needs no other file."""
        return self._native.page()

    def write(self, folder: StrPath) -> list[Path]:
        """Writes result.json, plan.csv, plan.xlsx and report.html, as `takt solve` does. Returns their paths."""
        written = self._native.write(folder)
        for omission in written["omissions"]:
            warn(omission)
        return [Path(folder, name) for name in written["names"]]

    def _repr_html_(self) -> str:
        """A notebook shows the report. The frame keeps its style and its script away from the notebook's."""
        return (
            f'<iframe title="takt report" sandbox="allow-scripts allow-downloads allow-modals" '
            f'style="width: 100%; height: 720px; border: 0" srcdoc="{html.escape(self.report())}"></iframe>'
        )

    def __reduce__(self) -> tuple[Any, tuple[object, ...]]:
        start = self._start and (self._start.path, self._start.content)
        return _restore, (self.document, self.instance, self._options, start)


def _restore(
    document: dict[str, Any], instance: Instance, options: Options, start: tuple[Path, bytes] | None
) -> Result:
    file = start and _core.PlanFile(*start)
    run = _core.Run(instance._native, options, file)
    run.adopt(document)
    return Result(document, instance, options, file, run)
