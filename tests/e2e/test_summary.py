"""What `hopt solve` and `hopt check` tell the terminal."""

import json
import os
import re
import time

import pytest
from solving import plant, save, two_lines

QUICK = ["--method", "swo", "--iterations", 5, "--threads", 1]


def rows(summary):
    return [re.split(r"  +", line.strip()) for line in summary.splitlines()]


def shifts():
    """A pauses over the night from 8 to 24, and B's setup waits for its release: B ends at 34."""
    return {
        "format": "hopt-instance/1",
        "name": "shifts",
        "units": {"time_unit": "hours", "origin": "2027-03-01 06:00"},
        "makespan_weight": 3,
        "setups_wait_for_release": True,
        "families": ["PE"],
        "setups": {"standard": [[2]]},
        "calendars": {"nights": [{"from": 8, "to": 24, "every": 48}]},
        "lines": [{"id": "L1", "setups": "standard", "calendar": "nights"}],
        "jobs": [
            {"id": "A", "family": "PE", "pausable": True, "durations": {"L1": 10}},
            {"id": "B", "family": "PE", "release": 29, "durations": {"L1": 3}},
        ],
    }


@pytest.mark.parametrize("ranks", [None, 2])
def test_it_says_what_was_read_and_when_the_work_ends(hopt, tmp_path, ranks):
    instance = save(tmp_path / "in.json", shifts())
    shown = rows(hopt("solve", instance, *QUICK, "-o", "out.json", ranks=ranks).stdout)
    assert shown[0] == [
        "Instance",
        "shifts",
        "(2 jobs, 1 line, times in hours, dates from 2027-03-01 06:00 to 2027-03-02 11:00, "
        "breaks on 1 line, setups wait for the release; costs: setups, makespan)",
    ]
    assert ["makespan", "102", "(1 d 10 h)"] in shown
    assert ["Finish", "2027-03-02 16:00", "(after 1 d 10 h)"] in shown
    assert ["L1", "2", "15 hours", "2 hours", "2027-03-02 16:00"] in shown
    assert "objective 104 (setups 2, lateness 0, rejection 0, makespan 102)" in (
        hopt("check", instance, "out.json").stdout
    )


def test_a_small_schedule_is_shown_with_names_as_text(hopt, tmp_path):
    instance = two_lines()
    instance["jobs"].append({"id": "C\x1b[2J", "durations": {}, "reject_penalty": 7})
    summary = hopt("solve", save(tmp_path / "in.json", instance), *QUICK).stdout
    assert ["L1", "B", "PE", "10", "10", "55", "50", "5"] in rows(summary)
    assert ["(rejected)", "C [2J"] in rows(summary)
    assert "To keep it, add --output" in summary


def test_a_large_schedule_is_shown_by_line(hopt, tmp_path):
    shown = rows(hopt("solve", plant(70), *QUICK, "-o", "out.json").stdout)
    lines = json.loads((tmp_path / "out.json").read_text())["lines"]
    for line in filter(lambda line: line["jobs"], lines):
        (row,) = [row for row in shown if row[0] == line["id"]]
        assert (int(row[1]), int(row[-1])) == (len(line["jobs"]), line["jobs"][-1]["end"])


def test_its_time_includes_reading(hopt, tmp_path):
    os.mkfifo(tmp_path / "in.json")
    process = hopt.start("solve", "in.json", *QUICK)
    with (tmp_path / "in.json").open("w") as pipe:  # Opens once hopt has begun to read.
        time.sleep(0.5)
        json.dump(two_lines(), pipe)
    assert float(re.search(r"\(([\d.]+) s, ", process.communicate(timeout=60)[0])[1]) >= 0.5


def test_an_impossible_job_is_named_at_once(hopt, tmp_path):
    instance = two_lines()
    instance["jobs"][1]["deadline"] = 44
    path = save(tmp_path / "in.json", instance)
    message = hopt("solve", path, "--time-limit", 1000, status=1).stderr
    assert re.search(r"no feasible schedule exists: .*\bB\b", message)
