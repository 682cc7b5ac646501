"""The cores, folder and exit statuses of a run, its suspension, and tables of best known costs."""

import json
import os
import signal
import subprocess
import sys
import time

import pytest
from made_up import NO_GNUPLOT, Folder
from sweeps import records, wait_until, write_experiment

ANSWER = "cp {experiment_folder}/answer.json {solution}"


@pytest.fixture
def run(hopt, tmp_path):
    """Runs one command on one job, whose schedule is in answer.json, and gives the records."""
    job = {"id": "A", "due": 1, "late_penalty": 7, "durations": {"L1": 5}}
    instance = {"format": "hopt-instance/1", "lines": [{"id": "L1"}], "jobs": [job]}
    (tmp_path / "one.json").write_text(json.dumps(instance))
    answer = {"format": "hopt-solution/1", "lines": [{"id": "L1", "jobs": ["A"]}]}
    (tmp_path / "answer.json").write_text(json.dumps(answer | {"stats": {"counters": {"n": 3}}}))

    def perform(command, status=0, trials=1, **keys):
        methods = [{"label": "mine", "command": command} | keys]
        more = {"instances": ["one.json"], "budgets": {"time_limit": 60}, "trials": trials}
        file = write_experiment(tmp_path, methods=methods, **more)
        hopt("run", file, "--results", "out", "--concurrent", trials, status=status)
        return list(records(tmp_path / "out").values())

    return perform


def test_each_run_has_a_folder_of_its_own(run, hopt, tmp_path):
    found = run(f"cd {{scratch}} && mkdir fixed-name && {ANSWER}", trials=2)
    assert [record["objective"] for record in found] == [7, 7]
    assert "./answer.json" in found[0]["fingerprints"]
    hopt("report", "out", env=NO_GNUPLOT)
    assert [row["counter:n"] for row in Folder(tmp_path / "out").table("runs")] == ["3", "3"]


def test_a_parameter_may_still_be_named_scratch(run, tmp_path):
    run(f"echo {{scratch}} > seen; {ANSWER}", parameters={"scratch": "mine"})
    assert (tmp_path / "seen").read_text() == "mine\n"


@pytest.mark.parametrize(("code", "status"), [(0, 0), (20, 0), (11, 3)])
def test_success_may_have_other_exit_statuses(run, code, status):
    (record,) = run(f"{ANSWER}; exit {code}", status, success_statuses=[20, 10])
    assert record.get("failure") == (f"exit status {code}" if status else None)


def test_a_command_may_say_that_it_found_no_schedule(run, tmp_path):
    (tmp_path / "answer.json").write_text('{"format": "hopt-solution/1", "status": "no_schedule"}')
    (record,) = run(ANSWER, status=1)
    assert record["failure"] == "no feasible schedule was found"


def test_a_command_is_confined_to_its_cores(run, tmp_path):
    show = "import os; print(*os.sched_getaffinity(0))"
    (record,) = run(f"'{sys.executable}' -S -c '{show}' > seen; {ANSWER}")
    (core,) = (tmp_path / "seen").read_text().split()
    assert record["cores"]["allowed"] == [core]


def descendants(pid):
    found = subprocess.run(["pgrep", "-P", str(pid)], capture_output=True, check=False).stdout
    return [each for child in map(int, found.split()) for each in (child, *descendants(child))]


@pytest.mark.parametrize(
    ("method", "stopped"),
    [("lns", slice(None)), ("command", slice(None)), ("command", slice(1, None))],
    ids=["built in", "with its warden", "the command alone"],
)
def test_a_suspended_run_is_marked(hopt, run, tmp_path, method, stopped):
    line = f"touch begun; until [ -e gate ]; do sleep 0.05; done; {ANSWER}"
    entry = {"label": "mine", "command": line, "grace_seconds": 60}
    keys = {"methods": [entry], "instances": ["one.json"]}
    keys = keys if method == "command" else {"methods": [method]}
    file = write_experiment(tmp_path, budgets={"time_limit": 2}, **keys)
    sweep = hopt.start("run", file, "--results", "out")

    def is_solving():
        """A built-in method's process starts a second thread along with its clock."""
        return any(len(os.listdir(f"/proc/{pid}/task")) > 1 for pid in descendants(sweep.pid))

    wait_until((tmp_path / "begun").exists if method == "command" else is_solving)
    pids = [str(pid) for pid in descendants(sweep.pid)[stopped]]
    for name, seconds in ((signal.SIGSTOP, 2), (signal.SIGCONT, 0)):
        subprocess.run(["kill", f"-{name.value}", *pids], capture_output=True, check=False)
        time.sleep(seconds)
    (tmp_path / "gate").touch()
    assert "suspended for" in sweep.communicate(timeout=120)[1]
    (record,) = records(tmp_path / "out").values()
    assert record["cores"]["share"] < 0.8


@pytest.fixture
def plan(hopt, tmp_path):
    def with_table(text):
        (tmp_path / "best.csv").write_text(text)
        plants = [{"generate": {"jobs": 5, "lines": 2}, "name": name} for name in ("east", "west")]
        keys = {"best_known": "best.csv", "stop_at_best_known": "proven"}
        file = write_experiment(tmp_path, instances=plants, **keys)
        errors = hopt("run", file, "--results", "out").stderr
        (path,) = tmp_path.glob("out/plans/*")
        return errors, [run.get("target") for run in json.loads(path.read_text())["runs"]]

    return with_table


@pytest.mark.parametrize("heading", ["Proven optimal", "PROVEN-OPTIMAL?", "Optimal"])
def test_the_heading_of_proofs_is_read_as_people_write_it(plan, heading):
    errors, targets = plan(f"Instance,Value,{heading}\neast,1,Yes\nwest,2,no\n")
    assert targets == [1, None]
    assert "warning" not in errors


def test_a_misspelt_row_or_heading_gets_a_warning(plan):
    errors, _ = plan("instance,value,proved\neast,1,yes\nwset,2,yes\n")
    assert "did you mean proven_optimal?" in errors
    assert 'no value for "west"' in errors
    assert 'nearest unused row is "wset"' in errors
