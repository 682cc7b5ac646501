"""Solves and sweeps on two nodes that reach each other only by TCP, and the loss of one."""

import os

import pytest
from clusters import release, started_cluster, wait_for_empty_queue, write_profile
from solving import checked, plant
from sweeps import gated_method, records, started_seeds, starts, wait_until, write_experiment

SRUN = ("srun", "--nodes=2", "--ntasks=2", "--mpi=pmix")
MPIRUN = ("salloc", "--nodes=2", "--ntasks=2", "mpirun", "--bind-to", "none")


@pytest.fixture
def cluster(root):
    with started_cluster(root) as started:
        yield started


@pytest.fixture
def slurm(cluster, tmp_path):
    return cluster.caller(tmp_path)


def let_claims_lapse(results):
    """Other hosts would wait half a minute for that."""
    for claim in results.glob(".locks/*"):
        os.utime(claim, (0, 0))


def test_a_solve_across_nodes_finds_what_two_threads_do(hopt, binary, slurm):
    search = ("solve", plant(40), "--method", "hopt", "--iterations", 20)
    hopt(*search, "--threads", 2, "--output", "here.json")
    for launcher in (SRUN, MPIRUN):
        assert sorted(slurm(*launcher, "hostname").split()) == ["n1", "n2"]
        slurm(*launcher, binary, *search, "--threads", 1, "--output", f"{launcher[0]}.json")
        across = checked(hopt, plant(40), f"{launcher[0]}.json")
        assert across["stats"]["ranks"] == 2
        assert across["lines"] == checked(hopt, plant(40), "here.json")["lines"]


def test_a_sweep_across_nodes_does_each_run_once(binary, slurm, tmp_path):
    file = write_experiment(
        tmp_path, methods=["hopt-plus"], budgets={"time_limit": 0.1}, ranks=[1, 2], trials=2
    )
    slurm(*SRUN, "--output=log", binary, "run", file, "--results", "out")
    widths = [len(each["cores"]["allowed"]) for each in records(tmp_path / "out").values()]
    assert sorted(widths) == [1, 1, 2, 2]
    assert (tmp_path / "log").read_text().count("done  ") == 4


def test_a_sweep_that_loses_a_node_loses_only_the_runs_under_way(binary, cluster, slurm, tmp_path):
    keys = {"methods": [gated_method(binary)], "budgets": {"time_limit": 100}, "trials": 3}
    sweep = (binary, "run", write_experiment(tmp_path, **keys), "--results", "out")
    slurm("sbatch", "--nodes=2", "--no-requeue", "--wrap", " ".join(map(str, SRUN + sweep)))
    wait_until(lambda: len(starts(tmp_path)) == 3)
    cluster.lose("n2")
    wait_for_empty_queue(slurm)
    let_claims_lapse(tmp_path / "out")
    assert "1 done, 0 failed, 2 missing" in slurm(binary, "status", "out")
    (tmp_path / "gate").touch()
    assert "3 done, 0 failed, 0 missing" in slurm("srun", *sweep)
    assert started_seeds(tmp_path) == [1, 2, 2, 3, 3]


def test_the_task_of_a_lost_node_moves_to_another(binary, cluster, slurm, tmp_path):
    keys = {"methods": [gated_method(binary)], "budgets": {"time_limit": 100}, "trials": 2}
    profile = write_profile(tmp_path, runs_per_task=2)
    file = write_experiment(tmp_path, **keys)
    submit = (binary, "submit", file, "--results", "out", "--profile", profile)
    slurm(*submit)
    wait_until(lambda: len(starts(tmp_path)) == 2)
    job, node = slurm("squeue", "--noheader", "--states=RUNNING", "--format=%i %N").split()
    cluster.lose(node)

    def look_and_open_the_gate():
        let_claims_lapse(tmp_path / "out")
        assert "1 done, 0 failed, 1 missing; 1 queued" in slurm(binary, "status", "out")
        assert "Submitted" not in slurm(*submit)
        (tmp_path / "gate").touch()

    release(slurm, job, look_and_open_the_gate)
    wait_for_empty_queue(slurm)
    assert started_seeds(tmp_path) == [1, 2, 2]
    assert len(records(tmp_path / "out")) == 2
    assert (tmp_path / "out" / "report" / "index.html").is_file()
