"""One checked run of takt, and the check of another solver's plan."""

import json
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from cases import TAKT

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

    def gap_at(self, seconds: float, reference: float) -> float:
        """In percent; more is worse."""
        sign = -1 if self.is_front else 1
        return min([NO_PLAN] + [sign * excess(value, reference) for time, value in self.trace if time <= seconds])

    def rank(self) -> float:
        """The value to minimize, which is infinite without a plan."""
        return float("inf") if self.value is None else self.value


def excess(value: float, reference: float) -> float:
    """In percent. Anything above a reference of 0 counts as no plan does."""
    return 100 * (value / reference - 1) if reference else NO_PLAN * (value > 0)


def require_valid(instance: Path, result: Path, verifier: Path | None) -> None:
    """Checks a result with the independent verifier if there is one, and otherwise with `takt check`."""
    command = [sys.executable, "-B", str(verifier)] if verifier else [TAKT, "check"]
    done = subprocess.run([*command, str(instance), str(result)], capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(f"{instance}: the plan fails its check: {done.stdout}{done.stderr}")


def checked_value(instance: Path, plan: dict[str, Any], verifier: Path | None) -> float:
    """A plan's first objective, which can be better than its solver's: levels and counts need not be tight."""
    with tempfile.TemporaryDirectory() as scratch:
        result = Path(scratch) / "result.json"
        result.write_text(json.dumps({"solutions": [{"objectives": {}, **plan}]}))
        require_valid(instance, result, verifier)
        report = subprocess.run([TAKT, "check", instance, result], check=True, capture_output=True, text=True).stdout
    return float(re.findall(r": \w+ ([\d.]+)", report)[0])


def greedy_plan(instance: Path) -> dict[str, Any] | None:
    """What takt's constructions make, without any search."""
    with tempfile.TemporaryDirectory() as scratch:
        options = ["--set=search.operators=none", "--iterations=8", "--starts=1", "--quiet", "--out", scratch]
        subprocess.run([TAKT, "solve", instance, *options], capture_output=True)
        plans: list[dict[str, Any]] = json.loads((Path(scratch) / "result.json").read_text())["solutions"]
    return plans[0] if plans else None


def run_takt(instance: Path, seconds: float, options: list[str], verifier: Path | None) -> Outcome:
    with tempfile.TemporaryDirectory() as scratch:
        limit = [] if "--iterations" in options else ["--time-limit", str(seconds)]
        command = [TAKT, "solve", str(instance), *limit, "--quiet", "--out", scratch, *options]
        # A child of this process would count Python's memory as its own, so GNU time measures it.
        memory = Path(scratch) / "kilobytes"
        began = time.monotonic()
        status = subprocess.run(["time", "-qf", "%M", "-o", memory, *command], stdout=subprocess.DEVNULL).returncode
        if status not in (0, 3):
            raise SystemExit(f"{instance}: takt ended with status {status}")
        outcome = Outcome(seconds=time.monotonic() - began, megabytes=int(memory.read_text()) / 1024)
        path = Path(scratch) / "result.json"
        result = json.loads(path.read_text())
        outcome.status, outcome.config = result["status"], result["run"]["config"]
        if not result["solutions"]:
            return outcome
        require_valid(instance, path, verifier)
    outcome.is_front = result["goal"]["pareto"]
    name = "hypervolume" if outcome.is_front else result["goal"]["objectives"][0]
    outcome.objectives = [plan["objectives"] for plan in result["solutions"]]
    outcome.value = result[name]["value"] if outcome.is_front else outcome.objectives[0][name]
    outcome.pool = result.get("first_pool", [])
    outcome.bound = result["bounds"].get(name)
    outcome.trace = [(point["seconds"], point[name]) for point in result["run"]["trace"]]
    outcome.moves, outcome.search_seconds = result["run"]["iterations"], result["run"]["seconds"]
    outcome.schedules = result["run"].get("schedules", 0)
    outcome.operators = [record["name"] for record in result["run"]["operators"]]
    return outcome
