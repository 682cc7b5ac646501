"""What users stored with earlier releases still opens.

Each folder in released/ is named after a release. That release wrote all that it holds, apart from
the YAML files and best_known.csv, which it accepted. Never write these files again: add a folder
for each new release, with the optional fields that it added.
"""

import json
import shutil
from pathlib import Path

import pytest

RELEASES = sorted((Path(__file__).parent / "released").iterdir())
OPTIMA = {"1.0.0": 190, "f622c78": 340}
since_f622c78 = pytest.mark.parametrize("release", RELEASES[1:], indirect=True)


@pytest.fixture(autouse=True, params=RELEASES, ids=lambda folder: folder.name)
def release(request, tmp_path):
    shutil.copytree(request.param, tmp_path, dirs_exist_ok=True)
    return request.param.name


def read(path):
    return json.loads(path.read_text())


def record_files(folder):
    return {path.name: path.read_bytes() for path in folder.glob("records/*")}


@pytest.mark.parametrize("stored", ["plant.json", "tables"])
def test_an_instance_opens_whole(hopt, tmp_path, stored):
    hopt("convert", stored, "--output", "again.json")
    assert read(tmp_path / "again.json") == read(tmp_path / "plant.json")


def test_a_solution_passes_the_check_and_opens_whole(hopt, tmp_path, release):
    assert str(OPTIMA[release]) in hopt("check", "plant.json", "solution.json").stdout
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


def test_records_reach_the_report(hopt, tmp_path, release):
    hopt("report", "sweep")
    results = (tmp_path / "sweep" / "report" / "results.csv").read_text()
    for text in ("plant", "from-tables", "cable-6", "hopt-plus", "mip_seconds=2"):
        assert text in results
    assert str(OPTIMA[release]) in results


def test_a_cluster_profile_reaches_the_job_scripts(hopt):
    arguments = ("sweep.yaml", "--profile", "cluster.yaml", "--results", "fresh", "--dry-run")
    scripts = hopt("submit", *arguments).stdout
    for text in ("short", "project", "normal", "2G", "openmpi", "ulimit -c 0", "--constraint=avx2"):
        assert text in scripts


@pytest.mark.parametrize("name", ["sweep", "outside"])
def test_runs_keep_their_ids(hopt, tmp_path, name):
    planned = hopt("run", f"{name}.yaml", "--results", "fresh", "--dry-run").stdout.splitlines()
    stored = {file.partition(".")[0] for file in record_files(tmp_path / name)}
    assert {line.split()[0] for line in planned[:-1]} == stored


@since_f622c78
def test_a_checkpoint_opens_whole(hopt, tmp_path):
    hopt("convert", "plant.json", "--solution", "killed.checkpoint.json", "--output", "again.json")
    again, stored = read(tmp_path / "again.json"), read(tmp_path / "killed.checkpoint.json")
    assert all(again[member] == stored[member] for member in ("objective", "lines", "rejected"))


@since_f622c78
def test_records_repeat_on_their_copies_of_the_instances(hopt, tmp_path):
    paths = [p for p in tmp_path.glob("sweep/records/*") if "iterations" in str(read(p)["run"])]
    assert len(paths) == 2
    for path in paths:
        hopt("repeat", path, "--output", "again.json")
        assert read(tmp_path / "again.json")["run"] == read(path)["run"]


@since_f622c78
def test_groups_logs_and_earlier_failures_are_read(hopt, tmp_path):
    hopt("report", "sweep")
    assert "given" in (tmp_path / "sweep" / "report" / "groups.csv").read_text()
    status = hopt("status", "outside").stdout
    assert "1 earlier attempt failed" in status and "see command-output/" in status
    hopt("run", "outside.yaml", "--results", "outside", status=3)
    (failure,) = tmp_path.glob("outside/records/*.failed.json")
    assert len(read(failure)["earlier_failures"]) == 2


@since_f622c78
def test_a_run_without_a_schedule_stands(hopt):
    assert "To do: 0 runs" in hopt("run", "hopeless.yaml", "--results", "hopeless", status=1).stderr


@since_f622c78
def test_tasks_that_waited_in_slurm_through_an_upgrade_still_run(hopt, tmp_path):
    for task in tmp_path.glob("waiting/slurm/*/*.task"):
        hopt("run", task, "--results", "waiting")
    assert record_files(tmp_path / "waiting").keys() == record_files(tmp_path / "sweep").keys()
