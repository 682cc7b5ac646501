"""OR-Tools CP-SAT, through PyJobShop, as an outside method: hopt-instance/1 to hopt-solution/1.

The time limit and the trace's clock are the solver's own: starting Python, building the model and
making the starting schedule are not charged to it. The last two are reported as the phase "model".
"""

import argparse
import json
import math
import sys
import time
from pathlib import Path
from typing import Any

try:
    from cpsat_model import Json, PlantModel, UnsupportedInstanceError
    from cpsat_start import cost_of_end, dispatched_orders, hint_schedule
    from ortools.sat.python import cp_model
except ImportError as error:
    sys.exit(f"{error}: install experiments/peers/requirements.txt, and set HOPT_PYTHON if need be")

# In variables. Above this, the default presolve would take much of a minute's budget.
LARGE_MODEL = 50_000


def timed_schedule(plant: PlantModel, orders: list[list[int]], solver: Any = None) -> Json:
    """With earliness at the solver's times. Otherwise as early as can be, which may cost less."""
    cost = 0
    lines: list[Json] = []
    for index, (line, order) in enumerate(zip(plant.lines, orders, strict=True)):
        end, family, entries = line.get("available", 0), line.get("initial_family"), []
        for number in order:
            job = plant.jobs[number]
            setup = plant.setup(index, family, job.get("family"))
            assert setup is not None, "the model allowed a forbidden changeover"
            start = plant.earliest_start(job, end, setup)
            if plant.may_wait and solver is not None:
                start = solver.value(plant.variables.task_vars[plant.task_of[number]].start)
            cost += plant.placing_cost(index, family, job, is_first=number == order[0])
            end, family = start + job["durations"][line["id"]], job.get("family")
            cost += cost_of_end(job, end)
            entries.append({"id": job["id"], "start": start, "end": end})
        lines.append({"id": line["id"], "jobs": entries})
    ends = (entry["end"] for line in lines for entry in line["jobs"])
    cost += plant.makespan_weight * max(ends, default=0)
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
        self.solutions = 0

    def on_solution_callback(self) -> None:
        self.solutions += 1
        seconds = self.wall_time
        self.offer(timed_schedule(self.plant, self.plant.orders(self), self), seconds)

    def offer(self, schedule: Json, seconds: float) -> None:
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


def configured_solver(plant: PlantModel, arguments: argparse.Namespace) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = arguments.time_limit
    solver.parameters.num_workers = arguments.threads
    solver.parameters.random_seed = arguments.seed % 2**31
    if len(plant.model.proto.variables) > LARGE_MODEL:
        solver.parameters.cp_model_probing_level = 0
        solver.parameters.symmetry_level = 0
        solver.parameters.max_presolve_iterations = 1
        solver.parameters.find_big_linear_overlap = False
    return solver


def phase(name: str, since: tuple[float, float]) -> Json:
    wall, cpu = time.monotonic() - since[0], time.process_time() - since[1]
    return {"name": name, "wall_seconds": wall, "cpu_seconds": cpu}


def main() -> None:
    arguments = parse_arguments()
    started = time.monotonic(), time.process_time()
    try:
        plant = PlantModel(json.loads(arguments.instance.read_text(encoding="utf-8")))
    except UnsupportedInstanceError as refusal:
        sys.exit(str(refusal))
    incumbent = Incumbent(plant)
    if (orders := dispatched_orders(plant)) is not None:
        start = timed_schedule(plant, orders)
        incumbent.offer(start, 0)
        hint_schedule(plant, orders, start)
    phases = [phase("model", started)]

    solver = configured_solver(plant, arguments)
    started = time.monotonic(), time.process_time()
    status = solver.solve(plant.model, incumbent)
    phases.append(phase("search", started))
    if incumbent.best is None:
        if status == cp_model.MODEL_INVALID:
            sys.exit(f"CP-SAT refuses the model: {plant.model.validate()}")
        arguments.solution.write_text('{"format": "hopt-solution/1", "status": "no_schedule"}')
        return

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
            "counters": {
                "solver_solutions": incumbent.solutions,
                "conflicts": solver.num_conflicts,
                "branches": solver.num_branches,
            },
        },
    }
    arguments.solution.write_text(json.dumps(solution), encoding="utf-8")


if __name__ == "__main__":
    main()
