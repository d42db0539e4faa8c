"""Lines with a plant's rules and one equipment: a literal for each task, position and side of a U.

It holds variants, zoning, machines, copies of stations, and today's stations with their fixed tasks, for the objectives
stations, moved and machines.
"""

from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil, lcm

from cases import Tables, settings_of
from ortools.sat.python import cp_model

from .common import Formulation, Hints, Plan, whole


def has_plant_rules(tables: Tables) -> bool:
    settings = settings_of(tables)
    columns = {column for row in tables["tasks"] for column in row}
    return bool(
        {"variants", "zoning"} & set(tables)
        or {"layout", "parallel"} & set(settings)
        or {"station", "machine"} & columns
    )


@dataclass
class Times:
    """In steps that make every variant's time, and every mean of them, whole."""

    takt: int
    means: dict[str, int]
    # Only where the overload is limited: each variant's times, and the most that a station may take of them.
    variants: list[dict[str, int]] = field(default_factory=list)
    most_for_variant: Fraction = Fraction(0)


def read_times(tables: Tables) -> Times:
    settings = settings_of(tables)
    shares = {row["variant"]: Fraction(row["share"]) for row in tables.get("variants", [])} or {"time": Fraction(1)}
    variants = [{row["task"]: Fraction(row.get(name, 0)) for row in tables["options"]} for name in shares]
    means = {
        task: sum(share * own[task] for share, own in zip(shares.values(), variants))
        / sum(shares.values(), Fraction(0))
        for task in variants[0]
    }
    takt = Fraction(settings["takt_time"])
    scale = lcm(takt.denominator, *(time.denominator for own in [means, *variants] for time in own.values()))
    scaled = [{task: int(scale * time) for task, time in own.items()} for own in [means, *variants]]
    if "overload" not in settings:
        return Times(int(scale * takt), scaled[0])
    return Times(int(scale * takt), scaled[0], scaled[1:], scale * takt * (1 + Fraction(settings["overload"])))


class PlantLine:
    def __init__(self, model: cp_model.CpModel, tables: Tables, most_stations: int) -> None:
        self.model, self.tables, self.settings, self.times = model, tables, settings_of(tables), read_times(tables)
        self.homes = {row["task"]: whole(row, "station") for row in tables["tasks"] if "station" in row}
        # No line needs more new stations in a row than it may have in all.
        befores = [0, *self.homes.values()]
        self.positions = sorted({before + step for before in befores for step in range(most_stations + 1)} - {0})
        self.is_u = self.settings.get("layout") == "u"
        # In the order in which the product passes them: each position on the way in, and on a U again on the way out.
        self.places = [(k, False) for k in self.positions] + [(k, True) for k in self.positions[::-1] if self.is_u]
        self.on = {task: {place: model.new_bool_var("") for place in self.places} for task in self.times.means}
        self.copies = {k: self.add_station(k) for k in self.positions}
        self.stations = sum(self.copies.values())
        model.add(self.stations <= most_stations)
        if not self.homes:
            for k, following in zip(self.positions, self.positions[1:]):
                model.add(self.copies[following] <= most_stations * self.copies[k])
        self.add_order()
        self.add_zoning()
        self.machines = sum(self.add_machines(k) for k in self.positions)

    def at(self, task: str, position: int) -> cp_model.LinearExprT:
        return sum(self.on[task][position, is_out] for is_out in [False, True][: 1 + self.is_u])

    def add_station(self, position: int) -> cp_model.IntVar:
        """Returns its copies, which are 0 if it is empty."""
        times, parallel = self.times, self.settings.get("parallel", "no")
        needs = {
            task: max(1, ceil(time / times.takt)) if parallel == "long" else 1 for task, time in times.means.items()
        }
        copies = self.model.new_int_var(0, int(parallel) if parallel.isdigit() else max(needs.values()), "")
        needed = [need * self.at(task, position) for task, need in needs.items()]
        if parallel == "long":
            self.model.add_max_equality(copies, needed)
        for need in [] if parallel == "long" else needed:
            self.model.add(copies >= need)
        self.model.add(sum(time * self.at(task, position) for task, time in times.means.items()) <= times.takt * copies)
        most = times.most_for_variant
        for own in times.variants:
            self.model.add(
                most.denominator * sum(time * self.at(task, position) for task, time in own.items())
                <= most.numerator * copies
            )
        return copies

    def add_order(self) -> None:
        passed = {task: self.model.new_int_var(0, len(self.places) - 1, "") for task in self.on}
        for task, literals in self.on.items():
            self.model.add_exactly_one(literals.values())
            self.model.add(passed[task] == sum(step * literal for step, literal in enumerate(literals.values())))
        for link in self.tables.get("links", []):
            self.model.add(passed[link["from"]] <= passed[link["to"]])

    def add_zoning(self) -> None:
        for pair in self.tables.get("zoning", []):
            for k in self.positions:
                a, b = self.at(pair["task_a"], k), self.at(pair["task_b"], k)
                self.model.add(a == b if pair["rule"] == "together" else sum([a, b]) <= 1)
        for row in self.tables["tasks"]:
            if row.get("fixed") == "true":
                self.model.add(self.at(row["task"], whole(row, "station")) == 1)

    def add_machines(self, position: int) -> cp_model.LinearExprT:
        """Returns the station's machines, with those of its copies."""
        needs = {row["task"]: row["machine"] for row in self.tables["tasks"] if "machine" in row}
        if not needs:
            return 0
        has = {kind: self.model.new_bool_var("") for kind in dict.fromkeys(needs.values())}
        for task, kind in needs.items():
            self.model.add(self.at(task, position) <= has[kind])
        self.model.add(sum(has.values()) <= whole(self.settings, "machine_kinds", 1))
        if self.settings["objective"] != "machines":
            return 0
        machines = self.model.new_int_var(0, len(has) * len(needs) * len(self.positions), "")
        self.model.add_multiplication_equality(machines, [self.copies[position], sum(has.values())])
        return machines

    def read_plan(self, solver: cp_model.CpSolver) -> Plan:
        stations = [
            {
                "station": k,
                "copies": solver.value(self.copies[k]),
                "equipment": self.tables["equipment"][0]["equipment"],
                "tasks": [task for task in self.on if solver.value(self.at(task, k))],
                "way_out": [task for task in self.on if self.is_u and solver.value(self.on[task][k, True])],
            }
            for k in self.positions
        ]
        return {"stations": [station for station in stations if station["tasks"]]}

    def hints(self, plan: Plan) -> Hints:
        hints: Hints = []
        for number, station in enumerate(plan["stations"], 1):
            k = station.get("station", number)
            hints += [(self.on[task][k, task in station.get("way_out", [])], 1) for task in station["tasks"]]
            hints.append((self.copies[k], station.get("copies", 1)))
        return hints


def build(model: cp_model.CpModel, tables: Tables, greedy: Plan | None) -> Formulation:
    settings = settings_of(tables)
    objective = settings.get("objective")
    if objective not in ("stations", "moved", "machines") or "takt_time" not in settings or "walk_time" in settings:
        raise SystemExit("the CP-SAT model of a plant's line needs a takt time, no walk, and one objective that counts")
    most_stations = whole(settings, "stations", len(tables["tasks"]))
    if greedy and objective == "stations":
        most_stations = round(greedy["objectives"]["stations"])
    line = PlantLine(model, tables, most_stations)
    moved = sum(1 - line.at(task, home) for task, home in line.homes.items())
    value = {"stations": line.stations, "moved": moved, "machines": line.machines}[objective]
    return Formulation(value, 1, line.read_plan, line.hints(greedy) if greedy else [])
