"""hopt run and hopt status: records, recovery, sharing, and outside methods."""

import json
import os
import shutil
import signal

import pytest
from sweeps import (
    gated_method,
    is_alive,
    records,
    started_seeds,
    starts,
    wait_until,
    write_experiment,
)

SECONDS = {"time_limit": 60}


def outcomes(folder):
    return {name: (each["objective"], each["lines"]) for name, each in records(folder).items()}


def test_a_record_holds_what_hopt_solve_finds_with_its_seed(hopt, tmp_path):
    hopt("generate", "--jobs", 15, "--lines", 3, "--output", "plant.json")
    file = write_experiment(tmp_path, instances=["*.json"], seed=7, threads=2)
    hopt("run", file)
    (record,) = records(tmp_path / "hopt-results" / "trial").values()
    same = ("--method", "swo", "--iterations", 5, "--seed", 7, "--threads", 2)
    hopt("solve", "plant.json", *same, "--output", "solution.json")
    solution = json.loads((tmp_path / "solution.json").read_text())
    assert record["objective"] == solution["objective"] == record["stats"]["trace"][-1]["objective"]
    orders = [[job["id"] for job in line["jobs"]] for line in solution["lines"]]
    assert [line["jobs"] for line in record["lines"]] == orders
    assert record["stats"]["peak_memory_bytes"] > 0 and record["stats"]["phases"]
    assert all(record["environment"][key] for key in ("commit", "compiler", "libraries"))
    for stored in (tmp_path / "hopt-results").rglob("*.json"):
        assert str(tmp_path) not in stored.read_text()


def test_results_do_not_depend_on_order_or_launcher(hopt, tmp_path):
    one = write_experiment(tmp_path, "one.yaml", methods=["swo", "tabu"], trials=3)
    other = write_experiment(tmp_path, "other.yaml", methods=["tabu", "swo"], trials=3)
    hopt("run", one, "--results", "alone")
    hopt("run", other, "--results", "together", ranks=3)
    assert len(outcomes(tmp_path / "alone")) == 6
    assert outcomes(tmp_path / "alone") == outcomes(tmp_path / "together")


def test_groups_of_ranks_do_runs_of_mixed_widths(hopt, tmp_path):
    file = write_experiment(tmp_path, ranks=[1, 2], trials=3)
    assert "mpirun -np 2" in hopt("run", file, "--results", "out", status=2).stderr
    hopt("run", file, "--results", "out", ranks=5)
    widths = [(r["run"]["ranks"], r["stats"]["ranks"]) for r in records(tmp_path / "out").values()]
    assert sorted(widths) == [(1, 1)] * 3 + [(2, 2)] * 3


def test_a_bad_file_is_reported_once_under_mpirun(hopt, tmp_path):
    result = hopt("run", write_experiment(tmp_path, trails=3), ranks=2, status=2)
    assert result.stderr.count('did you mean "trials"') == 1
    assert not (tmp_path / "hopt-results").exists()


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGTERM, signal.SIGUSR1])
def test_a_stop_loses_only_the_run_in_flight(hopt, binary, tmp_path, stop):
    file = write_experiment(tmp_path, methods=[gated_method(binary)], budgets=SECONDS, trials=3)
    (scratch := tmp_path / "scratch").mkdir()
    command = ("run", file, "--results", "out", "--concurrent", 1)
    sweep = hopt.start(*command, env={"TMPDIR": str(scratch)})
    wait_until(lambda: len(starts(tmp_path)) == 2)
    assert "trial 2: running now" in hopt("status", "out").stdout
    sweep.send_signal(stop)
    assert sweep.wait(30) == (-stop if stop == signal.SIGKILL else 3)
    wait_until(lambda: not is_alive(starts(tmp_path)[1][1]) and not any(scratch.iterdir()))
    status = hopt("status", "out").stdout
    assert "1 done, 0 failed, 2 missing" in status and "running" not in status
    (tmp_path / "gate").touch()
    hopt(*command)
    assert started_seeds(tmp_path) == [1, 2, 2, 3]


