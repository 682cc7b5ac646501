"""A solve keeps its best schedule through signals, a failing CBC and a failing disk."""

import contextlib
import os
import signal
import time
from pathlib import Path

import pytest
from solving import checked, plant, wait_for_search

SIGNALS = [signal.SIGINT, signal.SIGTERM, signal.SIGUSR1]
ENDLESS = ["--time-limit", 1000, "--output", "out.json"]


@pytest.mark.parametrize("stop", SIGNALS, ids=lambda stop: stop.name)
@pytest.mark.parametrize(("ranks", "method"), [(None, "hopt-plus"), (2, "hopt")])
def test_a_signal_ends_the_run_with_the_schedule_written(hopt, stop, ranks, method):
    process = hopt.start("solve", plant(70), "--method", method, *ENDLESS, ranks=ranks)
    wait_for_search(process)
    process.send_signal(stop)
    process.communicate(timeout=30)
    assert checked(hopt, plant(70))["stats"]["stop_reason"] == "interrupted"
    if ranks is None or stop == signal.SIGUSR1:  # Otherwise the status is mpirun's own.
        assert process.returncode == 0


@pytest.mark.parametrize("method", ["swo", "tabu", "hopt", "lns", "hopt-plus", "exact"])
def test_a_signal_while_reading_still_gives_a_schedule(hopt, tmp_path, method):
    os.mkfifo(tmp_path / "slow.json")
    process = hopt.start("solve", "slow.json", "--method", method, *ENDLESS)
    with (tmp_path / "slow.json").open("w") as pipe:  # Returns once hopt has opened it too.
        process.terminate()
        pipe.write(plant(40).read_text())
    process.communicate(timeout=30)
    assert process.returncode == 0
    assert checked(hopt, plant(40))["stats"]["stop_reason"] == "interrupted"


def test_other_commands_can_be_interrupted(hopt, tmp_path):
    os.mkfifo(tmp_path / "slow.json")
    process = hopt.start("convert", "slow.json", "--output", "out.json")
    with (tmp_path / "slow.json").open("w"):
        process.terminate()
        assert process.wait(timeout=30) == -signal.SIGTERM


def test_reading_counts_towards_the_time_limit(hopt, tmp_path):
    os.mkfifo(tmp_path / "slow.json")
    process = hopt.start("solve", "slow.json", "--method", "swo", "--time-limit", 1, "-oout.json")
    with (tmp_path / "slow.json").open("w") as pipe:
        time.sleep(1)
        pipe.write(plant(40).read_text())
    process.communicate(timeout=30)
    assert checked(hopt, plant(40))["stats"]["wall_seconds"] < 1


def cbc_children(parent):
    found = []
    for listing in Path(f"/proc/{parent}/task").glob("*/children"):
        with contextlib.suppress(OSError):  # Threads and children come and go.
            for child in listing.read_text().split():
                if Path(f"/proc/{child}/cmdline").read_bytes().startswith(b"hopt-cbc"):
                    found.append(int(child))
    return found


@pytest.mark.parametrize("fault", [signal.SIGSTOP, signal.SIGABRT], ids=["hangs", "aborts"])
def test_the_schedule_is_written_when_cbc(hopt, fault):
    # Short columns on many lines fit in too many ways for presolve.
    hopt("generate", "--jobs", 100, "--lines", 30, "--output", "wide.json")
    arguments = ["--method", "hopt", "--iterations", 150, "--threads", 1]
    arguments += ["--set", "dive_rounds=0", "--set", "mip_seconds=4"]
    process = hopt.start("solve", "wide.json", *arguments, "--output", "out.json")
    deadline = time.monotonic() + 30
    struck = set()
    while process.poll() is None and time.monotonic() < deadline:
        for child in set(cbc_children(process.pid)) - struck:
            with contextlib.suppress(ProcessLookupError):
                os.kill(child, fault)
                struck.add(child)
        time.sleep(0.002)
    assert process.poll() == 0
    assert struck
    assert not any(Path(f"/proc/{child}").exists() for child in struck)
    solution = checked(hopt, "wide.json")
    assert solution["objective"] <= solution["stats"]["search_objective"]


def test_a_write_that_fails_after_the_search_loses_nothing(hopt, tmp_path):
    outputs = ["--output", "gone/out.json", "--output", "out.csv"]
    process = hopt.start("solve", plant(40), "--method", "swo", "--time-limit", 1000, *outputs)
    wait_for_search(process)
    (tmp_path / "gone" / "out.json").mkdir(parents=True)
    process.terminate()
    errors = process.communicate(timeout=30)[1]
    assert process.returncode == 3
    (rescued,) = tmp_path.glob("hopt-rescued-*.json")
    assert rescued.name in errors
    assert checked(hopt, plant(40), rescued.name)["status"] == "feasible"
    assert (tmp_path / "out.csv").exists()


def test_a_closed_log_loses_nothing(hopt):
    process = hopt.start("solve", plant(40), "--time-limit", 0.3, "--output", "out.json")
    process.stdout.close()
    process.stderr.close()
    assert process.wait(timeout=30) == 0
    checked(hopt, plant(40))
