import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from hopt import _core
from hopt._data import InputError, Progress, Schedule
from hopt._extras import import_extra
from hopt._files import Path, write_solution
from hopt._instance import Instance, native_of
from hopt._process import delaying_exit, must_end
from hopt._solution import Solution
from hopt._warnings import warn, with_warnings


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a solve. `solution` is the best that it had found."""

    __module__ = "hopt"

    def __init__(self, solution: Solution) -> None:
        super().__init__(solution)
        self.solution = solution

    def __str__(self) -> str:
        return (
            f"the best so far, {self.solution!r}, is this exception's .solution; "
            "in a notebook, sys.last_value.solution"
        )


@delaying_exit()
def solve(
    instance: Instance,
    *,
    method: str = "hopt-plus",
    time_limit: float | None = None,
    search_time: float | None = None,
    iterations: int | None = None,
    target: int | None = None,
    seed: int = 1,
    threads: int = 0,
    parameters: Mapping[str, str | float] | None = None,
    snapshots: Iterable[float] = (),
    start: Solution | Schedule | Path | None = None,
    use_mpi: bool = False,
    on_progress: Callable[[Progress], object] | None = None,
    on_warning: Callable[[str], object] | None = None,
    should_stop: Callable[[], bool] | None = None,
    on_checkpoint: Callable[[Schedule, int], object] | None = None,
    checkpoint_seconds: float = 5,
) -> Solution:
    """Searches for a schedule, without holding the GIL. With no limit given, it takes 10 s.

    Args:
        method: "swo", "tabu", "hopt", "lns", "hopt-plus" or "exact".
        time_limit: Wall seconds for everything.
        search_time: Wall seconds for the search, with "hopt"'s recombination on top.
        iterations: For each worker.
        target: Stop at this objective or less.
        threads: For each rank; 0 takes its share of the cores.
        parameters: The method's own; see docs/methods.md.
        snapshots: Rising search times for `stats.snapshots`.
        start: An earlier schedule. A file or a Solution goes by ids, so jobs may have come or gone.
        use_mpi: Solve together with all ranks of mpi4py's COMM_WORLD, which make the same call.
        on_progress: Called a few times a second, on rank 0.
        on_warning: Takes the warnings, which are otherwise issued as HoptWarning.
        should_stop: Polled often; True ends the solve with the best schedule so far.
        on_checkpoint: Called on rank 0 with a better schedule and its objective: at once for the
            first, and then at most once in `checkpoint_seconds`.

    Raises:
        InputError: For a bad option.
        Interrupted: On Ctrl-C. Whatever a callback or a signal handler raises ends the solve too,
            and likewise has the best solution so far as its `solution`.
    """
    native = native_of(instance)
    if use_mpi:
        _start_mpi()
    options = {
        "method": method,
        "time_limit": time_limit,
        "search_time": search_time,
        "iterations": iterations,
        "target": target,
        "seed": seed,
        "threads": threads,
        "parameters": {name: _parameter_text(value) for name, value in (parameters or {}).items()},
        "snapshots": snapshots,
        "start": _start_schedule(start, instance, on_warning),
        "use_mpi": use_mpi,
        "checkpoint_seconds": checkpoint_seconds,
    }

    def poll() -> bool:
        if must_end():
            raise SystemExit  # Ends the thread quietly, and gives it no cut-short result.
        return should_stop is not None and should_stop()

    fields, raised = _core.solve(
        native, options, on_progress, on_warning or warn, poll, on_checkpoint
    )
    solution = Solution(instance, **fields)
    if isinstance(raised, KeyboardInterrupt):
        raise Interrupted(solution) from None
    if raised is not None:
        vars(raised)["solution"] = solution
        raise raised
    if use_mpi and solution.stats.ranks != _start_mpi().COMM_WORLD.size:
        (on_warning or warn)("each rank solved alone: mpi4py and hopt use different MPI libraries")
    return solution


def _start_mpi() -> Any:
    if not _core.has_mpi:
        raise InputError("use_mpi needs a hopt that was built with MPI; see docs/python.md")
    return import_extra("mpi4py.MPI", extra="mpi")


def _parameter_text(value: str | float) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    return str(value)


def _start_schedule(
    start: Solution | Schedule | Path | None,
    instance: Instance,
    on_warning: Callable[[str], object] | None,
) -> Schedule | None:
    if isinstance(start, str | os.PathLike):
        return with_warnings(
            lambda found: _core.read_start(start, native_of(instance), found), on_warning
        )
    if not isinstance(start, Solution):
        return start
    if start.instance == instance:
        return start.schedule
    import tempfile  # Slow to import, and seldom needed.

    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "start.json")
        write_solution(path, start.instance, start)
        report = on_warning or warn
        return _start_schedule(path, instance, lambda text: report(text.replace(path, "start")))
