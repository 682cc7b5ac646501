"""What the tests of `hopt solve` share."""

import json
from pathlib import Path

INSTANCES = Path(__file__).resolve().parents[2] / "experiments" / "instances"


def plant(jobs):
    return INSTANCES / f"cable-{jobs}.json"


def two_lines():
    """The optimum is 110: B cannot be on time, and A is on time only on L2."""
    return {
        "format": "hopt-instance/1",
        "name": "two-lines",
        "families": ["PE", "PVC"],
        "setups": {"standard": [[10, 35], [None, 10]]},
        "lines": [
            {"id": "L1", "setups": "standard", "initial_family": "PE"},
            {"id": "L2", "setups": "standard"},
        ],
        "jobs": [
            {
                "id": "A",
                "family": "PVC",
                "due": 90,
                "late_penalty": 100,
                "durations": {"L1": 60, "L2": 80},
            },
            {"id": "B", "family": "PE", "due": 50, "late_penalty": 100, "durations": {"L1": 45}},
        ],
    }


def save(path, document):
    path.write_text(json.dumps(document))
    return path


def checked(hopt, instance, name="out.json"):
    """The solution file, once `hopt check` has accepted it."""
    hopt("check", instance, name)
    return json.loads((hopt.folder / name).read_text())


def solve(hopt, instance, *arguments, **options):
    hopt("solve", instance, "--output", "out.json", *arguments, **options)
    return checked(hopt, instance)


def wait_for_search(process):
    """Reads the log up to the first line that reports a schedule."""
    for line in process.stderr:
        if ": best " in line:
            return
    raise AssertionError("the solve ended without reporting a schedule")
