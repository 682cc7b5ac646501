"""A starting schedule for CP-SAT, which finds none of its own in a short run on a large plant."""

from cpsat_model import Json, PlantModel
from ortools.sat.python import cp_model


def cost_of_end(job: Json, end: int) -> int:
    if end <= job.get("due", end):
        return int(job.get("earliness_weight", 0) * (job.get("due", end) - end))
    return int(job.get("late_penalty", 0) + job.get("tardiness_weight", 0) * (end - job["due"]))


def dispatched_orders(plant: PlantModel) -> list[list[int]] | None:
    """By due date, each job to the end of the line where it costs least. None at a dead end."""
    orders: list[list[int]] = [[] for _ in plant.lines]
    ends = [line.get("available", 0) for line in plant.lines]
    families = [line.get("initial_family") for line in plant.lines]
    makespan = 0

    def urgency(number: int) -> int:
        job = plant.jobs[number]
        return int(job["due"] if "due" in job else job.get("deadline", plant.horizon))

    for number in sorted(range(len(plant.jobs)), key=urgency):
        job, choices = plant.jobs[number], []
        for index, line in enumerate(plant.lines):
            setup = plant.setup(index, families[index], job.get("family"))
            if setup is None or line["id"] not in job["durations"]:
                continue
            end = plant.earliest_start(job, ends[index], setup) + job["durations"][line["id"]]
            if end <= job.get("deadline", end):
                cost = plant.placing_cost(index, families[index], job, is_first=not orders[index])
                cost += cost_of_end(job, max(end, job.get("due", end)))  # It could wait.
                cost += plant.makespan_weight * max(0, end - makespan)
                choices.append((cost, end, index))
        if choices and min(choices)[0] <= job.get("reject_penalty", float("inf")):
            _, end, index = min(choices)
            orders[index].append(number)
            ends[index], families[index] = end, job.get("family")
            makespan = max(makespan, end)
        elif "reject_penalty" not in job:
            return None
    return orders


def hint_decisions(plant: PlantModel, orders: list[list[int]], schedule: Json) -> None:
    model, variables = plant.model, plant.variables
    for line, order in enumerate(orders):
        tasks = [plant.task_of[job] for job in order]
        for task, entry in zip(tasks, schedule["lines"][line]["jobs"], strict=True):
            model.add_hint(variables.task_vars[task].start, entry["start"])
        for job in plant.eligible[line]:
            model.add_hint(variables.assign_vars[plant.task_of[job], line].present, job in order)
        sequence = variables.sequence_vars[line]
        used = set(zip([sequence.DUMMY, *tasks], [*tasks, sequence.DUMMY], strict=True))
        for (tail, head), arc in sequence.arcs.items():
            if tail != head:
                model.add_hint(arc, (tail, head) in used)


def hint_schedule(plant: PlantModel, orders: list[list[int]], schedule: Json) -> None:
    """CP-SAT takes a hint as a solution only if it is complete, so it works out the rest first."""
    hint_decisions(plant, orders, schedule)
    solver = cp_model.CpSolver()
    solver.parameters.fix_variables_to_their_hinted_value = True
    solver.parameters.num_workers = 1
    if solver.solve(plant.model) != cp_model.OPTIMAL:
        raise RuntimeError("the model refuses a feasible schedule")
    values = list(solver.response_proto.solution)
    plant.model.proto.clear_solution_hint()
    plant.model.proto.solution_hint.vars.extend(range(len(values)))
    plant.model.proto.solution_hint.values.extend(values)
