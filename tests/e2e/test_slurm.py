"""hopt submit, on a real one-node Slurm that the tests start on the loopback interface."""

import json
import os
import re
import shlex
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import pytest
from sweeps import gated_method, records, started_seeds, starts, wait_until, write_experiment


def free_port_pair():
    while True:
        with socket.socket() as first, socket.socket() as second:
            first.bind(("127.0.0.1", 0))
            port = first.getsockname()[1]
            try:
                second.bind(("127.0.0.1", port + 1))
            except (OSError, OverflowError):
                continue
            return port


@pytest.fixture(scope="module")
def cluster(root):
    if os.geteuid() != 0:
        pytest.skip("only root can start Slurm")
    if not shutil.which("slurmctld", path=os.environ["PATH"] + ":/usr/sbin"):
        pytest.skip("Slurm is not installed")
    script = root / "scripts" / "local-slurm.sh"
    # Short and open to all, as munge's socket needs.
    with tempfile.TemporaryDirectory(prefix="hopt-slurm-", dir="/tmp") as folder:
        os.chmod(folder, 0o755)
        settings = {"LOCAL_SLURM_PORT": str(free_port_pair()), "LOCAL_SLURM_CPUS": "4"}
        settings["LOCAL_SLURM_SCHEDULER"] = "max_array_tasks=4"
        subprocess.run([script, "start", folder], env=os.environ | settings, check=True)
        yield Path(folder) / "slurm.conf"
        subprocess.run([script, "stop", folder], check=True)


@pytest.fixture
def slurm(cluster, monkeypatch, tmp_path):
    """Calls one of Slurm's commands on the test cluster, which hopt then uses too."""
    monkeypatch.setenv("SLURM_CONF", str(cluster))

    def call(*words):
        words = [str(word) for word in words]
        return subprocess.run(
            words, cwd=tmp_path, check=True, capture_output=True, text=True
        ).stdout

    yield call
    call("scancel", "--partition=local")


def wait_for_empty_queue(slurm):
    wait_until(lambda: not slurm("squeue", "--noheader"), seconds=120)


def release(slurm, job, meanwhile):
    """Waits for a job to be requeued, and starts it again."""
    wait_until(lambda: slurm("squeue", "--noheader", "--format=%T", "-j", job) == "PENDING\n")
    meanwhile()
    # Slurm holds it back, since a node refuses it in the second that it last ended.
    time.sleep(2.1)
    slurm("scontrol", "update", f"JobId={job}", "StartTime=now")


def write_profile(folder, **keys):
    path = folder / "cluster.yaml"
    path.write_text(json.dumps({"format": "hopt-cluster/1"} | keys))
    return path


def test_a_dry_run_prints_scripts_and_needs_no_cluster(hopt, root, tmp_path):
    profile = root / "configs" / "clusters" / "example.yaml"
    file = write_experiment(tmp_path, budgets={"time_limit": 3600}, ranks=4, threads=2, trials=1500)
    arguments = ("submit", file, "--profile", profile)
    scripts = hopt(*arguments, "--dry-run", env={"PATH": "/nowhere"}).stdout
    for option in ("array=0-999%200", "array=0-499%200", "ntasks=4", "cpus-per-task=2"):
        assert f"#SBATCH --{option}\n" in scripts
    for option in ("time=01:10:00", "partition=compute", "account=my-project", "mem-per-cpu=2G"):
        assert f"#SBATCH --{option}\n" in scripts
    assert "module load gcc/12" in scripts and "srun --mpi=pmix" in scripts
    subprocess.run(["bash", "-n"], input=scripts, text=True, check=True)
    assert "sbatch" in hopt(*arguments, env={"PATH": "/nowhere"}, status=2).stderr
    assert not (tmp_path / "hopt-results").exists()


def test_arrays_run_under_srun_and_the_report_follows(hopt, slurm, tmp_path):
    results = tmp_path / """it's "100%a" $(odd) #1"""
    file = write_experiment(tmp_path, ranks=[1, 2], trials=3)
    profile = write_profile(tmp_path, array_limit=2)
    submitted = hopt("submit", file, "--results", results, "--profile", profile).stdout
    assert submitted.count("an array of") == 4
    assert sum("srun --mpi=pmix" in s.read_text() for s in results.glob("slurm/*.sbatch")) == 2
    file.unlink()  # The tasks hold all that they need.
    wait_for_empty_queue(slurm)
    found = records(results).values()
    assert sorted(record["stats"]["ranks"] for record in found) == [1, 1, 1, 2, 2, 2]
    assert len({record["environment"]["slurm"]["job_id"] for record in found}) == 6
    assert (results / "report" / "index.html").is_file()


def test_after_a_cancel_only_the_missing_runs_are_sent(hopt, binary, slurm, tmp_path):
    keys = {"methods": [gated_method(binary)], "budgets": {"time_limit": 100}, "trials": 3}
    command = ("submit", write_experiment(tmp_path, **keys), "--results", "out")
    hopt(*command)
    wait_until(lambda: len(starts(tmp_path)) == 3 and records(tmp_path / "out"))
    again = hopt(*command).stdout
    assert "2 in the queue" in again and "Submitted" not in again
    slurm("scancel", "--partition=local")
    wait_for_empty_queue(slurm)
    assert "1 done, 0 failed, 2 missing" in hopt("status", "out").stdout
    (tmp_path / "gate").touch()
    assert "an array of 2" in hopt(*command).stdout
    wait_for_empty_queue(slurm)
    assert started_seeds(tmp_path) == [1, 2, 2, 3, 3]
    assert "3 done, 0 failed, 0 missing" in hopt("status", "out").stdout