@pytest.mark.parametrize("ranks", [None, 2])
def test_an_interrupted_search_leaves_no_record(hopt, tmp_path, ranks):
    file = write_experiment(tmp_path, budgets=SECONDS, ranks=ranks or 1)
    sweep = hopt.start("run", file, "--results", "out", ranks=ranks)
    wait_until(lambda: any(tmp_path.glob("out/.locks/*")))
    sweep.send_signal(signal.SIGUSR1)
    assert sweep.wait(30) == 3
    assert not records(tmp_path / "out")


def test_two_sweeps_share_a_folder_and_one_takes_over_from_the_other(hopt, binary, tmp_path):
    file = write_experiment(tmp_path, methods=[gated_method(binary)], budgets=SECONDS, trials=4)
    command = ("run", file, "--results", "out", "--concurrent", 1)
    first = hopt.start(*command)
    wait_until(lambda: len(starts(tmp_path)) == 2)
    second = hopt.start(*command)
    wait_until(lambda: len(starts(tmp_path)) == 3)
    assert started_seeds(tmp_path).count(2) == 1
    first.kill()
    wait_until(lambda: not is_alive(starts(tmp_path)[1][1]))
    (tmp_path / "gate").touch()
    assert second.wait(60) == 0
    assert "4 done, 0 failed, 0 missing" in hopt("status", "out").stdout


def test_folders_merge_by_copying_and_a_damaged_record_is_done_again(hopt, tmp_path):
    for cluster, method in (("a", "swo"), ("b", "tabu")):
        (tmp_path / cluster).mkdir()
        file = write_experiment(tmp_path / cluster, methods=[method, "lns"])
        hopt("run", file, "--results", f"{cluster}/out")
    shutil.copytree(tmp_path / "b/out", tmp_path / "a/out", dirs_exist_ok=True)
    assert "3 done, 0 failed, 0 missing" in hopt("status", "a/out").stdout

    victim = next(tmp_path.glob("b/out/records/*.json"))
    victim.write_text(victim.read_text()[:200])
    status = hopt("status", "b/out").stdout
    assert "1 done, 0 failed, 1 missing" in status and victim.name in status
    assert "To do: 1 run" in hopt("run", "b/trial.yaml", "--results", "b/out").stderr
    assert "damaged" not in hopt("status", "b/out").stdout


def test_failures_are_recorded_with_reasons_and_tried_again(hopt, binary, tmp_path):
    solve = f"'{binary}' solve {{instance}} --method swo --iterations 2 --output {{solution}}"
    commands = {
        "exit status 4: no licence": f"[ -e licence ] && exec {solve}; echo no licence >&2; exit 4",
        "signal 11": "kill -SEGV $$",
        "wrote nothing": "true",
        "no-such-solver": ["no-such-solver", "{instance}"],
        "objective": solve + """; sed -i 's/"objective": /&1/' {solution}""",
    }
    methods = [{"label": f"m{n}", "command": line} for n, line in enumerate(commands.values())]
    file = write_experiment(tmp_path, methods=methods, budgets=SECONDS)
    hopt("run", file, "--results", "out", status=3)
    lines = hopt("status", "out").stdout.splitlines()
    assert "0 done, 5 failed, 0 missing" in lines[0]
    for reason, line in zip(commands, lines[1:], strict=True):
        assert reason in line
    (tmp_path / "licence").touch()
    assert "1 done, 4 failed" in hopt("run", file, "--results", "out", status=3).stdout
    assert len(records(tmp_path / "out")) == 5


def test_a_command_that_hangs_is_killed_and_the_sweep_goes_on(hopt, tmp_path):
    hanging = {"label": "slow", "command": "sleep 600", "grace_seconds": 0}
    file = write_experiment(tmp_path, methods=[hanging, "swo"], budgets={"time_limit": 0.1})
    result = hopt("run", file, "--results", "out", "--concurrent", 1, status=3)
    assert "1 done, 1 failed" in result.stdout and "time limit" in result.stderr


