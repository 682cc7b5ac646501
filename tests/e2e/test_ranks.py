"""`hopt solve` under a real mpirun."""

import os

import pytest
from solving import checked, plant, save, solve, two_lines

QUICK = ["--method", "swo", "--iterations", 3]


@pytest.mark.parametrize("method", ["swo", "tabu", "hopt", "lns"])
def test_the_schedule_depends_only_on_the_number_of_workers(hopt, method):
    arguments = ["--method", method, "--iterations", 40, "--seed", 7]
    first, *others = [
        solve(hopt, plant(40), *arguments, "--threads", 4 // ranks, ranks=ranks)
        for ranks in (1, 2, 4)
    ]
    assert first["stats"]["iterations"] == 4 * 40
    for other in others:
        assert other["lines"] == first["lines"]
        assert other["stats"]["iterations"] == first["stats"]["iterations"]


def test_32_oversubscribed_ranks(hopt):
    solution = solve(hopt, plant(40), "--method", "hopt", "--iterations", 3, ranks=32)
    assert solution["stats"]["ranks"] == 32
    assert solution["stats"]["iterations"] == 32 * 3 * solution["stats"]["threads"]


def test_only_rank_0_needs_the_instance(hopt):
    with plant(40).open() as piped:
        arguments = [*QUICK, "--threads", 1, "--output", "out.json"]
        hopt("solve", "/dev/stdin", *arguments, ranks=2, stdin=piped)
    assert checked(hopt, plant(40))["stats"]["iterations"] == 6


def test_an_instance_that_travels_in_pieces_arrives_whole(hopt, tmp_path):
    # Many families divide the tables' rows among several messages.
    families = [f"F{number}" for number in range(520)]
    jobs = [
        {"id": f"J{job}", "family": families[-1 - job], "durations": {f"L{job % 40}": 1 + job % 9}}
        for job in range(200)
    ]
    instance = two_lines() | {
        "families": families,
        "setups": {"all": [[row * column % 97 for column in range(520)] for row in range(520)]},
        "setup_costs": {
            "all": [[(row + column) % 89 for column in range(520)] for row in range(520)]
        },
        "lines": [
            {"id": f"L{line}", "setups": "all", "setup_costs": "all"} for line in range(2000)
        ],
        "jobs": jobs,
    }
    path = save(tmp_path / "in.json", instance)
    alone, apart = [solve(hopt, path, *QUICK, "--threads", 2 // n, ranks=n) for n in (1, 2)]
    assert apart["lines"] == alone["lines"]


def test_a_bad_instance_is_reported_once(hopt, tmp_path):
    instance = two_lines()
    instance["jobs"][1]["durations"] = {"L9": 5}
    path = save(tmp_path / "in.json", instance)
    errors = hopt("solve", path, ranks=4, status=2, timeout=30).stderr
    assert errors.count("hopt: error") == errors.count("durations.L9") == 1
    assert "MPI_ABORT" not in errors


def test_an_unwritable_output_is_reported_once(hopt):
    arguments = ["--time-limit", 1000, "--output", "/proc/out.json"]
    errors = hopt("solve", plant(40), *arguments, ranks=3, status=2, timeout=30).stderr
    assert errors.count("hopt: error") == 1


def test_threads_bound_to_one_core_get_one_warning(hopt):
    bind = "hwthread:overload-allowed"
    errors = hopt("solve", plant(40), *QUICK, "--threads", 2, ranks=2, bind=bind).stderr
    assert errors.count("--bind-to none") == 1
    assert "warning" not in hopt("solve", plant(40), *QUICK, ranks=2, bind=bind).stderr


def test_ranks_split_the_cores_by_default(hopt):
    alone = solve(hopt, plant(40), *QUICK)["stats"]["threads"]
    assert 1 <= alone <= len(os.sched_getaffinity(0))
    assert solve(hopt, plant(40), *QUICK, ranks=2)["stats"]["threads"] == max(alone // 2, 1)


@pytest.mark.parametrize(
    ("environment", "threads"),
    [
        ({"SLURM_CPUS_PER_TASK": "3"}, 3),
        ({"SLURM_CPUS_PER_TASK": "3", "OMP_NUM_THREADS": "5,2"}, 5),
    ],
)
def test_the_environment_sets_the_threads(hopt, environment, threads):
    assert solve(hopt, plant(40), *QUICK, env=environment)["stats"]["threads"] == threads


def test_tasks_that_srun_left_unjoined_get_a_warning(hopt):
    step = {"SLURM_STEP_NUM_TASKS": "4", "SLURM_PROCID": "0"}
    assert "--mpi=pmix" in hopt("solve", plant(40), *QUICK, env=step).stderr


@pytest.mark.parametrize("ranks", [2, 7])
def test_the_default_method_repeats_on_a_tree_of_ranks(hopt, ranks):
    arguments = ["--iterations", 6000, "--threads", 1]
    first, second = [solve(hopt, plant(70), *arguments, ranks=ranks) for _ in range(2)]
    assert first["lines"] == second["lines"]
    assert first["stats"]["iterations"] == 6000 * ranks
    assert first["stats"]["counters"]["crew_dives"] > 0
