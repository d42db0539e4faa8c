"""takt plans manual assembly lines.

    instance = takt.read("j12011_1.sm")
    result = takt.solve(instance, stop=takt.stop.Schedules(50_000), seed=1)
    result.objectives["makespan"]

`read`, `solve` and `check` work on one instance. `batch` runs a campaign, `load` opens its folder, and the `Campaign`
that either returns makes a paper's tables and figures. pandas, SciPy and Matplotlib load when first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from takt import _core, stop
from takt.batches import batch, load
from takt.checking import Verdict, check
from takt.instance import Instance, read
from takt.notes import InputError, Note, TaktWarning
from takt.record import Record
from takt.result import Result
from takt.solving import Improvement, solve

if TYPE_CHECKING:
    from takt import experiments
    from takt.experiments import Campaign, to_latex

__version__: str = _core.version
__all__ = [
    "Campaign",
    "Improvement",
    "InputError",
    "Instance",
    "Note",
    "Record",
    "Result",
    "TaktWarning",
    "Verdict",
    "batch",
    "check",
    "experiments",
    "load",
    "read",
    "solve",
    "stop",
    "to_latex",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in ("Campaign", "experiments", "to_latex"):
            raise AttributeError(f"module 'takt' has no attribute {name!r}")
        module = import_module("takt.experiments")
        return module if name == "experiments" else getattr(module, name)
