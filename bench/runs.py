"""One checked run of takt, and the check of another solver's plan."""

import json
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from cases import TAKT

import takt

# What a run counts for while it has no plan, in percent; no gap counts for more.
NO_PLAN = 50.0


@dataclass
class Outcome:
    status: str = "unknown"
    # The first objective, or a front's hypervolume.
    value: float | None = None
    is_front: bool = False
    bound: float | None = None
    seconds: float = 0
    megabytes: float = 0
    # Pairs of seconds and value.
    trace: list[tuple[float, float]] = field(default_factory=list)
    objectives: list[dict[str, float]] = field(default_factory=list)
    # The objectives of the first constructions, where the config keeps them.
    pool: list[dict[str, float]] = field(default_factory=list)
    moves: int = 0
    search_seconds: float = 0
    # Those that were called.
    operators: list[str] = field(default_factory=list)
    config: dict[str, str] = field(default_factory=dict)
    schedules: int = 0

    def final_gap(self, reference: float) -> float:
        """In percent; more is worse."""
        sign = -1 if self.is_front else 1
        return NO_PLAN if self.value is None else min(NO_PLAN, sign * excess(self.value, reference))

    def rank(self) -> float:
        """The value to minimize, which is infinite without a plan."""
        return float("inf") if self.value is None else self.value


def excess(value: float, reference: float) -> float:
    """In percent. Anything above a reference of 0 counts as no plan does."""
    return 100 * (value / reference - 1) if reference else NO_PLAN * (value > 0)


def outcome_of(record: takt.Record) -> Outcome:
    run = record.run
    return Outcome(
        status=record.status,
        value=record.value,
        is_front=record.is_front,
        bound=record.bounds.get(record.objective) if record.has_plan else None,
        seconds=run["seconds"],
        trace=[(point["seconds"], point[record.objective]) for point in run["trace"]],
        objectives=[plan["objectives"] for plan in record.document["solutions"]],
        pool=record.document.get("first_pool", []),
        moves=run["iterations"],
        search_seconds=run["seconds"],
        operators=[operator["name"] for operator in run["operators"]],
        config=run["config"],
        schedules=run.get("schedules", 0),
    )


def require_valid(instance: Path, result: Path, verifier: Path | None) -> None:
    """Checks a result with the independent verifier if there is one, and otherwise with takt's checker."""
    if verifier:
        done = subprocess.run([sys.executable, "-B", verifier, instance, result], capture_output=True, text=True)
        if done.returncode != 0:
            raise SystemExit(f"{instance}: the plan fails its check: {done.stdout}{done.stderr}")
    elif not (verdict := takt.check(instance, result)):
        raise SystemExit(f"{instance}: the plan fails its check: {'; '.join(verdict.broken)}")


def checked_value(instance: Path, plan: dict[str, Any], verifier: Path | None) -> float:
    """A plan's first objective, which can be better than its solver's: levels and counts need not be tight."""
    with tempfile.TemporaryDirectory() as scratch:
        result = Path(scratch) / "result.json"
        result.write_text(json.dumps({"solutions": [{"objectives": {}, **plan}]}))
        require_valid(instance, result, verifier)
        return float(next(iter(takt.check(instance, result).objectives.values())))


def greedy_plan(instance: Path) -> dict[str, Any] | None:
    """What takt's constructions make, without any search."""
    result = takt.solve(instance, config={"search.operators": "none"}, stop=takt.stop.Iterations(8), starts=1)
    plans: list[dict[str, Any]] = result.document["solutions"]
    return plans[0] if plans else None


def run_takt(instance: Path, seconds: float, options: list[str], verifier: Path | None) -> Outcome:
    """It runs the program and not `takt.solve`, so that the time and the memory are those of a whole command."""
    with tempfile.TemporaryDirectory() as scratch:
        limit = [] if "--iterations" in options else ["--time-limit", str(seconds)]
        command = [TAKT, "solve", str(instance), *limit, "--quiet", "--out", scratch, *options]
        # A child of this process would count Python's memory as its own, so GNU time measures it.
        memory = Path(scratch) / "kilobytes"
        began = time.monotonic()
        status = subprocess.run(["time", "-qf", "%M", "-o", memory, *command], stdout=subprocess.DEVNULL).returncode
        if status not in (0, 3):
            raise SystemExit(f"{instance}: takt ended with status {status}")
        took = time.monotonic() - began
        record = takt.Record.read(scratch)
        if record.has_plan:
            require_valid(instance, Path(scratch) / "result.json", verifier)
        return replace(outcome_of(record), seconds=took, megabytes=int(memory.read_text()) / 1024)
