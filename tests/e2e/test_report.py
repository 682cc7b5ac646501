"""`hopt report` on made-up records, whose figures can be worked out on paper."""

import json
import os
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from made_up import NO_GNUPLOT, Folder

AWKWARD = ["[a]_b & 5% $x^2$ #1 \\end{table} ~|", '=<i>&#x"`touch ran`" @m', "(Größe) Łęk 工場"]


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def test_table1_has_both_figures_of_a_run_and_the_papers_gain(hopt, tmp_path):
    folder = Folder(tmp_path, report="table1", time_scale=0.5, trials_override=2)
    folder.add("hopt", [900, 1000], gain=50, extra=3)
    folder.add("tabu", [1200, "no feasible schedule"])
    result = hopt("report", ".", env=NO_GNUPLOT)
    assert folder.table("table1") == [
        {
            "Data set": "plant",
            "Best obj": "900",
            "SWO: Avg obj": "1000.0",
            "SWO: Avg time": "30.0",
            "H-OPT: Avg obj": "950.0",
            "H-OPT: Extra time": "3.0",
            "H-OPT: % impr.": "5.000",
            "TABU: Avg obj": "1200.0",
            "TABU: Runs": "1 of 2",
            "Marks": "incomplete (TABU: Avg obj)",
        }
    ]
    for name in ("table1.md", "table1.tex", "index.html"):
        for words in ("Time scale 0.5", "trials was overridden: 2", "on other data", "1.406"):
            assert words in folder.text(name)
    assert "gnuplot was not found" in result.stderr
    assert (tmp_path / "report/convergence.gp").exists()


def test_table2_has_a_column_for_each_budget(hopt, tmp_path):
    folder = Folder(tmp_path, report="table2", time_scale=0.1)
    folder.add("hopt", [980], budget=300, gain=20)
    folder.add("hopt", [1089], budget=60, gain=11)
    hopt("report", ".", env=NO_GNUPLOT)
    rows = {name: cells for name, *cells in (row.values() for row in folder.table("table2"))}
    assert rows["SWO"] == ["1100.0", "1000.0"]
    assert rows["% impr."] == ["1.000", "2.000"]
    assert rows["Paper's % impr. (other data)"] == ["1.460", "1.678"]


def test_each_snapshot_is_a_budget_and_may_hold_the_best_cost(hopt, tmp_path):
    folder = Folder(tmp_path, report="table2", time_scale=0.1)
    folder.add("hopt", [950], budget=900, gain=50)
    shutil.rmtree(tmp_path / "plans")
    (path,) = (tmp_path / "records").iterdir()
    record = json.loads(path.read_text())
    record["run"]["budget"]["snapshots"] = [60, 600, 900]
    keys = ("search_seconds", "search_objective", "objective", "recombination_seconds")
    taken = [(60, 1000, 900, 2), (90, 1000, 950, 3)]
    record["stats"]["snapshots"] = [dict(zip(keys, values, strict=True)) for values in taken]
    path.write_text(json.dumps(record))
    hopt("report", ".", env=NO_GNUPLOT)
    rows = {name: cells for name, *cells in (row.values() for row in folder.table("table2"))}
    assert rows["H-OPT"][:3] == ["", "900.0", "950.0"]
    assert "none∅" in folder.text("table2.md")
    assert folder.table("instances")[0]["Best cost: Found"] == "900"


def test_statistics_pair_trials_and_show_what_is_absent(hopt, tmp_path):
    folder = Folder(tmp_path)
    folder.add("a", [100, 102, 104, 106, 108, 110, 112, 114], best_known=100, lower_bound=90)
    folder.add("b", ["it crashed", 103, 106, 109, 112, 115, 118, None])
    folder.add("c", [201, 202, 203, 204, 205, 206, 207, 208])
    assert "22 done, 1 failed, 1 missing" in hopt("report", ".", env=NO_GNUPLOT).stdout

    a, b, _ = folder.table("results")
    assert (a["Cost: Mean"], a["Cost: ±95%"], a["Gap (%)"]) == ("107.0", "4.1", "7.000")
    assert (a["Proven: Bound"], b["Proven: Bound"], b["Runs"]) == ("90", "", "6 of 8")
    tests = folder.table("tests-by-instance")
    assert [row["Pairs"] for row in tests] == ["6 of 8", "8 of 8", "6 of 8"]
    assert [float(row["p-value: Holm"]) for row in tests] == pytest.approx(
        [2 * 2 / 2**6, 3 * 2 / 2**8, 2 * 2 / 2**6], rel=1e-3
    )
    assert [(row["Which"], row["Reason"]) for row in folder.table("incomplete")] == [
        ("trial 1", "failed: it crashed"),
        ("trial 8", "missing"),
    ]


