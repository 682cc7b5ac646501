"""What the tests of experiments share."""

import json
import time
from pathlib import Path

PLANT = {"generate": {"jobs": 12, "lines": 3}}


def write_experiment(folder, file="trial.yaml", **keys):
    """JSON is YAML too."""
    defaults = {"instances": [PLANT], "methods": ["swo"], "budgets": {"iterations": 5}}
    path = folder / file
    path.write_text(json.dumps({"format": "hopt-experiment/1"} | defaults | keys, indent=1))
    return path


def records(folder):
    return {path.name: json.loads(path.read_text()) for path in folder.glob("records/*.json")}


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def gated_method(binary):
    """An outside method that notes each start in `starts`, as SEED PID. From seed 2 on, it waits
    until the file `gate` exists, so that tests can catch it in flight without timing."""
    return {
        "label": "gated",
        "command": "echo {seed} $$ >> starts; "
        "while [ {seed} -gt 1 ] && [ ! -e gate ]; do sleep 0.05; done; "
        f"exec '{binary}' solve {{instance}} --method swo --iterations 2 --output {{solution}}",
    }


def starts(folder):
    path = folder / "starts"
    lines = path.read_text().splitlines() if path.exists() else []
    return [tuple(map(int, line.split())) for line in lines]


def started_seeds(folder):
    return sorted(seed for seed, _ in starts(folder))
