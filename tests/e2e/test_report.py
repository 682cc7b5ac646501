"""`hopt report` on made-up records, whose figures can be worked out on paper."""

import csv
import hashlib
import json
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

NO_GNUPLOT = {"PATH": "/nonexistent"}
AWKWARD = ["[a]_b & 5% $x^2$ #1 \\end{table} ~|", '=<i>&#x"`touch ran`" @m', "(Größe) Łęk 工場"]


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


class Folder:
    """Writes a plan and records as `hopt run` does."""

    def __init__(self, path, **experiment):
        self.path = path
        self.experiment = {"name": "trial", "time_scale": 1} | experiment
        self.runs = []
        for part in ("plans", "records"):
            (path / part).mkdir(parents=True, exist_ok=True)

    def add(self, method, costs, instance="plant", budget=60, best_known=None, **stats):
        """One run for each cost; None is a missing run, and a text the reason for a failure."""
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
            self.runs.append(run)
            if cost is not None:
                self.write_record(run, cost, **stats)
        plan = {"format": "hopt-plan/1", "experiment": self.experiment, "origin": "here"}
        name = f"plans/{self.experiment['time_scale']}.json"
        (self.path / name).write_text(json.dumps(plan | {"runs": self.runs}))

    def write_record(self, run, cost, gain=0, extra=0, lower_bound=None):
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
        (self.path / "records" / f"{run['id']}.json").write_text(json.dumps(record))

    def table(self, name):
        with open(self.path / "report" / f"{name}.csv", encoding="utf-8-sig") as file:
            return list(csv.DictReader(file))

    def text(self, name):
        return (self.path / "report" / name).read_text(encoding="utf-8")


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
            "H-OPT: Runs": "2 of 2",
            "TABU: Avg obj": "1200.0",
            "TABU: Runs": "1 of 2",
            "Paper (other data): % impr.": "1.406",
        }
    ]
    for name in ("table1.md", "table1.tex", "index.html"):
        for words in ("Time scale 0.5", "trials was overridden: 2", "on other data", "runs failed"):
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
    assert rows["H-OPT"] == ["", "900.0", "950.0"]
    assert rows["SWO and H-OPT runs"] == ["0 of 1", "1 of 1", "1 of 1"]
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
        assert all(name in text for name in AWKWARD)
        assert path.with_suffix(".pdf").read_bytes().startswith(b"%PDF")
    assert not (awkward / "ran").exists()
    assert "<i>" not in (awkward / "index.html").read_text(encoding="utf-8")
    assert "'=<i>" in (awkward / "results.csv").read_text(encoding="utf-8")


@needs("pdflatex")
def test_the_latex_compiles_with_booktabs_alone(awkward):
    tables = "".join(f"\\input{{{path.name}}}\\clearpage" for path in awkward.glob("*.tex"))
    (awkward / "paper.tex").write_text(
        f"\\documentclass{{article}}\\usepackage{{booktabs}}\\begin{{document}}{tables}\\end{{document}}"
    )
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "-draftmode", "paper.tex"]
    status = subprocess.run(command, cwd=awkward, capture_output=True, check=False).returncode
    assert status == 0, (awkward / "paper.log").read_text(errors="replace")[-2000:]
