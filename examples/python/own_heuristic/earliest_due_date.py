"""A heuristic of one's own, as an experiment calls it: earliest_due_date.py INSTANCE SOLUTION

It takes the jobs by due date, and appends each to the line on which that costs least.
"""

import math
import sys

import hopt


def cost_of_line(plant: hopt.Instance, line: int, jobs: list[int]) -> tuple[float, int]:
    """Its cost and its end, from hopt's checker, which knows setups, releases and calendars."""
    lines = [jobs if each == line else [] for each in range(len(plant.lines))]
    others = sorted(set(range(len(plant.jobs))) - set(jobs))
    result = hopt.check(plant, hopt.Schedule(lines, rejected=others))
    if result.fault is not None:
        return math.inf, 0
    return result.objective - result.rejection_cost, result.makespan


def earliest_due_date(plant: hopt.Instance) -> hopt.Schedule:
    # Where every job may be left out, a schedule of only some of them passes the check.
    relaxed = plant.replace(jobs=[job | {"reject_penalty": 0} for job in plant.to_dict()["jobs"]])
    lines: list[list[int]] = [[] for _ in plant.lines]
    costs = [0.0 for _ in plant.lines]
    dues = [math.inf if job.due is None else job.due for job in plant.jobs]
    for job in sorted(range(len(dues)), key=dues.__getitem__):
        offers = []
        for option in plant.jobs[job].durations:
            cost, end = cost_of_line(relaxed, option.line, [*lines[option.line], job])
            offers.append((cost - costs[option.line], end, option.line))
        rise, _, line = min(offers)
        lines[line].append(job)
        costs[line] += rise
    return hopt.Schedule(lines)


if __name__ == "__main__":
    instance = hopt.read_instance(sys.argv[1])
    solution = hopt.Solution.from_schedule(instance, earliest_due_date(instance))
    hopt.write_solution(sys.argv[2], instance, solution)
