"""A plan as Python gives it, turned into the file that the command line would be given."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from takt import _core
from takt.frames import to_rows, to_text
from takt.record import Record

if TYPE_CHECKING:
    from takt.config import StrPath
    from takt.frames import Table

Plan: TypeAlias = "Record | StrPath | Table | Mapping[str, Any]"


def _as_json(value: Any) -> object:
    """For what the module json does not know: NumPy's numbers and arrays, and dates."""
    return value.tolist() if hasattr(value, "tolist") else to_text(value)


def plan_file(plan: Plan) -> _core.PlanFile:
    if isinstance(plan, str | os.PathLike):
        return _core.PlanFile.read(plan)
    if isinstance(plan, Record | Mapping):
        document = plan.document if isinstance(plan, Record) else dict(plan)
        return _core.PlanFile("the plan", json.dumps(document, default=_as_json).encode())
    return _core.PlanFile.of_rows("the plan", to_rows("plan", plan))
