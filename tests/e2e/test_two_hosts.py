"""Ranks on two hosts that reach each other only by TCP: network namespaces of this machine."""

import os
import shutil
import subprocess

import pytest
from solving import checked, plant
from sweeps import records, write_experiment


@pytest.fixture
def on_two_hosts(root, binary, tmp_path):
    """Runs hopt with one rank on each host."""
    if os.geteuid() != 0 or not shutil.which("ip", path=os.environ["PATH"] + ":/usr/sbin"):
        pytest.skip("network namespaces need root and iproute2")

    def run(*words, program=binary):
        command = [str(word) for word in (root / "scripts" / "two-hosts.sh", program, *words)]
        result = subprocess.run(
            command, cwd=tmp_path, capture_output=True, text=True, timeout=120, check=False
        )
        if result.returncode == 77:
            pytest.skip("this machine allows no network namespaces")
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout + result.stderr

    return run


def test_a_solve_across_two_hosts_finds_what_two_threads_do(hopt, on_two_hosts):
    assert len(set(on_two_hosts(program="hostname").split())) == 2
    search = ("solve", plant(40), "--method", "hopt", "--iterations", 20)
    on_two_hosts(*search, "--threads", 1, "--output", "out.json")
    hopt(*search, "--threads", 2, "--output", "here.json")
    across = checked(hopt, plant(40))
    assert across["stats"]["ranks"] == 2
    assert across["lines"] == checked(hopt, plant(40), "here.json")["lines"]


def test_a_sweep_across_two_hosts_does_each_run_once(on_two_hosts, tmp_path):
    file = write_experiment(
        tmp_path, methods=["hopt-plus"], budgets={"time_limit": 0.1}, ranks=[1, 2], trials=2
    )
    log = on_two_hosts("run", file, "--results", "out")
    widths = [len(each["cores"]["allowed"]) for each in records(tmp_path / "out").values()]
    assert sorted(widths) == [1, 1, 2, 2]
    assert log.count("done  ") == 4
