"""Outside methods: their limits, what they leave behind, and what their records say of them."""

import json
import os
import signal
import sys

import pytest
from sweeps import is_alive, records, wait_until, write_experiment

ANSWER = "cp answer.json {solution}"
AMPLE = {"time_limit": 60}
BRIEF = {"time_limit": 0.1}


@pytest.fixture
def experiment(tmp_path):
    """Writes an experiment of commands, by label, on one job whose schedule is in answer.json."""
    job = {"id": "A", "due": 1, "late_penalty": 7, "durations": {"L1": 5}}
    instance = {"format": "hopt-instance/1", "lines": [{"id": "L1"}], "jobs": [job]}
    (tmp_path / "one.json").write_text(json.dumps(instance))
    lines = [{"id": "L1", "jobs": [{"id": "A", "start": 0, "end": 5}]}]
    answer = {"format": "hopt-solution/1", "objective": 7, "lines": lines}
    (tmp_path / "answer.json").write_text(json.dumps(answer))

    def write(commands, budgets=AMPLE, **keys):
        methods = [{"label": label, "command": line} | keys for label, line in commands.items()]
        file = write_experiment(tmp_path, instances=["one.json"], methods=methods, budgets=budgets)
        return ("run", file, "--results", "out", "--concurrent", 1)

    return write


def by_label(folder):
    return {each["run"]["method"]["label"]: each for each in records(folder / "out").values()}


def test_a_late_result_is_marked(hopt, experiment):
    command = experiment({"slow": f"sleep 0.5; {ANSWER}"}, BRIEF, grace_seconds=60)
    assert "s over its budget" in hopt(*command).stderr


def test_what_is_written_on_sigterm_counts_if_it_is_valid(hopt, experiment, tmp_path):
    commands = {
        "anytime": "to={solution}; (trap 'cp answer.json $to; exit 1' TERM; sleep 600 & wait); :",
        "half": "head -c 30 answer.json > {solution}; sleep 600",
    }
    hopt(*experiment(commands, BRIEF, grace_seconds=1.5), status=3)
    found = by_label(tmp_path)
    assert (found["anytime"]["objective"], found["anytime"]["terminated"]) == (7, True)
    assert "time limit" in found["half"]["failure"]


@pytest.mark.parametrize("ending", ["exit", "time limit", "kill"])
def test_no_descendant_remains(hopt, experiment, tmp_path, ending):
    escape = "(setsid sh -c 'trap \"\" TERM; echo $$ > pid; exec sleep 600' &)"
    rest = ANSWER if ending == "exit" else "timeout 600 sleep 600"
    line = f"{escape}; until [ -s pid ]; do sleep 0.01; done; touch begun; {rest}"
    budgets = BRIEF if ending == "time limit" else AMPLE
    sweep = hopt.start(*experiment({"wrapped": line}, budgets, grace_seconds=1.5))
    wait_until((tmp_path / "begun").exists)
    escaped = int((tmp_path / "pid").read_text())
    if ending == "kill":
        os.killpg(sweep.pid, signal.SIGKILL)
        wait_until(lambda: not is_alive(escaped))
    sweep.wait(60)
    assert not is_alive(escaped)


def test_the_next_run_clears_what_a_kill_of_everything_left(hopt, experiment, tmp_path):
    command = experiment(
        {"a": f"[ -e pids ] && exec {ANSWER}; echo $PPID $$ > pids; exec sleep 600"}
    )
    (scratch := tmp_path / "scratch").mkdir()
    sweep = hopt.start(*command, env={"TMPDIR": str(scratch)})
    pids = tmp_path / "pids"
    wait_until(lambda: pids.exists() and pids.read_text().endswith("\n"))
    warden, solver = map(int, pids.read_text().split())
    os.kill(sweep.pid, signal.SIGSTOP)
    os.kill(warden, signal.SIGKILL)
    sweep.kill()
    sweep.wait()
    wait_until(lambda: not is_alive(solver))
    assert any(scratch.iterdir())
    (unfinished := tmp_path / "out/plans/.hopt-0123456789abcdef.tmp").touch()
    hopt(*command, env={"TMPDIR": str(scratch)})
    assert not any(scratch.iterdir()) and not unfinished.exists()