def test_a_best_known_of_zero_stays_out_of_mean_gaps(hopt, tmp_path):
    folder = Folder(tmp_path)
    for method, cost in (("a", 0), ("b", 5)):
        folder.add(method, [cost], instance="easy", best_known=0)
        folder.add(method, [110], instance="hard", best_known=100)
    hopt("report", ".", env=NO_GNUPLOT)
    assert [row["Gap (%)"] for row in folder.table("results")] == ["0.000", "", "10.000", "10.000"]
    summary = [(row["Instances: Reached"], row["Gap (%): Mean"]) for row in folder.table("summary")]
    assert summary == [("1", "10.000"), ("0", "10.000")]


def test_the_same_records_give_the_same_bytes(hopt, tmp_path):
    folder = Folder(tmp_path / "one", report="table2")
    folder.add("hopt", [901, 1000, 977], gain=33, extra=0.1)
    folder.add("tabu", [1200, 1307, 1111])
    shutil.copytree(folder.path, tmp_path / "other place")
    for number, path in enumerate(sorted((tmp_path / "other place/records").iterdir())):
        path.rename(path.with_name(f"{99 - number}.json"))
    hopt("report", "one")
    hopt("report", tmp_path / "other place", env={"LC_ALL": "de_DE.UTF-8", "TZ": "Asia/Tokyo"})
    for path in (tmp_path / "one/report").iterdir():
        assert path.read_bytes() == (tmp_path / "other place/report" / path.name).read_bytes(), path


def test_a_damaged_record_is_named_and_stale_files_go(hopt, tmp_path):
    folder = Folder(tmp_path)
    folder.add("a", [10, 20])
    path = tmp_path / "records" / f"{folder.runs[0]['id']}.json"
    whole = path.read_text()
    path.write_text(whole[:100])
    assert path.name in hopt("report", ".", env=NO_GNUPLOT).stderr
    assert path.name in folder.text("index.html")
    assert folder.table("results")[0]["Runs"] == "1 of 2"
    assert folder.table("incomplete")

    path.write_text(whole)
    (tmp_path / "report/mine.md").write_text("notes")
    hopt("report", ".", env=NO_GNUPLOT)
    assert not (tmp_path / "report/incomplete.csv").exists()
    assert folder.text("mine.md") == "notes"


def test_time_scales_are_kept_apart(hopt, tmp_path):
    Folder(tmp_path).add("a", [10])
    folder = Folder(tmp_path, time_scale=0.5)
    folder.add("a", [20])
    hopt("report", ".", env=NO_GNUPLOT)
    assert folder.table("trial/results")[0]["Cost: Mean"] == "10.0"
    assert folder.table("trial-at-time-scale-0-5/results")[0]["Cost: Mean"] == "20.0"


def test_a_folder_without_records_is_refused(hopt, tmp_path):
    assert "no records" in hopt("report", ".", status=2).stderr
    assert not list(tmp_path.iterdir())


@pytest.fixture
def awkward(hopt, tmp_path):
    folder = Folder(tmp_path, name=AWKWARD[0], report="table1")
    for instance in [*AWKWARD, *(f"plant-{number}" for number in range(10))]:
        for cost, method in enumerate(["hopt", *AWKWARD], 100):
            folder.add(method, [cost, cost + 5, AWKWARD[1]], instance=instance, gain=9)
    assert "damaged" not in hopt("report", ".").stderr
    return tmp_path / "report"


