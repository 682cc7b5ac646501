"""`--method exact` and .lp files, as a user meets them."""

import subprocess

import pytest
from solving import plant, save, solve, two_lines
from sweeps import write_experiment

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
    good = solve(hopt, plant(70), "--iterations", 10000, "--threads", 1)["objective"]
    assert 0.8 * good < alone["lower_bound"] <= min(good, together["objective"])
    assert 0.8 * good < together["lower_bound"] <= min(good, alone["objective"])


@pytest.mark.parametrize(("ranks", "threads"), [(None, 2), (3, 1)])
def test_proves_an_optimum_under_all_rules(hopt, tmp_path, ranks, threads):
    """A runs from 3 to 7 after its setup has waited. C follows, pauses over the break and
    ends at 18. With C first, A would end at 21. B is out of the way on L2."""
    instance = {
        "format": "hopt-instance/1",
        "name": "all-rules",
        "setup_weight": 0,
        "makespan_weight": 2,
        "setups_wait_for_release": True,
        "families": ["F"],
        "setups": {"standard": [[1]]},
        "calendars": {"shifts": [{"from": 10, "to": 15, "every": 15}]},
        "lines": [
            {"id": "L1", "setups": "standard", "initial_family": "F", "calendar": "shifts"},
            {"id": "L2", "setups": "standard", "initial_family": "F"},
        ],
        "jobs": [
            {"id": "A", "family": "F", "release": 2, "durations": {"L1": 4}},
            {"id": "B", "family": "F", "durations": {"L1": 9, "L2": 12}},
            {"id": "C", "family": "F", "release": 5, "pausable": True, "durations": {"L1": 5}},
        ],
    }
    path = save(tmp_path / "rules.json", instance)
    solution = solve(hopt, path, *EXACT, "--threads", threads, "--time-limit", 60, ranks=ranks)
    assert solution["status"] == "optimal"
    assert solution["lower_bound"] == solution["objective"] == 2 * 18
    assert solution["stats"]["counters"]["exact_pricing_rounds"] > 0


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
    assert "2 jobs must be done by 100" in result.stderr


def test_names_a_job_that_is_never_in_time_without_searching(hopt, tmp_path):
    instance = two_lines()
    instance["jobs"][1]["deadline"] = 54
    save(tmp_path / "late.json", instance)
    result = hopt("solve", "late.json", *EXACT, "--time-limit", 1000, status=1, timeout=60)
    assert "B" in result.stderr


def test_three_ranks_agree_with_brute_force(binary):
    tests = binary.parent / "tests" / "exact_tests"
    if not tests.is_file():
        pytest.skip("the unit tests have not been built")
    command = ["mpirun", "-np", "3", "--bind-to", "none", tests, "--gtest_filter=AllWorkers.*"]
    result = subprocess.run(command, capture_output=True, text=True, timeout=600, check=False)
    assert result.returncode == 0, result.stdout + result.stderr
    assert result.stdout.count("PASSED") == 3


def test_a_report_plots_the_bound_and_the_gap_over_time(hopt, tmp_path):
    hopt("generate", "--jobs", 7, "--lines", 2, "--seed", 3, "--output", "small.json")
    optimum = solve(hopt, "small.json", *EXACT, "--time-limit", 60)["objective"]
    file = write_experiment(
        tmp_path, instances=["small.json"], methods=["swo", "exact"], budgets={"iterations": 2000}
    )
    hopt("run", file, "--results", "out")
    hopt("report", "out")
    (data,) = tmp_path.glob("out/**/bounds.dat")
    series = [each for each in data.read_text().split("# ") if "exact: " in each]
    last = {each.split("\n")[0].strip('"'): float(each.split()[-1]) for each in series}
    assert last == {"exact: cost": optimum, "exact: bound": optimum, "exact: gap": 0}
    assert "Proven gap" in data.with_suffix(".svg").read_text()
