"""runs.csv, the table by groups, the speed-up, and the options of `hopt report`."""

import json
import re

import pytest
from made_up import NO_GNUPLOT, Folder


@pytest.fixture
def folder(tmp_path):
    """Gaps of a and b in percent: 0 and 10, 4 and 10, 20 and 10."""
    folder = Folder(tmp_path)
    for name, jobs, lines, group, cost in (
        ("p", 100, 2, "tight", 100),
        ("q", 100, 4, "loose", 104),
        ("r", 20, 4, "tight", 120),
    ):
        planned = {"instance": {"jobs": jobs, "lines": lines, "group": group}}
        folder.add("a", [cost - 1, cost + 1], instance=name, best_known=100, planned=planned)
        folder.add("b", [110, 110], instance=name, best_known=100, planned=planned)
    return folder


def test_runs_csv_has_plain_numbers_and_a_column_for_each_parameter(hopt, tmp_path):
    folder = Folder(tmp_path, time_scale=0.5)
    parameters = {"tenure": "7", "status": "x, y"}
    folder.add("a", [12345678901, "it crashed", None], extra=0.0123456789)
    folder.add("b", [5], planned={"method": {"parameters": parameters}}, lower_bound=5)
    hopt("report", ".", env=NO_GNUPLOT)
    rows = folder.table("runs")
    keys = ("instance", "method", "budget", "seed", "status", "objective", "tenure")
    assert [tuple(row[key] for key in keys) for row in rows] == [
        ("plant", "a", "30", "1", "feasible", "12345678901", ""),
        ("plant", "a", "30", "2", "failed", "", ""),
        ("plant", "a", "30", "3", "missing", "", ""),
        ("plant", "b", "30", "1", "optimal", "5", "7"),
    ]
    assert float(rows[0]["wall_seconds"]) == 30 + 0.0123456789
    assert (rows[1]["failure"], rows[3]["parameter_status"]) == ("it crashed", "x, y")


def test_a_snapshot_has_a_row_and_can_be_chosen(hopt, tmp_path):
    folder = Folder(tmp_path)
    folder.add("a", [10], gain=5, planned={"budget": {"snapshots": [40, 60]}})
    for options, rows in (([], [("40", "15"), ("60", "10")]), (["--budget", 40], [("40", "15")])):
        hopt("report", ".", *options, env=NO_GNUPLOT)
        assert [(row["budget"], row["objective"]) for row in folder.table("runs")] == rows
        assert len(folder.table("results")) == len(rows)


@pytest.mark.parametrize(
    ("options", "rows"),
    [
        ([], ["tight 2 **10.000** **10.000**", "loose 1 **4.000** 10.000"]),
        (["--group-by", "jobs"], ["20 1 20.000 **10.000**", "100 2 **2.000** 10.000"]),
        (["--group-by", "lines"], ["2 1 **0.000** 10.000", "4 2 12.000 **10.000**"]),
    ],
)
def test_groups_have_the_methods_side_by_side(hopt, folder, options, rows):
    hopt("report", ".", *options, env=NO_GNUPLOT)
    lines = [line for line in folder.text("groups.md").splitlines() if "s of search" in line]
    found = [" ".join(cell.strip() for cell in line.split("|")[2:6]) for line in lines]
    assert found == [*rows, "All 3 **8.000** 10.000"]


def test_a_method_that_lacks_the_hard_instance_is_not_best(hopt, tmp_path):
    folder = Folder(tmp_path)
    for instance, costs in (("easy", [100, 101]), ("hard", ["it crashed", 150])):
        for method, cost in zip("ab", costs, strict=True):
            folder.add(method, [cost], instance=instance, best_known=100)
    hopt("report", ".", env=NO_GNUPLOT)
    assert re.search(r" 0.000† \| +\*\*25.500\*\* ", folder.text("groups.md"))


def test_gaps_and_tests_are_taken_against_the_reference(hopt, folder):
    for instance in "pqr":
        folder.add("c", [220, 220], instance=instance)
    hopt("report", ".", "--reference", "b", "--method", "[ac]", env=NO_GNUPLOT)
    gaps = [float(row["Gap (%)"]) for row in folder.table("results")[:3]]
    assert gaps == pytest.approx([100 * (100 - 110) / 110, 0, 100], abs=1e-3)
    pairs = [(row["A"], row["B"]) for row in folder.table("tests-across-instances")]
    assert pairs == [("a", "b"), ("c", "b")]
    assert folder.table("groups")[-1]["Mean gap (%): c"] == "100.000"
    assert "over that of b" in folder.text("summary.md")


def test_a_selection_elsewhere_still_links_the_best_schedule(hopt, folder):
    choice = ["--method", "b", "--instance", "p", "--instance", "r"]
    hopt("report", ".", *choice, "--output", "report/only b", env=NO_GNUPLOT)
    rows = folder.table("only b/runs")
    assert {(row["instance"], row["method"]) for row in rows} == {("p", "b"), ("r", "b")}
    links = re.findall(r'href="([^"]*\.json)">records/', folder.text("only b/index.html"))
    best = [json.loads(folder.text(f"only b/{link}"))["objective"] for link in links]
    assert best == [99, 110]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--method", "aa"], "no method matches"),
        (["--instance", "z*"], "no instance matches"),
        (["--budget", 6], "the budgets are 60"),
        (["--reference", "z"], "is no method"),
        (["--group-by", "size"], "must be one of"),
        (["--trials", 2], "need --experiment"),
    ],
)
def test_a_choice_that_matches_nothing_is_refused(hopt, folder, options, message):
    assert message in hopt("report", ".", *options, status=2).stderr
    assert not (folder.path / "report").exists()


def test_speed_up_compares_cpu_time_at_equal_cost(hopt, tmp_path):
    folder = Folder(tmp_path)
    for ranks, budget, cpu_seconds, cost in (
        (1, 2, 2, 200),
        (1, 8, 8, 160),
        (1, 32, 32, 150),
        (2, 2, 4, 180),
        (4, 2, 4, 210),
        (4, 8, 8, 160),
        (16, 32, 32, 140),
    ):
        planned = {"ranks": ranks, "method": {"name": "lns"}}
        record = {"stats": {"cpu_seconds": cpu_seconds}}
        folder.add(f"lns ranks={ranks}", [cost], budget=budget, planned=planned, record=record)
    hopt("report", ".", env=NO_GNUPLOT)
    keys = ("Workers", "Speed-up: Is", "Speed-up: Factor")
    assert [tuple(row[key] for key in keys) for row in folder.table("speed-up-by-budget")] == [
        ("2", "about", "2.00"),
        ("4", "at most", "2.00"),
        ("4", "about", "4.00"),
        ("16", "at least", "16.00"),
    ]
    assert '"plant"\n1 1\n2 2\n4 4\n16 16\n' in folder.text("speed-up.dat")
