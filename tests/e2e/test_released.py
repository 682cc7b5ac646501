"""What users stored with earlier releases still opens.

Each folder in released/ is named after a release. That release wrote all that it holds, apart from
the YAML files, which it accepted. Never write these files again: add a folder for each new release.
"""

import json
import shutil
from pathlib import Path

import pytest

RELEASES = sorted((Path(__file__).parent / "released").iterdir())
OPTIMUM = 190


@pytest.fixture(autouse=True, params=RELEASES, ids=lambda folder: folder.name)
def _stored_files(request, tmp_path):
    shutil.copytree(request.param, tmp_path, dirs_exist_ok=True)


def read(path):
    return json.loads(path.read_text())


def record_files(folder):
    return {path.name: path.read_bytes() for path in folder.glob("records/*")}


@pytest.mark.parametrize("stored", ["plant.json", "tables"])
def test_an_instance_opens_whole(hopt, tmp_path, stored):
    hopt("convert", stored, "--output", "again.json")
    assert read(tmp_path / "again.json") == read(tmp_path / "plant.json")


def test_a_solution_passes_the_check_and_opens_whole(hopt, tmp_path):
    assert str(OPTIMUM) in hopt("check", "plant.json", "solution.json").stdout
    hopt("convert", "plant.json", "--solution", "solution.json", "--output", "again.json")
    again, stored = read(tmp_path / "again.json"), read(tmp_path / "solution.json")
    for member in ("objective", "lines", "rejected"):
        assert again[member] == stored[member]


def test_a_results_folder_resumes_with_nothing_to_do(hopt, tmp_path):
    before = record_files(tmp_path / "sweep")
    assert len(before) == 6
    assert "6 done, 0 failed, 0 missing" in hopt("status", "sweep").stdout
    assert "To do: 0 runs" in hopt("run", "sweep.yaml", "--results", "sweep").stderr
    assert record_files(tmp_path / "sweep") == before


def test_a_plan_shows_what_is_missing(hopt, tmp_path):
    min((tmp_path / "sweep" / "records").iterdir()).unlink()
    assert "5 done, 0 failed, 1 missing" in hopt("status", "sweep", status=None).stdout


def test_only_an_outside_solvers_failure_runs_again(hopt):
    status = hopt("status", "outside", status=None).stdout
    assert "1 done, 1 failed, 0 missing" in status
    assert "exit status 4" in status
    result = hopt("run", "outside.yaml", "--results", "outside", status=3)
    assert "To do: 1 run" in result.stderr


def test_records_reach_the_report(hopt, tmp_path):
    hopt("report", "sweep")
    results = (tmp_path / "sweep" / "report" / "results.csv").read_text()
    for text in ("plant", "from-tables", "cable-6", "hopt-plus", "mip_seconds=2", str(OPTIMUM)):
        assert text in results


def test_a_cluster_profile_reaches_the_job_scripts(hopt):
    arguments = ("sweep.yaml", "--profile", "cluster.yaml", "--results", "fresh", "--dry-run")
    scripts = hopt("submit", *arguments).stdout
    for text in ("short", "project", "normal", "2G", "openmpi", "ulimit -c 0", "--constraint=avx2"):
        assert text in scripts
