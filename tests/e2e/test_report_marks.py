"""Every number in a report is in the user's units, and is true or marked in every format."""

import pytest
from made_up import NO_GNUPLOT, Folder
from sweeps import records, write_experiment


@pytest.mark.parametrize("stored_by", ["this version", "an earlier version"])
def test_costs_are_in_the_users_units(hopt, tmp_path, stored_by):
    """Of the six orders, b, a, c is the cheapest: 0.375 + 1.375 + 1.1875."""
    (tmp_path / "jobs.csv").write_text("id,p,d,w\na,1.5,1,0.5\nb,2.25,2,1.5\nc,3,2,0.25\n")
    keys = {"instances": [{"file": "jobs.csv", "best_known": 3}], "report": "table2"}
    file = write_experiment(tmp_path, methods=["hopt", "exact"], budgets={"iterations": 50}, **keys)
    hopt("run", file, "--results", "out")
    for path in [*tmp_path.glob("out/records/*"), *tmp_path.glob("out/plans/*")]:
        if stored_by == "an earlier version":
            assert '"cost_scale":16,' in path.read_text()
            path.write_text(path.read_text().replace('"cost_scale":16,', ""))
    hopt("report", "out", env=NO_GNUPLOT)
    folder = Folder(tmp_path / "out")
    exact = folder.table("results")[-1]
    assert exact["Cost: Best"] == exact["Cost: Mean"] == exact["Proven: Bound"] == "2.9375"
    assert folder.table("instances")[0]["Best cost: Given"] == "3"
    assert folder.table("table2")[1]["Iterations: 50"] == "2.9375"
    assert " 2.9375\n" in folder.text("figure1.dat")
    assert {(row["objective"], row["cost"]) for row in folder.table("runs")} == {("47", "2.9375")}


@pytest.mark.parametrize("claim", [{"record": {"status": "optimal"}}, {"lower_bound": 1500}])
def test_a_claim_that_a_schedule_disproves_does_not_count(hopt, tmp_path, claim):
    folder = Folder(tmp_path)
    folder.add("boasts", [1896], **claim)
    folder.add("finds", [1350], lower_bound=1000)
    result = hopt("report", ".", "--method", "boasts", env=NO_GNUPLOT)
    assert "but a checked schedule costs 1350" in result.stderr
    (summary,) = folder.table("summary")
    assert summary["Instances: Proven"] == "0"
    assert "refuted" in summary["Marks"]
    assert "Proven: Gap (%)" not in folder.table("results")[0]
    assert folder.table("instances")[0]["Proven: Bound"] == "1000"
    (run,) = folder.table("runs")
    assert (run["status"], run["lower_bound"], run["run_marks"]) == ("feasible", "", "refuted")


def test_a_claim_against_a_given_cost_is_marked(hopt, tmp_path):
    folder = Folder(tmp_path)
    folder.add("boasts", [1896], best_known=1350, record={"status": "optimal"})
    assert "the given best known cost is 1350" in hopt("report", ".", env=NO_GNUPLOT).stderr
    assert "1896⊗" in folder.text("instances.md")


COMMAND = {"method": {"name": "command", "command": ["solver"]}}


@pytest.mark.parametrize(
    ("keys", "words", "latex", "told"),
    [
        ({"record": {"warnings": ["it limped"]}}, "warned", "triangle", "it limped"),
        ({"record": {"stats": {"counters": {"cbc_failures": 1}}}}, "warned", "triangle", "CBC"),
        (
            {"planned": COMMAND, "record": {"stats": {"cpu_seconds": 120}}},
            "extra cores",
            "oplus",
            "the CPU time of 2.0 cores",
        ),
    ],
)
def test_what_a_run_warns_of_is_shown_in_every_format(hopt, tmp_path, keys, words, latex, told):
    folder = Folder(tmp_path)
    folder.add("doubtful", [10], **keys)
    folder.add("sound", [11], planned=COMMAND, record={"stats": {"cpu_seconds": 60}})
    assert told in hopt("report", ".", env=NO_GNUPLOT).stderr
    assert [words in row["Marks"] for row in folder.table("results")] == [True, False]
    assert [row["run_marks"] for row in folder.table("runs")] == [words, ""]
    assert told in folder.table("runs")[0]["run_warnings"]
    assert told in folder.table("irregular")[0]["Reason"]
    assert f"10$^{{\\{latex}}}$" in folder.text("results.tex")
    assert f"doubtful, {words}" in folder.text("convergence.gp")


