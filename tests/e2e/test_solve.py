import contextlib
import json
import os
import pty
import re
import subprocess

import pytest
from solving import checked, plant, save, solve, two_lines

METHODS = ["swo", "tabu", "hopt", "lns", "hopt-plus", "exact"]
QUICK = ["--method", "swo", "--iterations", 5, "--threads", 1]


def figures(summary):
    return {
        label.strip(): float(value)
        for label, value in re.findall(r"^([\w -]+?)  +([\d.]+)\b", summary, re.MULTILINE)
    }


@pytest.mark.parametrize("method", METHODS)
def test_every_method_solves_the_manuals_example(hopt, tmp_path, method):
    instance = save(tmp_path / "in.json", two_lines())
    assert solve(hopt, instance, "--method", method, "--time-limit", 0.3)["objective"] == 110


def test_summary_splits_the_cost(hopt, tmp_path):
    instance = two_lines()
    instance["jobs"].append({"id": "C", "durations": {}, "reject_penalty": 7})
    shown = figures(hopt("solve", save(tmp_path / "in.json", instance), *QUICK).stdout)
    assert [shown[row] for row in ("Cost", "setups", "lateness", "rejection")] == [117, 10, 100, 7]


def test_summary_of_hopt_shows_the_gain(hopt):
    result = hopt("solve", plant(70), "--method", "hopt", "--time-limit", 1, "-o", "out.json")
    shown, solution = figures(result.stdout), checked(hopt, plant(70))
    assert shown["SWO cost"] == solution["stats"]["search_objective"]
    assert shown["H-OPT cost"] == solution["objective"]
    assert shown["Gain"] == shown["SWO cost"] - shown["H-OPT cost"] >= 0


def test_summary_and_target_are_in_the_users_terms(hopt, tmp_path):
    (tmp_path / "jobs.csv").write_text("id,due,tardiness_weight,duration:L1\nA,1,0.29,2.5\n")
    result = hopt("solve", "jobs.csv", "--time-unit", "hours", "--target", 0.435, "--method", "swo")
    assert figures(result.stdout)["lateness"] == 0.435
    assert "1.5 hours" in result.stdout
    assert re.search(r"Stopped +(target|optimal)", result.stdout)


def test_a_log_gets_plain_lines_and_quiet_none(hopt):
    log = hopt("solve", plant(40), "--method", "swo", "--time-limit", 1.5).stderr
    assert re.search(r"best \d+, [\d.]+ s left\n", log)
    assert "\x1b" not in log
    quiet = hopt("solve", plant(40), *QUICK, "--quiet")
    assert quiet.stdout + quiet.stderr == ""


def test_a_terminal_gets_one_redrawn_line(hopt):
    ours, theirs = pty.openpty()
    arguments = ["--method", "swo", "--time-limit", 1, "--threads", 1]
    hopt("solve", plant(40), *arguments, stderr=theirs, env={"TERM": "xterm"})
    os.close(theirs)
    shown = b""
    with contextlib.suppress(OSError):  # How a terminal says that the other side has gone.
        while piece := os.read(ours, 4096):
            shown += piece
    os.close(ours)
    assert shown.count(b"\r[") >= 2
    assert b"\n" not in shown


def test_outputs_go_by_extension_and_can_be_made_again(hopt, tmp_path):
    kinds = ["csv", "svg", "html"]
    solve(hopt, plant(40), *QUICK, *(f"--output=new/first.{kind}" for kind in kinds))
    again = [f"--output=again.{kind}" for kind in kinds]
    hopt("convert", plant(40), "--solution", "out.json", *again)
    for kind in kinds:
        first = (tmp_path / "new" / f"first.{kind}").read_text()
        assert first == (tmp_path / f"again.{kind}").read_text()
    assert len((tmp_path / "again.csv").read_text().splitlines()) == 41


def test_a_schedule_on_standard_output_stands_alone(hopt):
    result = hopt("solve", plant(40), *QUICK, "--output", "/dev/stdout")
    assert json.loads(result.stdout)["objective"] == figures(result.stderr)["Cost"]


def test_tables_and_json_give_the_same_schedule(hopt):
    hopt("convert", plant(40), "--output", "tables")
    hopt("convert", "tables", "--output", "back.json")
    costs = {solve(hopt, path, *QUICK)["objective"] for path in (plant(40), "tables", "back.json")}
    assert len(costs) == 1


@pytest.mark.parametrize("method", METHODS)
def test_a_start_is_never_made_worse(hopt, method):
    good = solve(hopt, plant(70), "--method", "lns", "--time-limit", 0.3)
    arguments = ["--start", "out.json", "--method", method, "--time-limit", 0.01]
    assert solve(hopt, plant(70), *arguments)["objective"] <= good["objective"]


def test_a_start_may_have_other_jobs(hopt, tmp_path):
    solve(hopt, plant(40), *QUICK)
    instance = json.loads(plant(40).read_text())
    instance["jobs"][0]["id"] = "newcomer"
    changed = save(tmp_path / "changed.json", instance)
    solution = solve(hopt, changed, *QUICK, "--start", "out.json", ranks=2)
    assert "newcomer" in [job["id"] for line in solution["lines"] for job in line["jobs"]]


@pytest.mark.parametrize("ranks", [None, 2])
def test_no_schedule_names_the_jobs_in_the_way(hopt, tmp_path, ranks):
    instance = two_lines()
    instance["jobs"][1]["deadline"] = 54
    path = save(tmp_path / "in.json", instance)
    result = hopt("solve", path, "--time-limit", 0.3, "-o", "out.json", ranks=ranks, status=1)
    assert result.stderr.count("B cannot end before 55") == 1
    assert not (tmp_path / "out.json").exists()


@pytest.mark.parametrize("output", ["in.json/out.json", "folder.json", "/proc/out.json"])
def test_an_unwritable_output_is_refused_before_the_search(hopt, tmp_path, output):
    (tmp_path / "folder.json").mkdir()
    instance = save(tmp_path / "in.json", two_lines())
    arguments = ["--method", "swo", "--time-limit", 1000, "-o", "fine.json", "-o", output]
    assert output in hopt("solve", instance, *arguments, status=2, timeout=30).stderr
    assert not (tmp_path / "fine.json").exists()


def test_the_instance_is_never_overwritten(hopt, tmp_path):
    save(tmp_path / "in.json", two_lines())
    hopt("convert", "in.json", "--output", "tables")
    for instance, output in [("in.json", "./in.json"), ("tables", "tables/jobs.csv")]:
        before = (tmp_path / output).read_bytes()
        assert "overwrite" in hopt("solve", instance, "--output", output, status=2).stderr
        assert (tmp_path / output).read_bytes() == before
    for table in ("tables/breaks.csv", "tables/Settings.csv"):
        assert "overwrite" in hopt("solve", "tables", "--output", table, status=2).stderr


def test_convert_writes_a_mip_that_cbc_solves(hopt, tmp_path):
    hopt("convert", save(tmp_path / "in.json", two_lines()), "--output", "model.lp")
    printed = subprocess.check_output(["cbc", "model.lp", "solve"], cwd=tmp_path, text=True)
    assert re.search(r"Objective value: +110\.0", printed)
