"""Line costs, fixed costs, setup costs and earliness."""

import json
import pickle
from pathlib import Path

import pandas as pd
import pytest

import hopt

ORDER = hopt.Schedule([[0, 1], []])


@pytest.fixture
def costed():
    model = hopt.Model()
    model.add_line("L1", initial_family="PE", fixed_cost=100)
    model.add_line("L2", fixed_cost=900)
    model.add_setup_cost("PE", "PVC", 20)
    model.add_setup_cost("PVC", "PE", 30)
    terms = {"earliness_weight": 2, "tardiness_weight": 9, "line_costs": {"L1": 5}}
    model.add_job("A", 10, family="PVC", due=50, **terms)
    model.add_job("B", 10, family="PE", due=55, tardiness_weight=3)
    return model.instance()


def test_a_model_states_them(costed):
    assert costed.jobs[0].line_costs == [hopt.LineCost(0, 5)]
    assert costed.setup_cost_tables == (hopt.SetupCostTable("standard", [[0, 20], [30, 0]]),)
    assert pickle.loads(pickle.dumps(costed)) == costed
    result = hopt.check(costed, ORDER)
    parts = result.setup_cost, result.earliness_cost, result.assignment_cost, result.fixed_cost
    assert (result.objective, parts) == (165, (50, 10, 5, 100))
    assert list(hopt.Solution.from_schedule(costed, ORDER).to_frame()["earliness"]) == [5, 0]
    assert hopt.solve(costed, iterations=20, threads=1).objective == 100 + 20 + 5  # B, then A.


def test_stated_starts_are_costed_as_stated(costed):
    assert hopt.check(costed, ORDER, starts=[[0, 45], []]).objective == 235
    assert "cannot start at 9" in hopt.check(costed, ORDER, starts=[[0, 9], []]).fault
    assert "one start for each job" in hopt.check(costed, ORDER, starts=[]).fault


def test_a_solution_that_is_read_has_the_cheapest_times(costed):
    jobs = [{"id": "A", "start": 0}, {"id": "B", "start": 45}]
    claims = {"status": "optimal", "objective": 235, "lower_bound": 235}
    stats = {"bound_trace": [{"seconds": 1, "objective": 150}]}
    Path("s.json").write_text(
        json.dumps({"lines": [{"id": "L1", "jobs": jobs}], "stats": stats} | claims)
    )
    solution = hopt.read_solution("s.json", costed)
    assert (solution.status, solution.objective, solution.lower_bound) == ("feasible", 165, None)
    assert solution.stats.bound_trace == [hopt.TracePoint(1, 150)]


def test_frames_and_workbooks_state_them():
    jobs = {"id": ["A", "B"], "family": ["PVC", "PE"], "duration": 10, "due": [50, 55]}
    jobs |= {"earliness_weight": [2, None], "tardiness_weight": [9, 3], "cost:L1": [5, None]}
    lines = {"id": ["L1", "L2"], "initial_family": "PE", "fixed_cost": [100, 900]}
    setups = {"from": ["PE", "PVC"], "to": ["PVC", "PE"], "cost": [20, 30]}
    frames = {
        "jobs": pd.DataFrame(jobs),
        "lines": pd.DataFrame(lines),
        "setups": pd.DataFrame(setups),
    }
    with pd.ExcelWriter("plant.xlsx") as workbook:
        for name, frame in frames.items():
            frame.to_excel(workbook, sheet_name=name, index=False)
    for instance in (hopt.read_tables(frames), hopt.read_instance("plant.xlsx")):
        assert hopt.check(instance, ORDER).objective == 165
