"""The paper's tables in its shape, tables that fit a page, and figures that explain themselves."""

import re
import shutil
import subprocess

import pytest
from made_up import NO_GNUPLOT, Folder

NO_SCHEDULE = "no feasible schedule was found; in the way: A"
PAPERS_COLUMNS = ["Data set", "Best obj", "SWO: Avg obj", "SWO: Avg time"]
PAPERS_COLUMNS += ["H-OPT: Avg obj", "H-OPT: Extra time", "H-OPT: % impr."]


def add(folder, name, label, costs, **keys):
    folder.add(label, costs, planned={"method": {"name": name}}, **keys)


def test_table1_has_the_papers_columns_and_variants_stand_apart(hopt, tmp_path):
    folder = Folder(tmp_path, report="table1")
    add(folder, "hopt", "published", [90, 110], gain=25)
    add(folder, "hopt", "with dives", [80, 80], gain=20)
    add(folder, "tabu", "steepest", [130, 150])
    add(folder, "tabu", "sampled", [120, 120])
    hopt("report", ".", env=NO_GNUPLOT)
    (row,) = folder.table("table1")
    assert list(row) == [*PAPERS_COLUMNS, "TABU: Avg obj"]
    assert (row["H-OPT: % impr."], row["TABU: Avg obj"]) == ("20.000", "140.0")
    assert "TABU is the method “steepest”" in folder.text("table1.md")
    (row,) = folder.table("table1-variants")
    assert (row["with dives: Avg obj"], row["sampled: Avg obj"]) == ("80.0", "120.0")


def test_no_schedule_is_a_result_and_runs_are_counted_only_where_some_lack(hopt, tmp_path):
    folder = Folder(tmp_path, report="table1")
    for instance, costs in (("all", [7, 9]), ("none", [NO_SCHEDULE] * 2)):
        folder.add("hopt", [5, 5], instance=instance)
        folder.add("tabu", costs, instance=instance)
    result = hopt("report", ".", env=NO_GNUPLOT)
    assert "2 of the failed found no schedule, which is a result" in result.stdout
    assert list(folder.table("table1")[0]) == [*PAPERS_COLUMNS, "TABU: Avg obj", "Marks"]
    assert "none∅" in folder.text("table1.md")
    assert "†" not in folder.text("index.html")
    assert [row["No schedule"] for row in folder.table("summary")] == ["", "", "2"]

    folder.add("hopt", [5, 5], instance="half")
    folder.add("tabu", [7, NO_SCHEDULE], instance="half")
    hopt("report", ".", env=NO_GNUPLOT)
    assert [row["TABU: Runs"] for row in folder.table("table1")] == ["2 of 2", "0 of 2", "1 of 2"]
    assert re.findall(r"\d of 2", folder.text("table1.md")) == ["1 of 2"]


def test_table2_and_figure1_while_runs_are_missing(hopt, tmp_path):
    folder = Folder(tmp_path, report="table2")
    for budget in (60, 300):
        folder.add("hopt", [90, None], budget=budget, gain=10)
        folder.add("tabu", [None, None], budget=budget)
    hopt("report", ".", env=NO_GNUPLOT)
    rows = {name: cells[:2] for name, *cells in (row.values() for row in folder.table("table2"))}
    assert rows["% impr."] == ["10.000", "10.000"]
    assert (rows["SWO and H-OPT runs"], rows["TABU runs"]) == (["1 of 2"] * 2, ["0 of 2"] * 2)
    script = folder.text("figure1.gp")
    assert '"H-OPT, incomplete"' in script
    assert "incomplete: Some runs failed or are missing" in script


def test_each_figure_names_its_instance(hopt, tmp_path):
    folder = Folder(tmp_path, report="table2")
    folder.add("hopt", [100, 104], instance="north works", gain=10)
    folder.add("tabu", [300, 310], instance="north works")
    hopt("report", ".", env=NO_GNUPLOT)
    scripts = list(tmp_path.glob("report/*.gp"))
    assert {"figure1", "convergence", "profile-time"} <= {path.stem for path in scripts}
    assert all("on north works" in path.read_text() for path in scripts)


@pytest.fixture
def wide(hopt, tmp_path):
    folder = Folder(tmp_path, report="table1")
    for instance in ("cellular-148", "cellular-297", "cable-297"):
        for number in range(12):
            label = f"hopt-plus without=part-{number}"
            folder.add(label, [12345 + number, 12400, "it crashed, " * 12], instance=instance)
    hopt("report", ".", env=NO_GNUPLOT)
    return folder


def test_a_table_that_is_fitted_to_a_page_keeps_every_figure(wide):
    for name in ("groups", "summary", "results", "speed", "tests-by-instance"):
        in_latex, in_markdown = (
            set(re.findall(r"\d+\.\d+", wide.text(f"{name}.{kind}"))) for kind in ("tex", "md")
        )
        assert in_latex == in_markdown != set()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_tables_fit_the_text_of_an_a4_page_without_shrinking(wide):
    report = wide.path / "report"
    tables = "".join(f"\\input{{{path.name}}}\\clearpage" for path in report.glob("*.tex"))
    (report / "paper.ltx").write_text(
        "\\documentclass[a4paper]{article}\\usepackage{booktabs}\\textwidth=16cm"
        f"\\def\\resizebox#1#2#3{{\\errmessage{{too wide}}}}"
        f"\\begin{{document}}{tables}\\end{{document}}"
    )
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-draftmode", "paper.ltx"]
    result = subprocess.run(command, cwd=report, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout[-2000:]