@needs("gnuplot")
def test_figures_are_few_and_keep_names_as_text(awkward):
    drawings = list(awkward.glob("*.svg"))
    assert len(drawings) == 9
    for path in drawings:
        text = "".join(ElementTree.parse(path).getroot().itertext()).replace("\u200b", "")
        assert AWKWARD[0] in text
        assert path.stem == "scatter" or all(name in text for name in AWKWARD)
        assert path.with_suffix(".pdf").read_bytes().startswith(b"%PDF")
    assert not (awkward / "ran").exists()
    assert "<i>" not in (awkward / "index.html").read_text(encoding="utf-8")
    assert "'=<i>" in (awkward / "results.csv").read_text(encoding="utf-8")


@needs("gnuplot")
def test_a_gnuplot_without_pdf_leaves_the_svg(hopt, tmp_path):
    (tmp_path / "bin").mkdir()
    wrapper = tmp_path / "bin/gnuplot"
    wrapper.write_text(
        f'#!/bin/sh\nsed s/pdfcairo/absent/ "$2" | exec {shutil.which("gnuplot")} "$1"\n'
    )
    wrapper.chmod(0o755)
    folder = Folder(tmp_path)
    folder.add("a", [10, 20])
    result = hopt("report", ".", env={"PATH": f"{wrapper.parent}:{os.environ['PATH']}"})
    assert "as SVG but not as PDF" in result.stderr
    assert ElementTree.parse(tmp_path / "report/convergence.svg").getroot().tag.endswith("svg")
    assert not list(tmp_path.glob("report/*.pdf"))
    assert "<img" in folder.text("index.html")
    assert ".pdf" not in folder.text("index.html")


@pytest.mark.parametrize(
    ("costs", "profiles"),
    [
        ({"a": 100}, set()),
        ({"a": 100, "b": 100}, set()),
        ({"a": 200, "b": 300}, {"profile-cost.gp"}),
        ({"a": 100, "b": 300}, {"profile-cost.gp", "profile-time.gp"}),
    ],
)
def test_a_profile_needs_lines_that_differ(hopt, tmp_path, costs, profiles):
    folder = Folder(tmp_path)
    for instance in ("one", "two"):
        for method, cost in costs.items():
            folder.add(method, [cost], instance=instance, best_known=100)
    hopt("report", ".", env=NO_GNUPLOT)
    assert {path.name for path in tmp_path.glob("report/profile-*.gp")} == profiles


def test_convergence_axes_fit_the_gaps(hopt, tmp_path):
    folder = Folder(tmp_path)
    folder.add("a", [1020], gain=20, best_known=1000)
    hopt("report", ".", env=NO_GNUPLOT)
    (ends,) = re.findall(r"set yrange \[(.*):(.*)\]", folder.text("convergence.gp"))
    low, high = map(float, ends)
    assert 1.5 < low < 100 * 20 / 1020
    assert 100 * 40 / 1040 < high < 4.5


def compile_tables(report, paths, packages, options=""):
    tables = "".join(f"\\input{{{path.name}}}\\clearpage" for path in paths)
    (report / "paper.ltx").write_text(
        f"\\documentclass[{options}]{{article}}\\usepackage{{{packages}}}"
        f"\\begin{{document}}{tables}\\end{{document}}"
    )
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "-draftmode", "paper.ltx"]
    status = subprocess.run(command, cwd=report, capture_output=True, check=False).returncode
    log = (report / "paper.log").read_text(errors="replace")
    assert status == 0, log[-2000:]
    assert "Float too large" not in log
    assert "Overfull \\vbox" not in log


@needs("pdflatex")
def test_the_latex_compiles_and_fits_its_pages(awkward):
    compile_tables(awkward, awkward.glob("*.tex"), "booktabs")
    for options in ("onecolumn", "twocolumn"):
        compile_tables(awkward, [awkward / "speed.tex"], "booktabs,longtable,graphicx", options)
    compile_tables(awkward, [awkward / "speed.tex"], "booktabs,longtable")


@needs("pdflatex")
def test_a_long_table_flows_over_pages(hopt, tmp_path):
    folder = Folder(tmp_path)
    for number in range(70):
        folder.add("a", [10], instance=f"plant-{number}")
    hopt("report", ".", env=NO_GNUPLOT)
    compile_tables(tmp_path / "report", [tmp_path / "report/results.tex"], "booktabs,longtable")
    assert "\\LT@i " in folder.text("paper.aux")
