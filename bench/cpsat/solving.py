"""One checked run of CP-SAT, from a greedy plan. Its clock starts once the model and the hint are built, so neither
Python's slowness nor the greedy plan is held against it."""

from pathlib import Path

from cases import Case, read_tables, settings_of, write_folder
from ortools.sat.python import cp_model
from runs import Outcome, checked_value, greedy_plan

from . import assignment, leveling, salbp, sizing
from .common import Formulation

BUILDERS = {"leveling": leveling.build, "assignment": assignment.build, "sizing": sizing.build, "caldp": salbp.build}
# Instances of these problems are cut down to what the models hold, for both solvers.
REDUCTIONS = {"sizing": sizing.heaviest_takt, "assignment": assignment.comparable_tables}


class Tracer(cp_model.CpSolverSolutionCallback):
    def __init__(self, unit: int) -> None:
        super().__init__()
        self.unit = unit
        self.trace: list[tuple[float, float]] = []

    def on_solution_callback(self) -> None:
        self.trace.append((self.wall_time, self.unit * self.objective_value))


def comparable(case: Case, scratch: Path) -> Case:
    tables = read_tables(case.path)
    reduction = REDUCTIONS.get(settings_of(tables)["problem"])
    if reduction is None:
        return case
    folder = scratch / "reduced" / case.path.parent.name / case.path.name
    write_folder(reduction(tables), folder)
    return Case(folder)


def start_from_greedy(model: cp_model.CpModel, formulation: Formulation) -> cp_model.CpSolver:
    """Hints every variable, and bounds the objective. A model that refuses a valid plan is wrong, and stops the run.
    Returns the solver that holds the greedy plan."""
    fixed = model.clone()
    for variable, value in formulation.hints:
        fixed.add(fixed.get_int_var_from_proto_index(variable.index) == value)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = 30
    if solver.solve(fixed) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise SystemExit(f"the model does not hold the greedy plan {fixed.validate()}")
    for index, value in enumerate(solver.response_proto.solution):
        model.add_hint(model.get_int_var_from_proto_index(index), value)
    model.add(formulation.objective <= round(solver.objective_value))
    return solver


def run_cpsat(instance: Path, seconds: float, workers: int, seed: int, verifier: Path | None) -> Outcome:
    tables = read_tables(instance)
    model = cp_model.CpModel()
    formulation = BUILDERS[settings_of(tables)["problem"]](model, tables, greedy_plan(instance))
    model.minimize(formulation.objective)
    holder = start_from_greedy(model, formulation) if formulation.hints else None
    tracer = Tracer(formulation.unit)
    if holder:
        tracer.trace.append((0, formulation.unit * holder.objective_value))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = workers
    solver.parameters.random_seed = seed
    status = solver.status_name(solver.solve(model, tracer)).lower()
    if status == "model_invalid":
        raise SystemExit(f"{instance}: {model.validate()}")
    outcome = Outcome(status, seconds=solver.wall_time, trace=tracer.trace)
    if status in ("optimal", "feasible"):
        holder, outcome.bound = solver, formulation.unit * solver.best_objective_bound
    if holder:
        outcome.value = checked_value(instance, formulation.read_plan(holder), verifier)
        outcome.trace.append((min(seconds, tracer.trace[-1][0]), outcome.value))
    return outcome