def test_snapshots_and_the_time_scale(hopt, tmp_path):
    budgets = {"search_time": [20, 40], "snapshots": True}
    file = write_experiment(tmp_path, methods=["hopt", "tabu"], budgets=budgets, trials=9)
    hopt("run", file, "--results", "out", "--time-scale", 0.01, "--trials", 1)
    found = records(tmp_path / "out").values()
    assert len(found) == 2
    for record in found:
        assert [each["search_seconds"] for each in record["stats"]["snapshots"]] == [0.2, 0.4]
        assert record["experiment"] == {"name": "trial", "time_scale": 0.01, "trials_override": 1}


def test_a_run_stops_at_the_data_folders_best_known_value(hopt, tmp_path):
    hopt("generate", "--jobs", 10, "--output", "set [1]/plant.json")
    (tmp_path / "set [1]/best_known.csv").write_text("Instance;Value\r\nplant;999999\r\n")
    keys = {"instances": ["{data}/*"], "stop_at_best_known": True, "budgets": SECONDS}
    file = write_experiment(tmp_path, **keys)
    assert "--data" in hopt("run", file, status=2).stderr
    hopt("run", file, "--data", "set [1]", "--results", "out")
    (record,) = records(tmp_path / "out").values()
    assert (record["run"]["target"], record["stats"]["stop_reason"]) == (999999, "target")


def test_a_run_can_stop_at_proven_values_alone(hopt, tmp_path):
    for jobs in (10, 11):
        hopt("generate", "--jobs", jobs, "--output", f"set/{jobs}.json")
    values = "instance,value,proven_optimal\n10,999999,yes\n11,999999,no\n"
    (tmp_path / "set/best_known.csv").write_text(values)
    file = write_experiment(tmp_path, instances=["{data}/*.json"], stop_at_best_known="proven")
    hopt("run", file, "--data", "set", "--results", "out")
    runs = [record["run"] for record in records(tmp_path / "out").values()]
    assert {run["instance"]["jobs"]: run.get("target") for run in runs} == {10: 999999, 11: None}


def test_a_dry_run_of_the_papers_tables_writes_nothing(hopt, tmp_path):
    # Ten trials of four methods on two kinds of plant, and 120 s on top of each of 240 hopt runs.
    for name, seconds in (("table1", 2700), ("table2", 4860)):
        hours = (80 * seconds + 240 * 120) / 3600
        assert f"480 runs, at most {hours:.2f} core hours" in hopt("run", name, "--dry-run").stdout
    assert not any(tmp_path.iterdir())


def test_every_shipped_experiment_is_valid(hopt, root, tmp_path):
    hopt("generate", "--jobs", 150, "--output", "data/plant.json")
    hopt("generate", "--jobs", 1000, "--output", "data/large.json")
    public = ["wt40-2m-1.txt", "wt_sds_1.instance", "I_1.txt", "Dataslack_1.txt"]
    for name in [*public, "wt100-2m-16.txt", "wt_1000_21.json", "rbg1.json"]:
        shutil.copy(tmp_path / "data/plant.json", tmp_path / "data" / name)
    shutil.copy(root / "tests/io/corpus/airland/seed", tmp_path / "data/airland1.txt")
    (tmp_path / "data/sch1.txt").write_text("10\n" + "1\n5 1 2\n" * 10)
    files = [path for path in root.glob("configs/**/*.yaml") if path.parent.name != "clusters"]
    assert len(files) > 10
    for file in files:
        assert "core hours" in hopt("run", file, "--data", "data", "--dry-run").stdout


def test_the_smoke_experiment_runs_and_reports(hopt, tmp_path):
    assert "12 done" in hopt("run", "smoke", "--trials", 1, "--time-scale", 0.2).stdout
    hopt("report", "hopt-results/smoke")
    assert (tmp_path / "hopt-results/smoke/report/index.html").is_file()


