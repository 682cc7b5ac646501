"""The plain structs of include/hopt, which the compiled module fills by their fields' names.

Jobs, lines, families, setup tables and calendars are referred to by their index in the instance.
"""

import enum
from dataclasses import dataclass, field


class InputError(ValueError):
    """Bad input or usage. The message names the file, the place and the cause."""

    __module__ = "hopt"


@dataclass(frozen=True, slots=True)
class LineDuration:
    line: int
    duration: int


@dataclass(frozen=True, slots=True)
class LineCost:
    line: int
    cost: int


@dataclass(frozen=True, slots=True)
class Job:
    id: str
    durations: list[LineDuration]
    """One entry for each line that can make the job."""
    family: int | None
    release: int
    due: int | None
    late_penalty: int
    tardiness_weight: int
    deadline: int | None
    reject_penalty: int | None
    pausable: bool
    line_costs: list[LineCost] = field(default_factory=list)
    earliness_weight: int = 0


@dataclass(frozen=True, slots=True)
class Line:
    id: str
    setup_table: int | None
    available: int
    initial_family: int | None
    calendar: int | None
    fixed_cost: int = 0
    setup_cost_table: int | None = None


@dataclass(frozen=True, slots=True)
class SetupTable:
    name: str
    times: list[list[int | None]]
    """[from family][to family]; None forbids the changeover."""


@dataclass(frozen=True, slots=True)
class SetupCostTable:
    name: str
    costs: list[list[int]]
    """[from family][to family]"""


@dataclass(frozen=True, slots=True)
class Break:
    """Covers `from_ <= t < to`, and again after each `every`, without end."""

    from_: int
    to: int
    every: int | None


@dataclass(frozen=True, slots=True)
class Calendar:
    name: str
    breaks: list[Break]


@dataclass(frozen=True, slots=True)
class Units:
    """How the integer times and costs read in the user's own terms."""

    time_unit: str
    ticks_per_unit: int
    cost_scale: int
    origin: int | None
    """Time 0, in seconds since 1970-01-01."""


@dataclass(frozen=True, slots=True)
class Schedule:
    """The decisions alone: the jobs of each line in order, and the jobs left out."""

    lines: list[list[int]]
    rejected: list[int] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class JobTiming:
    job: int
    setup: int
    start: int
    end: int
    lateness: int
    setup_start: int
    setup_end: int
    earliness: int = 0
    """How long before its due date it ends; 0 unless that costs."""


@dataclass(frozen=True, slots=True)
class CheckResult:
    fault: str | None
    """The first broken rule. If set, ignore the rest."""
    objective: int
    setup_cost: int
    lateness_cost: int
    rejection_cost: int
    makespan_cost: int
    makespan: int
    lines: list[list[JobTiming]] = field(repr=False)
    earliness_cost: int = 0
    assignment_cost: int = 0
    """The jobs' line costs."""
    fixed_cost: int = 0


class Status(enum.StrEnum):
    feasible = enum.auto()
    optimal = enum.auto()
    """Proven for the whole problem."""
    no_schedule = enum.auto()

    def __repr__(self) -> str:
        return repr(self.value)


@dataclass(frozen=True, slots=True)
class PhaseTime:
    name: str
    wall_seconds: float
    cpu_seconds: float


@dataclass(frozen=True, slots=True)
class TracePoint:
    seconds: float
    objective: int


@dataclass(frozen=True, slots=True)
class Snapshot:
    """What the run would have returned had its search ended at `search_seconds`."""

    search_seconds: float
    search_objective: int
    objective: int
    recombination_seconds: float


@dataclass(frozen=True, slots=True)
class Stats:
    iterations: int = 0
    search_objective: int = 0
    """The best cost before any recombination."""
    wall_seconds: float = 0
    cpu_seconds: float = 0
    ranks: int = 1
    threads: int = 1
    peak_memory_bytes: int = 0
    stop_reason: str = ""
    phases: list[PhaseTime] = field(default_factory=list)
    trace: list[TracePoint] = field(default_factory=list, repr=False)
    snapshots: list[Snapshot] = field(default_factory=list)
    counters: dict[str, float] = field(default_factory=dict)
    """The method's own figures; see docs/methods.md."""
    bound_trace: list[TracePoint] = field(default_factory=list, repr=False)
    """The proven lower bound over time."""


@dataclass(frozen=True, slots=True)
class Progress:
    phase: str
    elapsed_seconds: float
    seconds_left: float | None
    objective: int | None
    lower_bound: int | None
