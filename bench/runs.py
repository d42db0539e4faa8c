"""One checked run of takt."""

import json
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path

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
    moves: int = 0
    search_seconds: float = 0
    # Those that were called.
    operators: list[str] = field(default_factory=list)

    def gap_at(self, seconds: float, reference: float) -> float:
        """In percent; more is worse."""
        sign = -1 if self.is_front else 1
        return min([NO_PLAN] + [100 * sign * (value / reference - 1) for time, value in self.trace if time <= seconds])


def require_valid(instance: Path, result: Path, verifier: Path | None) -> None:
    """Checks a result with the independent verifier if there is one, and otherwise with `takt check`."""
    command = [sys.executable, "-B", str(verifier)] if verifier else [TAKT, "check"]
    done = subprocess.run([*command, str(instance), str(result)], capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(f"{instance}: the plan fails its check: {done.stdout}{done.stderr}")


def run_takt(instance: Path, seconds: float, options: list[str], verifier: Path | None) -> Outcome:
    with tempfile.TemporaryDirectory() as scratch:
        command = [TAKT, "solve", str(instance), "--time-limit", str(seconds), "--quiet", "--out", scratch, *options]
        # A child of this process would count Python's memory as its own, so GNU time measures it.
        memory = Path(scratch) / "kilobytes"
        began = time.monotonic()
        status = subprocess.run(["time", "-qf", "%M", "-o", memory, *command], stdout=subprocess.DEVNULL).returncode
        if status not in (0, 3):
            raise SystemExit(f"{instance}: takt ended with status {status}")
        outcome = Outcome(seconds=time.monotonic() - began, megabytes=int(memory.read_text()) / 1024)
        path = Path(scratch) / "result.json"
        result = json.loads(path.read_text())
        outcome.status = result["status"]
        if not result["solutions"]:
            return outcome
        require_valid(instance, path, verifier)
    outcome.is_front = result["goal"]["pareto"]
    name = "hypervolume" if outcome.is_front else result["goal"]["objectives"][0]
    outcome.objectives = [plan["objectives"] for plan in result["solutions"]]
    outcome.value = result[name]["value"] if outcome.is_front else outcome.objectives[0][name]
    outcome.bound = result["bounds"].get(name)
    outcome.trace = [(point["seconds"], point[name]) for point in result["run"]["trace"]]
    outcome.moves, outcome.search_seconds = result["run"]["iterations"], result["run"]["seconds"]
    outcome.operators = [record["name"] for record in result["run"]["operators"]]
    return outcome
