"""hopt list, the shipped experiments' names, and how a sweep ends."""

import re
import shutil
import signal

import pytest
from conftest import Program
from solving import save, two_lines
from sweeps import gated_method, records, starts, wait_until, write_experiment

RELEASED_NAMES = """afg comparison dposp figure1 geiger oas paper-map paper-table1 paper-table2
    partition pessoa pessoa-exact plants plants-bounds plants-cpsat plants-hopt plants-large
    plants-lns proofs scaling shapes smoke speed-up table1 table2 vallada wtsds ablations/crews"""


@pytest.fixture
def installed(binary, root, tmp_path):
    """A copy of the program with configs of its own."""
    (prefix := tmp_path / "prefix" / "bin").mkdir(parents=True)
    shutil.copy(binary, prefix)
    for folder in ("configs", "experiments"):
        shutil.copytree(root / folder, tmp_path / "prefix/share/hopt" / folder)
    return Program(prefix / binary.name, tmp_path)


def listed(hopt):
    rows = (re.split(r"  +", line) for line in hopt("list").stdout.splitlines()[1:])
    return {row[0]: row[1:] for row in rows if row[0]}


def test_the_list_agrees_with_the_files_and_with_dry_runs(hopt, root):
    configs = root / "configs"
    files = {path for path in configs.rglob("*.yaml") if path.parent.name != "clusters"}
    rows = listed(hopt)
    assert {configs / f"{name}.yaml" for name in rows} == files
    for name, (hours, summary) in rows.items():
        assert summary.endswith(".") and hours != "unknown"
        if "Needs --data" in summary:
            refusal = hopt("run", name, "--dry-run", status=2).stderr
            assert re.search(r"needs --data DIR, the folder of its instances: \S", refusal)
        elif not hours.startswith("about"):
            planned = re.search(r"at most (\S+) core", hopt("run", name, "--dry-run").stdout)[1]
            assert float(hours) == pytest.approx(float(planned), rel=0.05)


def test_the_list_finds_a_new_file_and_gets_past_a_broken_one(installed, tmp_path):
    (folder := tmp_path / "prefix/share/hopt/configs/new").mkdir()
    keys = {"instances": ["{data}/*"], "budgets": {"time_limit": 900}, "threads": 2, "trials": 3}
    file = write_experiment(folder, **keys)
    file.write_text("# What it\n# measures.\n# More.\n# Data: from there\n" + file.read_text())
    (folder / "broken.yaml").write_text("format: [")
    assert listed(installed)["new/trial"] == ["1.5/file", "What it measures. Needs --data."]
    result = installed("list")
    assert "Data: from there\n" in result.stdout and "broken.yaml:" in result.stderr


def test_released_names_and_paths_keep_their_results_folders(hopt, installed, root, tmp_path):
    shipped = tmp_path / "prefix/share/hopt/configs"
    for name in RELEASED_NAMES.split():
        result = hopt("run", name, "--dry-run", "--trials", 1, status=None)
        planned = f"\n{name.rpartition('/')[2]}: " in result.stdout
        assert planned or "needs --data" in result.stderr, result.stderr
    expected = hopt("run", "paper/table2-seconds-full", "--dry-run").stdout
    expected = expected.replace("table2-seconds-full:", "table2:")
    assert hopt("run", "configs/table2.yaml", "--dry-run", cwd=root).stdout == expected
    assert hopt("run", "table2.yaml", "--dry-run", cwd=root / "configs").stdout == expected
    for path in ("table2", "configs/table2.yaml", shipped / "table2.yaml"):
        assert installed("run", path, "--dry-run").stdout == expected


@pytest.mark.parametrize("name", ["comparison", "proofs"])
def test_an_experiment_that_moved_goes_on_with_its_released_runs(hopt, root, name):
    # The ids of release f622c78, CP-SAT's among them, whose command holds a path.
    released = {"comparison": "c47f1cd4ee54c58b", "proofs": "5c490e0ef78e035d"}
    for spelling in (name, f"synthetic/{name}"):
        result = hopt("run", spelling, "--dry-run")
        assert result.stdout.splitlines()[-2].startswith(released[name])
        assert result.stderr == ""  # No warning that cpsat.sh is not there.


