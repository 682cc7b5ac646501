"""OR-Tools CP-SAT, through PyJobShop, as an outside method: hopt-instance/1 to hopt-solution/1.

The time limit and the trace's clock are the solver's own: starting Python and building the model
are not charged to it, and are reported as a phase of their own.
"""

import argparse
import json
import math
import sys
import time
from pathlib import Path
from typing import Any

try:
    from cpsat_model import Json, PlantModel
    from ortools.sat.python import cp_model
except ImportError as error:
    sys.exit(f"{error}: install experiments/peers/requirements.txt, and set HOPT_PYTHON if need be")


def timed_schedule(plant: PlantModel, orders: list[list[int]]) -> Json:
    """Starts each job as early as it can, which may cost less than CP-SAT's own times."""
    cost, lines = 0, []
    for index, (line, order) in enumerate(zip(plant.lines, orders, strict=True)):
        end, family, entries = line.get("available", 0), line.get("initial_family"), []
        for job in (plant.jobs[number] for number in order):
            setup = plant.setup(index, family, job.get("family"))
            assert setup is not None, "the model allowed a forbidden changeover"
            start = max(job.get("release", 0), end + setup)
            end, family = start + job["durations"][line["id"]], job.get("family")
            cost += plant.instance.get("setup_weight", 1) * setup
            if end > job.get("due", end):
                cost += job.get("late_penalty", 0)
                cost += job.get("tardiness_weight", 0) * (end - job["due"])
            entries.append({"id": job["id"], "start": start, "end": end})
        lines.append({"id": line["id"], "jobs": entries})
    placed = set().union(*orders)
    rejected = [job for number, job in enumerate(plant.jobs) if number not in placed]
    return {
        "objective": cost + sum(job["reject_penalty"] for job in rejected),
        "lines": lines,
        "rejected": [job["id"] for job in rejected],
    }


class Incumbent(cp_model.CpSolverSolutionCallback):
    """Keeps the best schedule, and its cost over time."""

    def __init__(self, plant: PlantModel) -> None:
        super().__init__()
        self.plant = plant
        self.best: Json | None = None
        self.trace: list[Any] = []

    def on_solution_callback(self) -> None:
        seconds = self.wall_time
        schedule = timed_schedule(self.plant, self.plant.orders(self))
        if self.best is None or schedule["objective"] < self.best["objective"]:
            self.best = schedule
            self.trace.append({"seconds": seconds, "objective": schedule["objective"]})


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path)
    parser.add_argument("solution", type=Path)
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--seed", type=int, default=1)
    return parser.parse_args()


def phase(name: str, since: tuple[float, float]) -> Json:
    wall, cpu = time.monotonic() - since[0], time.process_time() - since[1]
    return {"name": name, "wall_seconds": wall, "cpu_seconds": cpu}


def main() -> None:
    arguments = parse_arguments()
    started = time.monotonic(), time.process_time()
    plant = PlantModel(json.loads(arguments.instance.read_text(encoding="utf-8")))
    phases = [phase("model", started)]

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = arguments.time_limit
    solver.parameters.num_workers = arguments.threads
    solver.parameters.random_seed = arguments.seed % 2**31
    incumbent = Incumbent(plant)
    started = time.monotonic(), time.process_time()
    status = solver.solve(plant.model, incumbent)
    phases.append(phase("search", started))
    if incumbent.best is None:
        sys.exit(f"CP-SAT found no schedule ({solver.status_name(status)})")

    objective = incumbent.best["objective"]
    bound = max(math.ceil(solver.best_objective_bound - 1e-6), 0)
    solution = {
        "format": "hopt-solution/1",
        "instance": plant.instance.get("name", ""),
        "status": "optimal" if bound == objective else "feasible",
        "lower_bound": bound,
        **incumbent.best,
        "stats": {
            "search_objective": objective,
            "stop_reason": "optimal" if bound == objective else "time limit",
            "phases": phases,
            "trace": incumbent.trace,
        },
    }
    arguments.solution.write_text(json.dumps(solution), encoding="utf-8")


if __name__ == "__main__":
    main()
