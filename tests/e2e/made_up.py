"""Results folders of made-up records, whose figures can be worked out on paper."""

import csv
import hashlib
import json

NO_GNUPLOT = {"PATH": "/nonexistent"}


def merge(members, more):
    for key, value in more.items():
        members[key] = members.get(key, {}) | value if isinstance(value, dict) else value


class Folder:
    """Writes a plan and records as `hopt run` does."""

    def __init__(self, path, **experiment):
        self.path = path
        self.experiment = {"name": "trial", "time_scale": 1} | experiment
        self.runs = []
        for part in ("plans", "records"):
            (path / part).mkdir(parents=True, exist_ok=True)

    def add(self, method, costs, instance="plant", budget=60, best_known=None, **stats):
        """One run for each cost; None is a missing run, and a text the reason for a failure.
        The keywords `planned` and `record` hold further members of the run and of its record."""
        planned = stats.pop("planned", {})
        for trial, cost in enumerate(costs, 1):
            key = repr((self.experiment, method, instance, budget, trial))
            run = {
                "id": hashlib.sha256(key.encode()).hexdigest()[:16],
                "instance": {"name": instance, "hash": instance, "jobs": 297, "lines": 13}
                | ({} if best_known is None else {"best_known": best_known}),
                "method": {"label": method, "name": method},
                "budget": {"kind": "search_time", "value": budget},
                "trial": trial,
                "seed": trial,
                "ranks": 1,
                "threads": 1,
            }
            merge(run, planned)
            self.runs.append(run)
            if cost is not None:
                self.write_record(run, cost, **stats)
        plan = {"format": "hopt-plan/1", "experiment": self.experiment, "origin": "here"}
        name = f"plans/{self.experiment['time_scale']}.json"
        (self.path / name).write_text(json.dumps(plan | {"runs": self.runs}))

    def write_record(self, run, cost, gain=0, extra=0, lower_bound=None, record=None):
        more = record or {}
        record = {
            "format": "hopt-record/1",
            "experiment": self.experiment,
            "run": run,
            "finished_at": "2027-01-31T12:00:00Z",
            "environment": dict.fromkeys(["version", "commit", "compiler", "cpu_model"], "x")
            | {"libraries": {}, "slurm": {}},
        }
        if isinstance(cost, str):
            record |= {"status": "failed", "failure": cost}
        else:
            search = run["budget"]["value"] * self.experiment["time_scale"]
            record |= {"status": "feasible", "objective": cost, "lines": [], "rejected": []}
            record |= {} if lower_bound is None else {"lower_bound": lower_bound}
            record["stats"] = {
                "search_objective": cost + gain,
                "wall_seconds": search + extra,
                "phases": [{"name": "search", "wall_seconds": search, "cpu_seconds": search}],
                "trace": [
                    {"seconds": search / 2, "objective": cost + gain},
                    {"seconds": search + extra, "objective": cost},
                ],
            }
        merge(record, more)
        (self.path / "records" / f"{run['id']}.json").write_text(json.dumps(record))

    def table(self, name):
        with open(self.path / "report" / f"{name}.csv", encoding="utf-8-sig") as file:
            return list(csv.DictReader(file))

    def text(self, name):
        return (self.path / "report" / name).read_text(encoding="utf-8")
