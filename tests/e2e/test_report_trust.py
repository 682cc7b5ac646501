"""No edit, target or irregular run gives a report a false result, or passes in silence."""

import json
import shutil

import pytest
from made_up import NO_GNUPLOT, Folder
from sweeps import write_experiment

PLANT = {"generate": {"jobs": 12, "lines": 3}, "name": "plant", "best_known": 1}
# Any schedule reaches this target, so the runs end at once.
SNAPSHOTS = {
    "instances": [PLANT | {"best_known": 10**9}],
    "stop_at_best_known": True,
    "budgets": {"search_time": [20, 40], "snapshots": True},
}


@pytest.mark.parametrize(
    ("before", "after", "difference"),
    [
        ({}, {"stop_at_best_known": True}, "target on plant (unset instead of 1)"),
        (
            {"stop_at_best_known": True},
            {"instances": [PLANT | {"best_known": 2}]},
            "target on plant (1 instead of 2)",
        ),
        (
            SNAPSHOTS,
            {"budgets": {"search_time": [20, 40, 60], "snapshots": True}},
            "snapshots ([20, 40] instead of [20, 40, 60])",
        ),
        (
            {},
            {"methods": [{"method": "tabu", "label": "swo", "parameters": {"tenure": 7}}]},
            "method (swo instead of tabu), parameter tenure (unset instead of 7)",
        ),
    ],
)
def test_an_edit_keeps_old_runs_apart_and_says_why(hopt, tmp_path, before, after, difference):
    folder = Folder(tmp_path / "out")
    keys = {"instances": [PLANT], "trials": 2} | before
    for version in (keys, keys | after):
        hopt("run", write_experiment(tmp_path, **version), "--results", "out")
    assert "no longer plans: 2" in hopt("report", "out", env=NO_GNUPLOT).stderr
    assert {(row["Method"], row["Runs"]) for row in folder.table("results")} == {
        ("swo", "2 of 2"),
        ("swo #2", "2 of 2"),
    }
    assert f"swo #2 differs from swo in {difference}." in folder.text("index.html")

    hopt("report", "out", "--experiment", "trial.yaml", env=NO_GNUPLOT)
    assert {row["method"] for row in folder.table("runs")} == {"swo"}


def test_one_files_runs_leave_out_a_removed_method_and_its_costs(hopt, tmp_path):
    folder = Folder(tmp_path / "out")
    keys = {"instances": [{"generate": {"jobs": 40, "lines": 4}}], "budgets": {"iterations": 2}}
    for methods in (["lns", "swo"], ["swo"]):
        hopt("run", write_experiment(tmp_path, methods=methods, **keys), "--results", "out")
    hopt("report", "out", env=NO_GNUPLOT)
    costs = {row["method"]: row["objective"] for row in folder.table("runs")}
    worse = max(costs, key=lambda method: int(costs[method]))
    assert len(set(costs.values())) == 2

    write_experiment(tmp_path, methods=[worse], **keys)
    hopt("report", "out", "--experiment", "trial.yaml", env=NO_GNUPLOT)
    assert [(row["method"], row["best_known"]) for row in folder.table("runs")] == [
        (worse, costs[worse])
    ]
    write_experiment(tmp_path, budgets={"time_limit": 9})
    assert "--time-scale" in hopt("report", "out", "--experiment", "trial.yaml", status=2).stderr


def test_costs_at_or_below_a_target_tie(hopt, tmp_path):
    folder = Folder(tmp_path)
    for instance in ("one", "two"):
        keys = {"instance": instance, "best_known": 1100}
        folder.add("stops", range(1093, 1101), planned={"target": 1100}, **keys)
        folder.add("goes on", range(1000, 1008), **keys)
        folder.add("goes less far", range(1050, 1058), **keys)
    hopt("report", ".", env=NO_GNUPLOT)
    tests = folder.table("tests-by-instance")[:3]
    assert [(row["Won by: Tie"], row["p-value: Raw"]) for row in tests] == [
        ("8", "1.000"),
        ("8", "1.000"),
        ("0", "0.007812"),
    ]
    assert [row["Won by: Tie"] for row in folder.table("tests-across-instances")] == ["2", "2", "0"]
    results = folder.text("results.md")
    assert "**1096.5**" in results
    assert "**1003.5**" in results
    assert "**1053.5**" not in results
    assert folder.text("groups.md").count("**0.000**") == 3
    assert {row["Gap (%): Mean"] for row in folder.table("summary")} == {"0.000"}
    assert "at or below its target tie" in results


FAILURE = {"finished_at": "2027-01-30T12:00:00Z", "failure": "it timed out"}


@pytest.mark.parametrize(
    ("irregular", "symbol", "words", "told"),
    [
        ({"extra": 30}, "‡", "over budget", "over budget by 30.0 s"),
        ({"record": {"cores": {"allowed": ["0"], "share": 0.45}}}, "§", "starved", "under 50%"),
        ({"record": {"earlier_failures": [FAILURE]}}, "‖", "retried", "failed before: it timed"),
        ({"record": {"environment": {"cpu_model": "other"}}}, "¶", "mixed", "2 processors"),
        ({"record": {"environment": {"commit": "other"}}}, "¶", "mixed", "2 commits"),
    ],
)
def test_an_irregular_run_is_marked_wherever_it_counts(
    hopt, tmp_path, irregular, symbol, words, told
):
    folder = Folder(tmp_path, report="table1")
    for instance in ("one", "two"):
        folder.add("hopt", [100, 101], instance=instance)
        folder.add("tabu", [110, 111], instance=instance, **irregular)
    hopt("report", ".", env=NO_GNUPLOT)
    tables = ("table1", "summary", "groups", "results", "speed", "tests-by-instance")
    for name in (*tables, "tests-across-instances"):
        assert f"{symbol} |" in folder.text(f"{name}.md")
        assert any(words in row["Marks"] for row in folder.table(name))
    assert f"110.5{symbol}" in folder.text("results.md")
    assert (f"**100.5**{symbol}" in folder.text("results.md")) == (words == "mixed")
    assert f"tabu, {words}" in folder.text("convergence.gp")
    assert told in folder.text("index.html")


def test_a_failure_from_a_merged_folder_stays_visible(hopt, tmp_path):
    folder = Folder(tmp_path)
    folder.add("flaky", ["it timed out"])
    (path,) = (tmp_path / "records").iterdir()
    shutil.move(path, path.with_suffix(".failed.json"))
    folder.write_record(folder.runs[0], 10)
    hopt("report", ".", env=NO_GNUPLOT)
    assert folder.table("results")[0]["Runs"] == "1 of 1"
    assert [row["Reason"] for row in folder.table("irregular")] == ["failed before: it timed out"]


def test_an_outside_solver_that_changed_is_named(hopt, tmp_path):
    folder = Folder(tmp_path)
    folder.add("mine", [10, 11], record={"fingerprints": {"solver.py": "old", "python3": "same"}})
    assert "changed" not in hopt("report", ".", env=NO_GNUPLOT).stderr
    path = tmp_path / "records" / f"{folder.runs[1]['id']}.json"
    record = json.loads(path.read_text())
    record["fingerprints"]["solver.py"] = "new"
    path.write_text(json.dumps(record))
    assert "of mine, these changed: solver.py." in hopt("report", ".", env=NO_GNUPLOT).stderr
    assert "10.5¶" in folder.text("results.md")
