"""Line costs, fixed costs, setup costs and earliness, through the commands."""

import json
import shutil

from solving import save, solve
from sweeps import records, write_experiment


def costed():
    """The optimum is 165: A from 35 to 45 and then B on L1, for 100 + 20 + 30 + 5 + 2 * 5."""
    a = {"id": "A", "family": "PVC", "due": 50, "earliness_weight": 2, "tardiness_weight": 9}
    b = {"id": "B", "family": "PE", "due": 55, "tardiness_weight": 3, "release": 45}
    return {
        "format": "hopt-instance/1",
        "families": ["PE", "PVC"],
        "setup_costs": {"dear": [[1, 20], [30, 4]]},
        "lines": [
            {"id": "L1", "initial_family": "PE", "fixed_cost": 100, "setup_costs": "dear"},
            {"id": "L2", "fixed_cost": 900},
        ],
        "jobs": [
            a | {"durations": {"L1": 10, "L2": 10}, "line_costs": {"L1": 5}},
            b | {"durations": {"L1": 10}},
        ],
    }


def hasty():
    """The best order, with A 40 early."""
    return {"lines": [{"id": "L1", "jobs": [{"id": "A", "start": 0}, {"id": "B", "start": 45}]}]}


def test_ranks_solve_it_and_the_summary_has_each_part(hopt, tmp_path):
    path = save(tmp_path / "in.json", costed())
    outputs = [word for name in ("json", "csv", "svg") for word in ("-o", f"out.{name}")]
    summary = hopt("solve", path, "--method", "hopt", "--iterations", 5, *outputs, ranks=2).stdout
    rows = {" ".join(line.split()) for line in summary.splitlines()}
    assert {"earliness 10 (1 early job, by up to 5 time units)", "assignment 5"} <= rows
    assert "lines used 100 (1 line)" in rows
    assert (tmp_path / "out.csv").read_text().splitlines()[1] == "L1,1,A,0,35,45,0,PVC,50,5"
    assert '<rect class="early"' in (tmp_path / "out.svg").read_text()
    for name in ("out.json", "out.csv"):
        assert hopt("check", path, name).stdout == (
            "valid: objective 165 (setups 50, lateness 0, rejection 0, earliness 10, "
            "assignment 5, lines used 100)\n"
        )


def test_stated_times_stay_in_records_conversions_and_charts(hopt, tmp_path):
    path = save(tmp_path / "in.json", costed())
    save(tmp_path / "hasty.json", hasty())
    method = {"label": "hasty", "command": "cp hasty.json {solution}"}
    keys = {"instances": ["in.json"], "methods": [method], "budgets": {"time_limit": 60}}
    hopt("run", write_experiment(tmp_path, **keys), "--results", "out")
    ((name, record),) = records(tmp_path / "out").items()
    assert record["objective"] == 235
    stored = f"out/records/{name}"
    hopt("convert", path, "--solution", stored, "-o", "a.json", "-o", "a.csv", "-o", "a.html")
    assert "Cost 235" in (tmp_path / "a.html").read_text()
    for each in ("hasty.json", stored, "a.json", "a.csv"):
        verdict = hopt("check", path, each).stdout
        assert (
            "objective 235" in verdict
            and "could be cheaper: with other times it costs 165" in verdict
        )
    assert solve(hopt, path, "--start", stored, "--iterations", 1)["objective"] == 165
    save(tmp_path / "wrong.json", hasty() | {"objective": 165})
    assert "is 235, not 165" in hopt("check", path, "wrong.json", status=1).stderr


def test_earliness_with_a_makespan_or_breaks_is_refused(hopt, tmp_path):
    with_breaks = costed() | {"calendars": {"lunch": [{"from": 4, "to": 5}]}}
    with_breaks["lines"][1]["calendar"] = "lunch"
    for instance in (costed() | {"makespan_weight": 1}, with_breaks):
        refusal = hopt("solve", save(tmp_path / "in.json", instance), status=2).stderr
        assert "in.json:1:" in refusal and "earliness_weight cannot be combined" in refusal


def test_tables_hold_it_and_one_table_says_that_it_cannot(hopt, tmp_path):
    path = save(tmp_path / "in.json", costed())
    hopt("convert", path, "-o", "plant", "-o", "same.json")
    hopt("convert", "plant", "-o", "again.json")
    assert json.loads((tmp_path / "again.json").read_text()) == json.loads(
        (tmp_path / "same.json").read_text()
    )
    assert "write it to a folder" in hopt("convert", path, "-o", "jobs.csv", status=2).stderr


def test_an_experiment_takes_the_cases_of_a_file(hopt, root, tmp_path):
    shutil.copy(root / "tests/io/corpus/airland/seed", tmp_path / "land3.txt")
    shutil.copy(root / "tests/io/corpus/common-due-date/seed", tmp_path / "sch3.txt")
    instances = [{"file": "land*.txt", "cases": [1, 3]}, "sch3-1-0.2", "sch3-1-0.4"]
    known = {"land3-1": 445, "land3-3": 0, "sch3-1-0.2": 131, "sch3-1-0.4": 77}
    file = write_experiment(tmp_path, instances=instances, best_known=known)
    hopt("run", file, "--results", "out")
    planned = [record["run"]["instance"] for record in records(tmp_path / "out").values()]
    assert {each["name"]: each["best_known"] for each in planned} == known
    assert len({each["hash"] for each in planned}) == 4