def test_groups_count_failures_in_every_format(hopt, tmp_path):
    folder = Folder(tmp_path)
    for number in range(6):
        folder.add("flaky", [100 if number < 3 else "it crashed"], instance=f"p{number}")
        folder.add("sound", [110], instance=f"p{number}")
    hopt("report", ".", env=NO_GNUPLOT)
    (row,) = folder.table("groups")
    assert list(row)[-2:] == ["Failed runs: flaky", "Marks"]
    assert row["Failed runs: flaky"] == "3"
    assert "incomplete (Mean gap (%): flaky" in row["Marks"]
    assert all("Failed" in folder.text(name) for name in ("groups.md", "groups.tex"))


def test_gaps_to_the_best_found_say_so(hopt, tmp_path):
    folder = Folder(tmp_path)
    folder.add("a", [110], instance="listed", best_known=100)
    folder.add("a", [110], instance="misspelt")
    assert "such as misspelt" in hopt("report", ".", env=NO_GNUPLOT).stderr
    assert [row["Marks"] for row in folder.table("results")] == ["", "to best found (Gap (%))"]
    assert "5.000∗" in folder.text("summary.md")
    hopt("report", ".", "--instance", "misspelt", env=NO_GNUPLOT)
    assert "over the best found by any run" in folder.text("summary.md")


@pytest.mark.parametrize(("parameters", "cap"), [({}, 120), ({"mip_seconds": "2"}, 2)])
def test_a_snapshots_recombination_that_met_its_cap_is_marked(hopt, tmp_path, parameters, cap):
    folder = Folder(tmp_path, report="table2")
    snapshots = [
        {"search_seconds": at, "search_objective": 100, "objective": 90}
        | {"recombination_seconds": share * cap}
        for at, share in ((10, 0.5), (20, 0.99), (60, 0.99))
    ]
    planned = {"budget": {"snapshots": [10, 20, 60]}, "method": {"parameters": parameters}}
    stats = {"snapshots": snapshots, "counters": {"pool_proven": 1}}
    folder.add("hopt", [90], gain=10, planned=planned, record={"stats": stats})
    hopt("report", ".", env=NO_GNUPLOT)
    assert [row["run_marks"] for row in folder.table("runs")] == ["", "capped", ""]
    assert "10.000◊" in folder.text("table2.md")
    assert "100.0◊" not in folder.text("table2.md")
    assert "met their cap" in folder.text("figure1.gp")


def test_a_recombination_that_the_time_scale_cut_is_marked(hopt, tmp_path):
    plant = {"generate": {"jobs": 60, "lines": 4}}
    file = write_experiment(tmp_path, instances=[plant], methods=["hopt"], report="table1")
    hopt("run", file, "--results", "out", "--time-scale", 1e-6)
    (record,) = records(tmp_path / "out").values()
    # Reports take the default for 120 s.
    assert float(record["run"]["method"]["parameters"]["mip_seconds"]) == pytest.approx(120e-6)
    hopt("report", "out", env=NO_GNUPLOT)
    assert "capped (H-OPT" in Folder(tmp_path / "out").table("table1")[0]["Marks"]


def test_runs_csv_gains_its_columns_at_the_end(hopt, tmp_path):
    folder = Folder(tmp_path)
    planned = {"method": {"parameters": {"cost": "low", "tenure": "7"}}}
    folder.add("a", [10], planned=planned, record={"stats": {"counters": {"nodes": 12}}})
    folder.add("b", [11, None], record={"stats": {"counters": {"gap, <b>": 0.25}}})
    hopt("report", ".", env=NO_GNUPLOT)
    rows = folder.table("runs")
    names = list(rows[0])[list(rows[0]).index("record") + 1 :]
    assert names[:3] == ["parameter_cost", "tenure", "cost"]
    assert [
        [row[key] for key in ("cost", "counter:gap, <b>", "counter:nodes")] for row in rows
    ] == [
        ["10", "", "12"],
        ["11", "0.25", ""],
        ["", "", ""],
    ]


def test_a_runs_warning_reaches_its_record(hopt, tmp_path):
    file = write_experiment(tmp_path, threads=1024, budgets={"iterations": 1})
    assert ", warning: 1024 threads outnumber" in hopt("run", file, "--results", "out").stderr
    (record,) = records(tmp_path / "out").values()
    assert "1024 threads outnumber" in record["warnings"][0]
