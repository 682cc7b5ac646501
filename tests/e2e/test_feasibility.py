"""What happens before and after a method's search."""

import json

import pytest

BRIDGE = {
    "families": ["black", "purge", "white"],
    "setups": {"s": [[0, 5, None], [5, 0, 5], [5, 5, 0]]},
    "lines": [{"id": "L", "setups": "s", "initial_family": "black"}],
    "jobs": [
        {"id": "purge", "family": "purge", "durations": {"L": 10}, "reject_penalty": 0},
        {"id": "order", "family": "white", "durations": {"L": 10}},
    ],
}


def written(folder, instance):
    path = folder / "instance.json"
    path.write_text(json.dumps({"format": "hopt-instance/1"} | instance))
    return path


def solved(hopt, folder, instance, *arguments, **options):
    output = folder / "solution.json"
    hopt("solve", written(folder, instance), "--output", output, *arguments, **options)
    return json.loads(output.read_text())


def job(name, duration, **fields):
    return {"id": name, "durations": {"L": duration}} | fields


@pytest.mark.parametrize(
    ("instance", "reason"),
    [
        (
            {"jobs": [job("a", 10, release=5, deadline=12)]},
            "a cannot end before 15, and its deadline is 12",
        ),
        (
            {"jobs": [job("a", 10, deadline=15), job("b", 10, deadline=15)]},
            "2 jobs must be done by 15 and take at least 20, but L can work only 15",
        ),
        (BRIDGE | {"jobs": BRIDGE["jobs"][1:]}, "its family white"),
        (
            {
                "calendars": {"c": [{"from": 8, "to": 10, "every": 10}]},
                "lines": [{"id": "L", "calendar": "c"}],
                "jobs": [job("a", 9)],
            },
            "a fits no gap",
        ),
    ],
)
def test_the_plainly_impossible_is_said_without_a_search(hopt, tmp_path, instance, reason):
    path = written(tmp_path, {"lines": [{"id": "L"}]} | instance)
    result = hopt("solve", path, "--time-limit", 3600, status=1)
    assert reason in " ".join((result.stdout + result.stderr).split())


@pytest.mark.parametrize(("method", "ranks"), [("lns", None), ("hopt-plus", 2), ("exact", None)])
def test_an_optional_job_serves_as_a_bridge(hopt, tmp_path, method, ranks):
    arguments = ("--method", method, "--iterations", 20, "--threads", 1)
    assert solved(hopt, tmp_path, BRIDGE, *arguments, ranks=ranks)["objective"] == 10


def test_a_schedule_that_costs_nothing_uses_both_lines(hopt, tmp_path):
    jobs = [
        {"id": str(number), "due": 480, "late_penalty": 1, "durations": {"A": time, "B": time}}
        for number, time in enumerate([30, 30, 20, 20, 20])
    ]
    solution = solved(hopt, tmp_path, {"lines": [{"id": "A"}, {"id": "B"}], "jobs": jobs})
    assert [line["jobs"][-1]["end"] for line in solution["lines"]] == [60, 60]
