"""The CP-SAT model against brute force, on small instances that use every feature."""

import itertools
import json
import random
import sys

import pytest
from sweeps import records, write_experiment

pytest.importorskip("pyjobshop", reason="experiments/peers/requirements.txt is not installed")

FAMILIES = ["a", "b", "c"]


def random_instance(seed):
    draw = random.Random(seed)

    def some(**fields):
        return {key: value for key, value in fields.items() if draw.random() < 0.6}

    times = [0, 0, None] if seed % 3 == 0 else [0, 1, 4, 9, None]
    lines = [
        {"id": name}
        | some(setups="table", available=draw.randint(0, 5), initial_family=draw.choice(FAMILIES))
        for name in ("L1", "L2")
    ]
    jobs = []
    for number in range(5):
        job = {"id": f"J{number}", "durations": some(L1=draw.randint(0, 6), L2=draw.randint(0, 6))}
        job |= some(family=draw.choice(FAMILIES), release=draw.randint(0, 8))
        job |= {"due": draw.randint(-2, 12)} | some(late_penalty=7, tardiness_weight=2)
        if not job["durations"] or draw.random() < 0.4:
            job |= {"reject_penalty": draw.randint(0, 30)} | some(deadline=draw.randint(8, 16))
        jobs.append(job)
    return {
        "format": "hopt-instance/1",
        "setup_weight": draw.randint(0, 2),
        "families": FAMILIES,
        "setups": {"table": [[draw.choice(times) for _ in FAMILIES] for _ in FAMILIES]},
        "lines": lines,
        "jobs": jobs,
    } | some(makespan_weight=draw.randint(1, 4), setups_wait_for_release=True)


def with_further_costs(instance, seed):
    draw = random.Random(-seed)
    instance["setup_costs"] = {"table": [[draw.randint(0, 9) for _ in FAMILIES] for _ in FAMILIES]}
    for line in instance["lines"]:
        line |= draw.choice([{}, {"setup_costs": "table"}]) | {
            "fixed_cost": draw.choice([0, 6, 20])
        }
    del instance["jobs"][4]
    for job in instance["jobs"]:
        job["line_costs"] = {draw.choice(["L1", "L2"]): draw.randint(0, 9)}
        if seed % 4:
            job |= {"earliness_weight": draw.randint(0, 3), "due": job["due"] + draw.randint(0, 15)}
            instance.pop("makespan_weight", None)
    return instance


def line_cost(instance, line, jobs):
    """The least over all end times, with the earliest end of its last job."""
    costs = {line.get("available", 0): line.get("fixed_cost", 0) if jobs else 0}  # By end.
    family = line.get("initial_family")
    may_wait = any(job.get("earliness_weight") for job in instance["jobs"])
    for job in jobs:
        setup, price = (
            instance[key]["table"][FAMILIES.index(family)][FAMILIES.index(job["family"])]
            if key in line and family and "family" in job
            else 0
            for key in ("setups", "setup_costs")
        )
        if setup is None or line["id"] not in job["durations"]:
            return float("inf"), 0
        price += instance["setup_weight"] * setup + job.get("line_costs", {}).get(line["id"], 0)
        before, costs, family, due = costs, {}, job.get("family"), job["due"]
        for free, cost in before.items():
            release = job.get("release", 0) + setup * instance.get("setups_wait_for_release", 0)
            first = max(release, free + setup) + job["durations"][line["id"]]
            for end in range(first, max(first, 28 * may_wait) + 1):
                total = cost + price + job.get("earliness_weight", 0) * max(due - end, 0)
                if end > due:
                    total += job.get("late_penalty", 0) + job.get("tardiness_weight", 0) * (
                        end - due
                    )
                if end <= job.get("deadline", end):
                    costs[end] = min(costs.get(end, total), total)
    return min(costs.values(), default=float("inf")), min(costs, default=0) if jobs else 0


def schedule_cost(instance, *orders):
    timed = [line_cost(instance, *pair) for pair in zip(instance["lines"], orders, strict=True)]
    costs, ends = zip(*timed, strict=True)
    return sum(costs) + instance.get("makespan_weight", 0) * max(ends)


def optimum(instance):
    return min(
        schedule_cost(instance, order[:cut], order[cut:end])
        + sum(job.get("reject_penalty", float("inf")) for job in order[end:])
        for order in itertools.permutations(instance["jobs"])
        for cut, end in itertools.combinations_with_replacement(range(len(order) + 1), 2)
    )


def test_the_model_has_the_brute_force_optimum(root, monkeypatch):
    monkeypatch.syspath_prepend(root / "experiments" / "peers")
    from cpsat import timed_schedule
    from cpsat_model import PlantModel
    from cpsat_start import dispatched_orders, hint_schedule
    from ortools.sat.python import cp_model

    for seed in range(84):
        instance = random_instance(seed)
        if seed >= 60:
            instance = with_further_costs(instance, seed)
        plant, solver = PlantModel(instance), cp_model.CpSolver()
        solver.parameters.num_workers = 1
        if (orders := dispatched_orders(plant)) is not None:
            hint_schedule(plant, orders, timed_schedule(plant, orders))
        if solver.solve(plant.model) == cp_model.INFEASIBLE:
            assert optimum(instance) == float("inf"), seed
        else:
            cost = timed_schedule(plant, plant.orders(solver), solver)["objective"]
            assert cost == solver.best_objective_bound == optimum(instance), seed


def test_breaks_are_refused(root, monkeypatch):
    monkeypatch.syspath_prepend(root / "experiments" / "peers")
    from cpsat_model import PlantModel, UnsupportedInstanceError

    instance = random_instance(1) | {"calendars": {"lunch": [{"from": 4, "to": 5}]}}
    instance["lines"][1]["calendar"] = "lunch"
    with pytest.raises(UnsupportedInstanceError, match="breaks, and line L2"):
        PlantModel(instance)


def test_it_runs_as_an_outside_method(hopt, root, tmp_path):
    instance = random_instance(1)
    (tmp_path / "small.json").write_text(json.dumps(instance))
    command = [str(root / "experiments/peers/cpsat.sh"), "{instance}", "{solution}"]
    method = {"label": "cp-sat", "command": command}
    keys = {"instances": ["small.json"], "methods": [method], "budgets": {"time_limit": 60}}
    file = write_experiment(tmp_path, **keys)
    hopt("run", file, "--results", "out", env={"HOPT_PYTHON": sys.executable})
    (record,) = records(tmp_path / "out").values()
    assert record["status"] == "optimal"
    assert record["objective"] == record["lower_bound"] == optimum(instance)
    assert record["stats"]["trace"][-1]["objective"] == record["objective"]
