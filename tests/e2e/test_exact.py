"""`--method exact` and .lp files, as a user meets them."""

import subprocess

import pytest
from solving import plant, save, solve, two_lines

EXACT = ("--method", "exact")


@pytest.mark.parametrize("ranks", [None, 3])
def test_proves_an_optimum_that_cbc_confirms(hopt, tmp_path, ranks):
    hopt("generate", "--jobs", 7, "--lines", 2, "--seed", 3, "--output", "small.json")
    solution = solve(hopt, "small.json", *EXACT, "--threads", 2, "--time-limit", 60, ranks=ranks)
    assert solution["status"] == solution["stats"]["stop_reason"] == "optimal"
    assert solution["lower_bound"] == solution["objective"]

    hopt("convert", "small.json", "--output", "small.lp")
    command = ["cbc", "small.lp", "preprocess", "off", "solve", "solution", "cbc.txt"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=120)
    verdict = (tmp_path / "cbc.txt").read_text().splitlines()[0].split()
    assert verdict[0] == "Optimal"
    assert round(float(verdict[-1])) == solution["objective"]


def test_ranks_share_the_pricing_and_bound_each_others_schedules(hopt):
    limits = (*EXACT, "--iterations", 100)
    alone = solve(hopt, plant(70), *limits, "--threads", 2)
    together = solve(hopt, plant(70), *limits, "--threads", 1, ranks=2)
    assert alone["stats"]["counters"]["exact_pricing_rounds"] > 0
    assert 0.8 * alone["objective"] < alone["lower_bound"] <= together["objective"]
    assert 0.8 * together["objective"] < together["lower_bound"] <= alone["objective"]


def test_says_when_memory_ran_out(hopt):
    solution = solve(hopt, plant(297), *EXACT, "--iterations", 20, "--set", "memory_mb=1")
    assert solution["status"] == "feasible"
    assert solution["stats"]["stop_reason"] == "memory limit"
    assert 0 < solution["lower_bound"] < solution["objective"]


def test_gives_up_at_once_on_an_instance_without_a_schedule(hopt, tmp_path):
    instance = two_lines()
    for job in instance["jobs"]:
        job.update(deadline=100, durations={"L1": 55})
    save(tmp_path / "tight.json", instance)
    result = hopt("solve", "tight.json", *EXACT, "--time-limit", 1000, status=1, timeout=60)
    assert any(job["id"] in result.stderr for job in instance["jobs"])
