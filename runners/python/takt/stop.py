"""When a search ends. Rules combine with `|`, and the first that is met ends it:

    takt.solve(instance, stop=takt.stop.Seconds(60) | takt.stop.Target(42))

A search also ends once it has proved its answer. Without `Seconds`, `Iterations` or `Schedules`, it has 10 seconds.
"""

from __future__ import annotations

import math
import numbers

from takt.notes import InputError

__all__ = ["Iterations", "NoImprovement", "Rule", "Schedules", "Seconds", "Target"]


class Rule:
    """One or more limits, each under the name of its option on the command line."""

    def __init__(self, limits: dict[str, float], text: str) -> None:
        self.limits = limits
        self._text = text

    def __or__(self, other: Rule) -> Rule:
        if not isinstance(other, Rule):
            return NotImplemented
        if len({rule.limits["target"] for rule in (self, other) if "target" in rule.limits}) > 1:
            raise InputError(f"{self} | {other}: a search can have only one target")
        both = self.limits | {name: min(value, self.limits.get(name, value)) for name, value in other.limits.items()}
        return Rule(both, f"{self} | {other}")

    def __repr__(self) -> str:
        return self._text

    @property
    def is_counted(self) -> bool:
        """Whether a count paces the search, and not the clock."""
        return "iterations" in self.limits or "schedules" in self.limits


class _Limit(Rule):
    def __init__(self, option: str, value: float, least: float, whole: bool = True) -> None:
        text = f"{type(self).__name__}({value!r})"
        if not isinstance(value, numbers.Real) or isinstance(value, bool) or not math.isfinite(value):
            raise InputError(f"{text}: needs a finite number")
        if value < least or (whole and value != int(value)):
            raise InputError(f"{text}: needs a {'whole ' if whole else ''}number of {least} or more")
        super().__init__({option: int(value) if whole else float(value)}, text)


class Seconds(_Limit):
    """The wall time, from the call on. Beside a count it only cuts the search off, and the count sets its pace."""

    def __init__(self, seconds: float) -> None:
        super().__init__("time-limit", seconds, 0, whole=False)


class Iterations(_Limit):
    """The moves of each start. The same seed and count give the same plan, on any number of threads."""

    def __init__(self, moves: int) -> None:
        super().__init__("iterations", moves, 0)


class Schedules(_Limit):
    """The schedules of all starts together, as project scheduling counts them. Such a search repeats exactly too."""

    def __init__(self, schedules: int) -> None:
        super().__init__("schedules", schedules, 1)


class Target(_Limit):
    """Ends the search once its first objective is this good."""

    def __init__(self, value: float) -> None:
        super().__init__("target", value, -math.inf, whole=False)


class NoImprovement(_Limit):
    """Ends the search after so many moves of all starts together without a better plan."""

    def __init__(self, moves: int) -> None:
        super().__init__("no-improvement", moves, 1)


def limits_of(rule: Rule | None) -> dict[str, float]:
    if rule is not None and not isinstance(rule, Rule):
        raise TypeError(f"stop must be a rule such as takt.stop.Seconds(10), and is {rule!r}")
    return dict(rule.limits) if rule else {}