def test_the_warning_signal_requeues_a_task_for_what_is_left(hopt, binary, slurm, tmp_path):
    keys = {"methods": [gated_method(binary)], "budgets": {"time_limit": 100}, "trials": 2}
    profile = write_profile(tmp_path, runs_per_task=2)
    hopt("submit", write_experiment(tmp_path, **keys), "--results", "out", "--profile", profile)
    wait_until(lambda: len(starts(tmp_path)) == 2)
    job = slurm("squeue", "--noheader", "--states=RUNNING", "--format=%i").strip()
    slurm("scancel", "--batch", "--signal=USR1", job)
    release(slurm, job, (tmp_path / "gate").touch)
    wait_for_empty_queue(slurm)
    assert started_seeds(tmp_path) == [1, 2, 2]
    restarts = [
        r["environment"]["slurm"].get("restart_count") for r in records(tmp_path / "out").values()
    ]
    assert set(restarts) == {None, "1"}


def test_the_plain_script_resumes_after_a_requeue_and_ends_when_warned(
    hopt, binary, root, slurm, tmp_path
):
    hopt("generate", "--jobs", 70, "--output", "plant.json")
    lns = ("--method", "lns", "--iterations", 2000, "--threads", 1)
    hopt("solve", "plant.json", *lns, "--output", "good.json")
    good = json.loads((tmp_path / "good.json").read_text())["objective"]
    shape = ("--nodes=1", "--ntasks-per-node=2", "--cpus-per-task=1", "--output=solve.log")
    solve = ("plant.json", "--method", "swo", "--time-limit", 600, "--output", "best.json")
    script = root / "scripts" / "solve.sbatch"
    job = slurm("sbatch", "--parsable", f"--export=ALL,HOPT={binary}", *shape, script, *solve)
    job = job.strip()
    log, checkpoint = tmp_path / "solve.log", tmp_path / "best.checkpoint.json"
    wait_until(checkpoint.exists)
    slurm("scontrol", "requeue", job)

    def leave_a_schedule_that_swo_does_not_find():
        log.write_text("")
        (tmp_path / "good.json").rename(checkpoint)

    release(slurm, job, leave_a_schedule_that_swo_does_not_find)
    wait_until(lambda: ": best " in log.read_text())
    slurm("scancel", "--batch", "--signal=USR1", job)
    wait_for_empty_queue(slurm)
    hopt("check", "plant.json", "best.json")
    best = json.loads((tmp_path / "best.json").read_text())
    assert best["stats"]["ranks"] == 2 and best["objective"] <= good
    assert not checkpoint.exists()


@pytest.mark.parametrize(("mpi", "tasks"), [("pmix", 1), ("pmi2", 1), ("pmix", 2)])
def test_a_shell_under_srun_can_start_hopt_again_and_again(binary, slurm, mpi, tasks):
    line = '"$0" --version && "$0" generate --jobs 5 -o a.json'
    line += ' && "$0" solve a.json --method swo --iterations 1' * (2 if tasks == 1 else 1)
    output = slurm("srun", f"--mpi={mpi}", f"--ntasks={tasks}", "bash", "-c", line, binary)
    assert output.count("commit ") == 1


def test_the_users_slurm_variables_neither_change_jobs_nor_hide_them(hopt, slurm, tmp_path):
    variables = {
        "SBATCH_TIMELIMIT": "1",
        "SBATCH_JOB_NAME": "x",
        "SBATCH_WAIT": "1",
        "SBATCH_NETWORK": "wanted",  # Our scripts say nothing of it.
        "SQUEUE_PARTITION": "other",
    }
    file = write_experiment(tmp_path, budgets={"time_limit": 3600}, trials=5)
    profile = write_profile(tmp_path, sbatch_options=["--hold", "--job-name=mine"])
    command = ("submit", file, "--results", "out", "--profile", profile)
    first = hopt(*command, env=variables).stdout
    assert "an array of 4" in first and "an array of 1" in first  # The cluster's max_array_tasks.
    *arrays, report = re.findall(r"Submitted job (\d+)", first)
    job = slurm("scontrol", "show", "job", arrays[0])
    assert all(part in job for part in ("TimeLimit=01:10:00", "JobName=mine", "Network=wanted"))
    assert "Submitted" not in hopt(*command, env=variables).stdout

    slurm("scancel", report)
    again = hopt(*command, env=variables).stdout
    assert again.count("Submitted") == 1 and "the report" in again


@pytest.mark.parametrize(
    ("launcher", "export"),
    [("srun --mpi=pmix", "ALL"), ("srun --mpi=pmix", "NONE"), ("mpirun --bind-to none", "ALL")],
)
def test_ranks_start_rightly_when_submitted_from_a_job(binary, slurm, tmp_path, launcher, export):
    file = write_experiment(tmp_path, ranks=2)
    (tmp_path / "note").write_text('env > "env.$$"; exec "$@"')  # On each rank's way to hopt.
    setup = [f"export {name}={value}" for name, value in os.environ.items() if "OMPI_" in name]
    keys = {"memory": "500M", "setup": [*setup, "export SET_UP=yes"]}
    profile = write_profile(tmp_path, launcher=f"{launcher} /bin/sh note", **keys)
    submit = shlex.join(
        map(str, [binary, "submit", file, "--results", "out", "--profile", profile])
    )
    slurm("sbatch", "--mem=300M", "--wrap", f"SBATCH_EXPORT={export} {submit}")
    wait_until(lambda: records(tmp_path / "out"), seconds=120)
    (record,) = records(tmp_path / "out").values()
    assert record["stats"]["ranks"] == 2
    first, second = (path.read_text() for path in tmp_path.glob("env.*"))
    for variables in (first, second):
        assert "SET_UP=yes" in variables
        assert ("_CPUS_PER_TASK" in variables) == launcher.startswith("srun")
