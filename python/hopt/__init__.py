"""Schedules jobs on parallel production lines. Names and keywords are those of the C++ library.

>>> plant = hopt.read_instance("plant.json")
>>> solution = hopt.solve(plant, time_limit=5)
>>> hopt.write_solution("schedule.json", plant, solution)
"""

from pathlib import Path

from hopt import _process  # noqa: F401 (It must be the first to load _core.)

# isort: split
from hopt import _core
from hopt._data import (
    Break,
    Calendar,
    CheckResult,
    InputError,
    Job,
    JobTiming,
    Line,
    LineCost,
    LineDuration,
    PhaseTime,
    Progress,
    Schedule,
    SetupCostTable,
    SetupTable,
    Snapshot,
    Stats,
    Status,
    TracePoint,
    Units,
)
from hopt._files import (
    ReadOptions,
    read_instance,
    read_runs,
    read_solution,
    read_tables,
    write_instance,
    write_solution,
)
from hopt._instance import Instance, generate
from hopt._model import Model
from hopt._solution import Solution, check
from hopt._solve import Interrupted, solve
from hopt._warnings import HoptWarning

__version__: str = _core.version
HAS_MPI: bool = _core.has_mpi
"""Whether this build can solve on several ranks."""
SHARE: Path = Path(_core.__file__).parent / "share" / "hopt"
"""The shipped configs, experiments, examples and docs."""

__all__ = [
    "Break",
    "Calendar",
    "CheckResult",
    "HAS_MPI",
    "HoptWarning",
    "InputError",
    "Instance",
    "Interrupted",
    "Job",
    "JobTiming",
    "Line",
    "LineCost",
    "LineDuration",
    "Model",
    "PhaseTime",
    "Progress",
    "ReadOptions",
    "SHARE",
    "Schedule",
    "SetupCostTable",
    "SetupTable",
    "Snapshot",
    "Solution",
    "Stats",
    "Status",
    "TracePoint",
    "Units",
    "check",
    "generate",
    "read_instance",
    "read_runs",
    "read_solution",
    "read_tables",
    "solve",
    "write_instance",
    "write_solution",
]
