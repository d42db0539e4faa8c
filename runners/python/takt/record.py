"""What a result.json holds."""

from __future__ import annotations

import json
from pathlib import Path
from typing import TYPE_CHECKING, Any

from takt.config import StrPath
from takt.notes import InputError, Note, as_notes

if TYPE_CHECKING:
    import pandas as pd

FORMAT = "takt-result/1"
OPERATOR_COLUMNS = ["operator", "calls", "accepted", "improvements", "new_bests", "effort"]


class Record:
    """The record of one run, which needs no instance. `Result` adds what does: the plan as a table, and the report."""

    document: dict[str, Any]
    """The whole content of result.json."""

    def __init__(self, document: dict[str, Any]) -> None:
        self.document = document

    @staticmethod
    def read(path: StrPath) -> Record:
        """Reads a result.json, or the one in a folder."""
        file = Path(path, "result.json") if Path(path).is_dir() else Path(path)
        try:
            document = json.loads(file.read_bytes())
        except OSError as error:
            raise InputError(f"{file}: cannot be read: {error.strerror}") from None
        except ValueError as error:
            raise InputError(f"{file}: not valid JSON: {error}") from None
        members = {"status", "goal", "bounds", "solutions", "run"}
        if not isinstance(document, dict) or document.get("format") != FORMAT or not members <= document.keys():
            raise InputError(f"{file}: not a whole result in the format {FORMAT}")
        return Record(document)

    @property
    def status(self) -> str:
        """optimal, feasible, infeasible or unknown. The first and the third come only with a proof."""
        return str(self.document["status"])

    @property
    def has_plan(self) -> bool:
        return bool(self.document["solutions"])

    @property
    def is_front(self) -> bool:
        return bool(self.document["goal"]["pareto"])

    @property
    def objectives(self) -> dict[str, float]:
        """The plan's objectives, also those that were not pursued. It is empty if there is no plan.

        Of a front, it gives the plan that the report is about: the first that is picked, or else the first.
        """
        picks = [pick["solution"] - 1 for pick in self.document.get("picks", []) if pick.get("solution")]
        return dict(self.document["solutions"][picks[0] if picks else 0]["objectives"]) if self.has_plan else {}

    @property
    def objective(self) -> str:
        """The name of what runs are compared by: the goal's first objective, or `hypervolume` for a front."""
        return "hypervolume" if self.is_front else str(self.document["goal"]["objectives"][0])

    @property
    def is_maximized(self) -> bool:
        return self.is_front or self.objective in self.document["goal"]["maximized"]

    @property
    def value(self) -> float | None:
        """The value of `objective`, or None without a plan."""
        if not self.has_plan:
            return None
        return self.document["hypervolume"]["value"] if self.is_front else self.objectives.get(self.objective)

    @property
    def bounds(self) -> dict[str, float]:
        """The proven bound of each objective that has one."""
        return dict(self.document["bounds"])

    @property
    def reasons(self) -> list[str]:
        """Without a plan: the proof that there is none, or else the rules that the closest attempt broke."""
        return list(self.document.get("reasons", []))

    @property
    def notes(self) -> list[Note]:
        return as_notes(self.document.get("notes", []))

    @property
    def run(self) -> dict[str, Any]:
        """The facts of the search, such as `seconds`, `iterations`, `schedules`, `seed`, `stopped_by` and `config`."""
        return dict(self.document["run"])

    @property
    def interrupted(self) -> bool:
        """Whether Ctrl-C or a signal ended the search before its rules did."""
        return not self.document["run"]["finished"]

    @property
    def front(self) -> pd.DataFrame:
        """The objectives of each plan. The index `solution` counts from 1, as in the plan's table."""
        import pandas as pd

        points = [plan["objectives"] for plan in self.document["solutions"]]
        columns = None if points else self.document["goal"]["objectives"]
        return pd.DataFrame(points, index=pd.RangeIndex(1, len(points) + 1, name="solution"), columns=columns)

    @property
    def trace(self) -> pd.DataFrame:
        """The improvements, thinned to about 200: their seconds, iterations, schedules and pursued objectives."""
        import pandas as pd

        volume = ["hypervolume"] if self.is_front else []
        columns = ["seconds", "iterations", "schedules", *self.document["goal"]["objectives"], *volume]
        return pd.DataFrame(self.document["run"]["trace"], columns=columns)

    @property
    def operators(self) -> pd.DataFrame:
        """For each operator that was called: its calls, accepted moves, improvements, new bests and effort."""
        import pandas as pd

        rows = [{"operator": row["name"]} | row for row in self.document["run"]["operators"]]
        return pd.DataFrame(rows, columns=OPERATOR_COLUMNS)

    def __repr__(self) -> str:
        pursued = [
            f"{name} {self.objectives[name]:g}"
            for name in self.document["goal"]["objectives"]
            if name in self.objectives
        ]
        values = [f"{len(self.document['solutions'])} plans"] if self.is_front else pursued
        return f"<takt.{type(self).__name__} {self.document['instance']}: {', '.join([self.status, *values])}>"