@pytest.mark.parametrize("pinning", [{"OMP_PROC_BIND": "true"}, {"OMP_PLACES": "cores"}])
def test_openmp_pinning_does_not_confine_the_runs(hopt, tmp_path, pinning):
    nested = {
        "label": "nested",
        "command": "env -u OMP_NUM_THREADS nproc >&2; env | grep OMP_P >&2",
    }
    file = write_experiment(tmp_path, methods=["swo", nested], budgets={"time_limit": 0.05})
    hopt("run", file, "--results", "out", env=pinning, status=3)
    found = {each["status"]: each for each in records(tmp_path / "out").values()}
    # The command has its one core, and printed no variable of OpenMP's after that count.
    assert found["failed"]["failure"].endswith(": 1")
    (allowed,) = found["feasible"]["cores"]["allowed"]
    assert allowed.isdigit() == (len(os.sched_getaffinity(0)) == 1)


def on_one_core():
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})


def test_a_record_tells_that_its_threads_took_turns_on_one_core(hopt, binary, tmp_path):
    solve = (
        f"'{binary}' solve {{instance}} --method lns --threads 4 --time-limit 0.5 -o {{solution}}"
    )
    methods = ["lns", {"label": "outside", "command": solve, "grace_seconds": 60}]
    file = write_experiment(tmp_path, methods=methods, budgets={"time_limit": 0.5}, threads=4)
    log = hopt("run", file, "--results", "out", preexec_fn=on_one_core).stderr
    assert log.count("starved") == 2
    for record in records(tmp_path / "out").values():
        assert record["cores"]["allowed"] == [str(min(os.sched_getaffinity(0)))]
        assert record["cores"]["share"] < 0.6


def test_ranks_that_outnumber_the_cores_do_one_run_at_a_time(hopt, binary, tmp_path):
    solve = f"'{binary}' solve {{instance}} --method swo --iterations 1 -o {{solution}}"
    alone = {"label": "alone", "command": f"[ $(ls out/.locks | wc -l) = 1 ] && {solve}"}
    wide = {"method": "swo", "ranks": 3, "budgets": {"time_limit": 0.2}}
    file = write_experiment(tmp_path, methods=[alone, wide], budgets=SECONDS, trials=3)
    result = hopt("run", file, "--results", "out", ranks=4, preexec_fn=on_one_core)
    assert "6 done" in result.stdout and "3 x 1 workers outnumber" in result.stderr


@pytest.mark.parametrize("ranks", [None, 2])
def test_a_run_is_repeated_from_its_record_alone(hopt, tmp_path, ranks):
    method = {"method": "tabu", "parameters": {"tenure": 3}}
    file = write_experiment(tmp_path, methods=[method], seed=5, ranks=ranks or 1)
    hopt("run", file, "--results", "out", ranks=ranks)
    file.unlink()
    (path,) = tmp_path.glob("out/records/*.json")
    hopt("repeat", path, "--output", "again.json", ranks=ranks)
    first, again = (json.loads(each.read_text()) for each in (path, tmp_path / "again.json"))
    assert all(again[key] == first[key] for key in ("run", "objective", "lines"))


def test_a_repeat_needs_the_very_instance(hopt, tmp_path):
    hopt("run", write_experiment(tmp_path), "--results", "out")
    (path,) = tmp_path.glob("out/records/*.json")
    shutil.rmtree(tmp_path / "out/instance-copies")
    assert "--instance" in hopt("repeat", path, status=2).stderr
    hopt("generate", "--jobs", 12, "--lines", 3, "--output", "same.json")
    hopt("generate", "--jobs", 12, "--lines", 4, "--output", "other.json")
    assert "differs" in hopt("repeat", path, "--instance", "other.json", status=2).stderr
    assert "no record" in hopt("repeat", "same.json", status=2).stderr
    hopt("repeat", path, "--instance", "same.json")
