import re
from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any

from hopt import _core, _frames
from hopt._data import CheckResult, InputError, Schedule, Stats, Status
from hopt._instance import Instance, native_of
from hopt._process import delaying_exit

if TYPE_CHECKING:
    import pandas

_INTEGER = re.compile("0|-?[1-9][0-9]{0,17}")


@dataclass(frozen=True)
class Solution:
    """A checked schedule with its cost, unless the status is "no_schedule"."""

    instance: Instance = field(repr=False)
    status: Status
    objective: int
    """In the instance's integers: divide by `instance.units.cost_scale` for its own cost unit."""
    schedule: Schedule = field(repr=False)
    lower_bound: int | None = None
    """Present only when proven for the whole problem."""
    unplaced: list[int] = field(default_factory=list, repr=False)
    """The jobs in the way, when there is no schedule."""
    stats: Stats = field(default_factory=Stats, repr=False)
    infeasibility: str | None = None
    """Why no schedule exists, where that is proven."""

    @staticmethod
    def from_schedule(instance: Instance, schedule: Schedule) -> "Solution":
        """Checks and costs a schedule of one's own. Raises InputError if it breaks a rule."""
        result = check(instance, schedule)
        if result.fault is not None:
            raise InputError(result.fault)
        stats = Stats(search_objective=result.objective)
        return Solution(instance, Status.feasible, result.objective, schedule, stats=stats)

    def sequences(self) -> dict[str, list[str]]:
        """The ids of each line's jobs, in order."""
        jobs = self.instance.jobs
        return {
            line.id: [jobs[job].id for job in sequence]
            for line, sequence in zip(self.instance.lines, self.schedule.lines, strict=False)
        }

    @delaying_exit()
    def to_frame(self) -> "pandas.DataFrame":
        """The table that `write_solution` gives as .csv, in the instance's own units and dates."""
        cells = _core.schedule_cells(native_of(self.instance), fields_of(self))
        dates = [] if self.instance.units.origin is None else ["start", "end", "due"]
        frame = _frames.frame_of(cells, text_columns=["line", "job", "family"], date_columns=dates)
        texts = self.instance._texts
        for column in ("line", "job", "family"):  # As they were given, so that a merge matches.
            names = set(frame[column].dropna())
            if (
                texts is not None
                and names
                and names.isdisjoint(texts)
                and all(map(_INTEGER.fullmatch, names))
            ):
                numbers = frame[column].astype("string").astype("Int64")
                frame[column] = numbers if numbers.hasnans else numbers.astype("int64")
        return frame

    def gantt(self) -> str:
        """The Gantt chart as SVG. A notebook shows it in place of the solution."""
        return _core.gantt_svg(native_of(self.instance), fields_of(self))

    def _repr_svg_(self) -> str | None:
        return None if self.status == Status.no_schedule else self.gantt()


def fields_of(solution: Solution) -> dict[str, Any]:
    """Those of the C++ struct, which does not hold its instance."""
    if not isinstance(solution, Solution):
        raise TypeError(f"expected a hopt.Solution, not {type(solution).__name__}")
    names = (each.name for each in fields(Solution))
    return {name: getattr(solution, name) for name in names if name != "instance"}


@delaying_exit()
def check(
    instance: Instance, schedule: Schedule | Solution, starts: Iterable[Iterable[int]] | None = None
) -> CheckResult:
    """Times and costs a schedule, with code that the search does not share.

    Its times are the cheapest for its order, unless `starts` has one for each job of each line.
    """
    decisions = schedule.schedule if isinstance(schedule, Solution) else schedule
    return _core.check(native_of(instance), decisions, {"starts": starts})