def test_a_plan_from_before_a_move_is_replaced(installed, tmp_path):
    configs = tmp_path / "prefix/share/hopt/configs"
    write_experiment(configs, "table2.yaml", methods=["swo", "tabu"])
    installed("run", "table2")
    (configs / "table2.yaml").unlink()
    write_experiment(configs / "paper", "table2-seconds-full.yaml", methods=["tabu"])
    assert "To do: 0 runs" in installed("run", "table2").stderr
    assert len(list(tmp_path.glob("hopt-results/table2/plans/*"))) == 1


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("smok", "smoke"),
        ("tabel2", "paper/table2-seconds-full"),
        ("table2-effort", "paper/table2-effort"),
        ("paper/table1-secnods", "paper/table1-seconds"),
        ("configs/wtsd.yaml", "public/wtsds"),
        ("trail.yaml", "trial.yaml"),
        ("trial", "trial.yaml"),
    ],
)
def test_a_mistyped_name_gets_the_nearest(hopt, tmp_path, typed, meant):
    write_experiment(tmp_path)
    assert f"did you mean '{meant}'?" in hopt("run", typed, status=2).stderr


def test_other_instances_stand_in_only_without_data(hopt, tmp_path):
    hopt("generate", "--jobs", 5, "--output", "data/mine.json")
    instead = {"instances": [{"generate": {"jobs": 6}}], "best_known": {"cable-6": 1}}
    file = write_experiment(tmp_path, instances=["{data}/*.json"], without_data=instead)
    for data, name in (([], "cable-6"), (["--data", "data"], "mine")):
        hopt("run", file, *data, "--results", name)
        (record,) = records(tmp_path / name).values()
        assert record["run"]["instance"]["name"] == name
        assert ("best_known" in record["run"]["instance"]) == (not data)
    file = write_experiment(tmp_path, instances=["data/*.json"], without_data=instead)
    assert "remove without_data" in hopt("run", file, status=2).stderr


def test_commands_run_in_the_directory_that_the_file_names(hopt, tmp_path):
    keys = {"methods": [{"label": "a", "command": "touch here"}], "budgets": {"time_limit": 60}}
    file = write_experiment(tmp_path, directory="work", **keys)
    assert 'no folder "work"' in hopt("run", file, status=2).stderr
    (tmp_path / "work").mkdir()
    hopt("run", file, status=3)
    assert (tmp_path / "work" / "here").exists()


@pytest.mark.parametrize("ranks", [None, 2])
def test_no_schedule_is_a_result_and_the_report_is_written(hopt, tmp_path, ranks):
    impossible = two_lines()
    impossible["jobs"][1]["deadline"] = 20
    instances = [save(tmp_path / "a.json", two_lines()), save(tmp_path / "b.json", impossible)]
    file = write_experiment(tmp_path, instances=[path.name for path in instances])
    command = ("run", file, "--results", "out")
    first = hopt(*command, "--report", ranks=ranks, status=1).stdout
    assert "1 of the failed found no schedule" in first and "again" not in first
    assert first.count("Wrote out/report/index.html") == 1
    before = records(tmp_path / "out")
    assert "To do: 0 runs" in hopt(*command, status=1).stderr
    assert "To submit: 0 runs" in hopt("submit", *command[1:], "--dry-run").stdout
    assert records(tmp_path / "out") == before
    assert "\n  none     b, swo" in hopt("status", "out").stdout
    assert "To do: 2 runs" in hopt(*command, "--redo", "swo", status=1).stderr


def test_the_report_follows_a_signal_and_never_changes_the_exit_status(hopt, binary, tmp_path):
    keys = {"methods": [gated_method(binary)], "budgets": {"time_limit": 60}, "trials": 2}
    command = ("run", write_experiment(tmp_path, **keys), "--results", "out", "--report")
    hopt(*command, "--dry-run")
    assert not (tmp_path / "out").exists()
    sweep = hopt.start(*command, "--concurrent", 1)
    wait_until(lambda: len(starts(tmp_path)) == 2)
    sweep.send_signal(signal.SIGINT)
    assert sweep.wait(60) == 3
    assert (tmp_path / "out/report/index.html").is_file()
    shutil.rmtree(tmp_path / "out/report")
    (tmp_path / "out/report").touch()
    (tmp_path / "gate").touch()
    assert "the report was not written" in hopt(*command).stderr
