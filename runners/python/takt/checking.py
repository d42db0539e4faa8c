"""Judging a plan."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from takt.config import Config
from takt.instance import Instance, Source, prepare
from takt.notes import Note, as_notes, warn_of
from takt.plans import Plan, plan_file


@dataclass(frozen=True)
class Verdict:
    """The checker's judgement. It is true if there is a plan, and every plan meets every rule."""

    valid: bool
    broken: list[str]
    """Each broken rule, in words. With several plans, each text begins with the number of its plan."""
    objectives: dict[str, float]
    """Those of the first plan."""
    all_objectives: list[dict[str, float]]
    """Those of every plan."""
    notes: list[Note]

    def __bool__(self) -> bool:
        return self.valid


def check(
    instance: Instance | Source, plan: Plan, *, config: Config | None = None, overrides: Mapping[str, Any] | None = None
) -> Verdict:
    """Checks a plan against every rule of an instance, as `takt check` does.

    Args:
        instance: An instance, or anything that `read` takes.
        plan: A result; a table like `Result.plan`; a result.json, plan.csv or plan.xlsx, or their folder; or a dict
            like one of the `solutions` of result.json.
        config, overrides: As for `solve`. They matter only where they set the instance's settings.

    Raises:
        InputError: If the plan cannot be read. A plan that breaks rules is no error.
    """
    own, options, known = prepare(instance, config, overrides)
    found = own._native.check(options, plan_file(plan))
    notes, verdicts = as_notes(found["notes"]), found["verdicts"]
    warn_of(notes, known)
    broken = [] if verdicts else ["there is no plan"]
    for number, verdict in enumerate(verdicts, start=1):
        unlisted = verdict["count"] - len(verdict["broken"])
        rules = verdict["broken"] + ([f"... and {unlisted} more"] if unlisted else [])
        broken += [f"solution {number}: {rule}" if len(verdicts) > 1 else rule for rule in rules]
    values = [verdict["objectives"] for verdict in verdicts]
    return Verdict(not broken, broken, values[0] if values else {}, values, notes)
