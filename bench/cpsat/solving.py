"""One checked run of CP-SAT. Its clock starts once the model is built, so Python's slowness is not held against it."""

import json
import re
import subprocess
import tempfile
from pathlib import Path

from cases import TAKT, Case, read_tables, settings_of, write_folder
from ortools.sat.python import cp_model
from runs import Outcome, require_valid

from . import assignment, leveling, salbp, sizing

# Each adds a model, and returns how to read its plan and the size of a unit of its objective.
BUILDERS = {"leveling": leveling.build, "assignment": assignment.build, "sizing": sizing.build, "caldp": salbp.build}


class Tracer(cp_model.CpSolverSolutionCallback):
    def __init__(self, unit: int) -> None:
        super().__init__()
        self.unit = unit
        self.trace: list[tuple[float, float]] = []

    def on_solution_callback(self) -> None:
        self.trace.append((self.wall_time, self.unit * self.objective_value))


def comparable(case: Case, scratch: Path) -> Case:
    """The case itself, or for sizing its heaviest takt."""
    tables = read_tables(case.path)
    if settings_of(tables)["problem"] != "sizing":
        return case
    folder = scratch / f"{case.path.name}, one takt"
    write_folder(sizing.heaviest_takt(tables), folder)
    return Case(folder)


def true_value(instance: Path, result: Path) -> float:
    """The plan's first objective, which can be better than the solver's: its levels and counts need not be tight."""
    report = subprocess.run([TAKT, "check", instance, result], check=True, capture_output=True, text=True).stdout
    return float(re.findall(r": \w+ ([\d.]+)", report)[0])


def run_cpsat(instance: Path, seconds: float, workers: int, seed: int, verifier: Path | None) -> Outcome:
    tables = read_tables(instance)
    model = cp_model.CpModel()
    read_plan, unit = BUILDERS[settings_of(tables)["problem"]](model, tables)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = workers
    solver.parameters.random_seed = seed
    tracer = Tracer(unit)
    status = solver.status_name(solver.solve(model, tracer)).lower()
    if status == "model_invalid":
        raise SystemExit(f"{instance}: {model.validate()}")
    outcome = Outcome(status, seconds=solver.wall_time, trace=tracer.trace)
    if status in ("optimal", "feasible"):
        with tempfile.TemporaryDirectory() as scratch:
            result = Path(scratch) / "result.json"
            result.write_text(json.dumps({"solutions": [{"objectives": {}, **read_plan(solver)}]}))
            require_valid(instance, result, verifier)
            outcome.value = true_value(instance, result)
        outcome.bound = unit * solver.best_objective_bound
        outcome.trace.append((min(seconds, tracer.trace[-1][0]), outcome.value))
    return outcome
