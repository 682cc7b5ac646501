"""A solve that is killed leaves its best schedule beside its output."""

import json
import os
import signal
from pathlib import Path

import pytest
from solving import checked, plant, solve
from sweeps import wait_until

SEARCH = ["--method", "lns", "--threads", 1]
WEAK = ["--method", "swo", "--threads", 1, "--iterations", 1]


def last_child_of(parent):
    children = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            if int(stat.read_text().rpartition(") ")[2].split()[1]) == parent:
                children.append(int(stat.parent.name))
        except OSError:
            continue
    return max(children)


@pytest.mark.parametrize("ranks", [None, 2], ids=["kill -9", "a dead rank"])
def test_a_killed_solve_goes_on_from_its_checkpoint(hopt, tmp_path, ranks):
    checkpoint = tmp_path / "new folder" / "best.v2.checkpoint.json"
    output = ["--output", "new folder/best.v2.csv"]
    process = hopt.start("solve", plant(70), *SEARCH, "--time-limit", 600, *output, ranks=ranks)
    wait_until(checkpoint.exists)
    os.kill(last_child_of(process.pid) if ranks else process.pid, signal.SIGKILL)
    process.communicate(timeout=60)
    kept = checked(hopt, plant(70), checkpoint)["objective"]

    assert solve(hopt, plant(70), *WEAK, "--start", checkpoint)["objective"] <= kept
    assert solve(hopt, plant(70), *output, *WEAK, "--resume", ranks=ranks)["objective"] <= kept
    assert not list(tmp_path.rglob("*.checkpoint.json"))


def test_a_better_checkpoint_of_an_earlier_solve_is_not_lost(hopt, tmp_path):
    good = solve(hopt, plant(70), *SEARCH, "--iterations", 500)["objective"]
    (tmp_path / "out.json").rename(tmp_path / "out.checkpoint.json")
    errors = hopt("solve", plant(70), *WEAK, "--output", "out.json").stderr
    assert checked(hopt, plant(70))["objective"] > good
    (earlier,) = tmp_path.glob("out.earlier-*.json")
    assert json.loads(earlier.read_text())["objective"] == good
    assert "--resume" in errors and earlier.name in errors


def test_resume_takes_the_output_of_a_solve_that_ended_in_good_order(hopt):
    good = solve(hopt, plant(70), *SEARCH, "--iterations", 500, "--resume")["objective"]
    assert solve(hopt, plant(70), *WEAK, "--resume")["objective"] <= good


def test_a_checkpoint_never_replaces_another_file_of_the_solve(hopt, tmp_path):
    (tmp_path / "a.checkpoint.json").write_text(plant(40).read_text())
    assert "overwrite" in hopt("solve", "a.checkpoint.json", "-o", "a.csv", status=2).stderr
    both = ["-o", "b.csv", "-o", "./b.checkpoint.json"]
    assert "another output" in hopt("solve", plant(40), *both, status=2).stderr