def test_earlier_failures_stay_visible(hopt, experiment, tmp_path):
    command = experiment({"flaky": f"echo >> tries; [ $(wc -l < tries) = 3 ] && {ANSWER}"})
    hopt(*command, status=3)
    hopt(*command, status=3)
    hopt(*command)
    earlier = by_label(tmp_path)["flaky"]["earlier_failures"]
    assert [each["failure"] for each in earlier] == ["exit status 1"] * 2
    assert "2 earlier attempts failed" in hopt("status", "out").stdout


def test_output_is_kept_to_a_limit_and_costs_the_next_command_no_memory(hopt, experiment, tmp_path):
    commands = {
        "chatty": f"echo first; yes | head -c 50000000; echo last; {ANSWER}",
        "tiny": ["cp", "answer.json", "{solution}"],
    }
    hopt(*experiment(commands))
    found = by_label(tmp_path)
    kept = (tmp_path / "out" / found["chatty"]["output_file"]).read_text()
    assert kept.startswith("first\ny\n") and kept.endswith("y\nlast\n")
    assert f"left out {50_000_011 - 2**20} bytes" in kept and len(kept) < 2**20 + 100
    assert "output_file" not in found["tiny"]
    assert found["tiny"]["stats"]["peak_memory_bytes"] < 20e6


def test_the_memory_limit_is_for_all_processes_together(hopt, experiment, tmp_path):
    hold = f"'{sys.executable}' -S -c 'import time; held = b\"x\" * 40_000_000; time.sleep(%d)'"
    commands = {"one": f"{hold % 0}; {ANSWER}", "two": f"{hold % 600} & {hold % 600}"}
    hopt(*experiment(commands, memory_limit="70M"), status=3)
    found = by_label(tmp_path)
    assert 40e6 < found["one"]["stats"]["peak_memory_bytes"] < 70 * 2**20
    assert "memory limit" in found["two"]["failure"]


def test_an_edited_solver_gets_a_warning_until_it_is_redone(hopt, experiment, tmp_path):
    script = tmp_path / "my solver.sh"
    script.write_text('cp answer.json "$1"\n')
    (tmp_path / "log").touch()
    command = experiment({"mine": "sh 'my solver.sh' {solution}; echo >> log", "other": ANSWER})
    hopt(*command)
    before = by_label(tmp_path)
    (tmp_path / "log").write_text("A file that the command writes is no part of it.")
    assert "warning" not in hopt(*command).stderr
    script.write_text(script.read_text() + "echo better\n")
    assert 'my solver.sh has changed since 1 of the runs of "mine"' in hopt(*command).stderr

    assert 'did you mean "mine"' in hopt(*command, "--redo", "mien", status=2).stderr
    assert "To do: 1 run" in hopt(*command, "--redo", "mine", "--dry-run").stdout
    assert by_label(tmp_path) == before
    hopt(*command, "--redo", "mine")
    after = by_label(tmp_path)
    assert "output_file" in after["mine"] and after["other"] == before["other"]
    (replaced,) = tmp_path.glob("out/replaced-1/*.json")
    assert json.loads(replaced.read_text()) == before["mine"]
    assert "warning" not in hopt(*command).stderr


def test_a_recorded_command_is_repeated_only_when_told_where(hopt, experiment, tmp_path):
    hopt(*experiment({"mine": f"echo >> tries; {ANSWER}"}))
    (record,) = tmp_path.glob("out/records/*.json")
    assert "--directory" in hopt("repeat", record, status=2).stderr
    assert "repeated: cost 7" in hopt("repeat", record, "--directory", ".").stdout
    assert (tmp_path / "tries").read_text() == "\n\n"
