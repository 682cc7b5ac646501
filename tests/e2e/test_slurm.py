"""hopt submit, on a real Slurm of two nodes that the tests start."""

import json
import os
import re
import shlex
import shutil
import subprocess

import pytest
from clusters import release, started_cluster, wait_for_empty_queue, write_profile
from sweeps import gated_method, records, started_seeds, starts, wait_until, write_experiment


@pytest.fixture(scope="module")
def cluster(root):
    with started_cluster(root) as started:
        yield started


@pytest.fixture
def slurm(cluster, tmp_path):
    """Runs a command on the cluster's login host, and returns what it prints."""
    call = cluster.caller(tmp_path)
    yield call
    call("scancel", "--partition=all")
    (cluster.folder / "linger").unlink(missing_ok=True)


@pytest.fixture
def login(cluster, slurm, binary, tmp_path):
    """Runs hopt there."""
    return cluster.program(binary, tmp_path)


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


def test_arrays_run_under_srun_and_the_report_follows(login, slurm, tmp_path):
    results = tmp_path / """it's "100%a" $(odd) #1"""
    file = write_experiment(tmp_path, ranks=[1, 2], trials=3)
    profile = write_profile(tmp_path, array_limit=2)
    submitted = login("submit", file, "--results", results, "--profile", profile).stdout
    assert submitted.count("an array of") == 4
    assert sum("srun --mpi=pmix" in s.read_text() for s in results.glob("slurm/*.sbatch")) == 2
    file.unlink()  # The tasks hold all that they need.
    wait_for_empty_queue(slurm)
    found = records(results).values()
    assert sorted(record["stats"]["ranks"] for record in found) == [1, 1, 1, 2, 2, 2]
    assert len({record["environment"]["slurm"]["job_id"] for record in found}) == 6
    assert (results / "report" / "index.html").is_file()


def test_after_a_cancel_only_the_missing_runs_are_sent(login, binary, slurm, tmp_path):
    keys = {"methods": [gated_method(binary)], "budgets": {"time_limit": 100}, "trials": 3}
    command = ("submit", write_experiment(tmp_path, **keys), "--results", "out")
    login(*command)
    wait_until(lambda: len(starts(tmp_path)) == 3 and records(tmp_path / "out"))
    again = login(*command).stdout
    assert "2 in the queue" in again and "Submitted" not in again
    slurm("scancel", "--partition=all")
    wait_for_empty_queue(slurm)
    assert "1 done, 0 failed, 2 missing" in login("status", "out").stdout
    (tmp_path / "gate").touch()
    assert "an array of 2" in login(*command).stdout
    wait_for_empty_queue(slurm)
    assert started_seeds(tmp_path) == [1, 2, 2, 3, 3]
    assert "3 done, 0 failed, 0 missing" in login("status", "out").stdout


def test_the_warning_signal_requeues_a_task_for_what_is_left(login, binary, slurm, tmp_path):
    keys = {"methods": [gated_method(binary)], "budgets": {"time_limit": 100}, "trials": 2}
    profile = write_profile(tmp_path, runs_per_task=2)
    login("submit", write_experiment(tmp_path, **keys), "--results", "out", "--profile", profile)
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
    login, binary, root, slurm, tmp_path
):
    login("generate", "--jobs", 70, "--output", "plant.json")
    lns = ("--method", "lns", "--iterations", 2000, "--threads", 1)
    login("solve", "plant.json", *lns, "--output", "good.json")
    good = json.loads((tmp_path / "good.json").read_text())["objective"]
    shape = ("--nodes=2", "--ntasks-per-node=1", "--cpus-per-task=1", "--output=solve.log")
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
    login("check", "plant.json", "best.json")
    best = json.loads((tmp_path / "best.json").read_text())
    assert best["stats"]["ranks"] == 2 and best["objective"] <= good
    assert not checkpoint.exists()


@pytest.mark.parametrize(("mpi", "tasks"), [("pmix", 1), ("pmi2", 1), ("pmix", 2)])
def test_a_shell_under_srun_can_start_hopt_again_and_again(binary, slurm, mpi, tasks):
    line = '"$0" --version && "$0" generate --jobs 5 -o a.json'
    line += ' && "$0" solve a.json --method swo --iterations 1' * (2 if tasks == 1 else 1)
    output = slurm("srun", f"--mpi={mpi}", f"--ntasks={tasks}", "bash", "-c", line, binary)
    assert output.count("commit ") == 1


def test_the_users_slurm_variables_neither_change_jobs_nor_hide_them(login, slurm, tmp_path):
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
    first = login(*command, env=variables).stdout
    assert "an array of 4" in first and "an array of 1" in first  # The cluster's max_array_tasks.
    *arrays, report = re.findall(r"Submitted job (\d+)", first)
    job = slurm("scontrol", "show", "job", arrays[0])
    assert all(part in job for part in ("TimeLimit=01:10:00", "JobName=mine", "Network=wanted"))
    assert "Submitted" not in login(*command, env=variables).stdout

    slurm("scancel", report)
    again = login(*command, env=variables).stdout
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


def test_a_sites_mpi_settings_reach_the_jobs_and_a_live_launchers_do_not(binary, slurm, tmp_path):
    file = write_experiment(tmp_path)
    site = ["PMIX_MCA_psec=native", "OMPI_MCA_orte_tmpdir_base=/tmp", "PMI_MMAP_SYNC_WAIT_TIME=9"]
    for name, launcher in (("login", []), ("step", ["srun", "--mpi=pmix", "--ntasks=1"])):
        profile = write_profile(tmp_path, setup=[f"env > {name}.env"])
        submit = (binary, "submit", file, "--results", name, "--profile", profile)
        slurm("env", *site, *launcher, *submit)
    wait_for_empty_queue(slurm)
    for name in ("login", "step"):
        variables = (tmp_path / f"{name}.env").read_text().splitlines()
        assert set(site) <= set(variables)
        assert not [line for line in variables if line.startswith(("PMIX_RANK", "PMIX_SERVER"))]


# A second cluster needs Slurm's database. So these note what they are asked, and leave the
# cluster's name out of what they ask of the real commands.
SQUEUE = """#!/bin/bash
echo "$*" >> squeue.log
[[ $1 == --clusters=second ]] || exit 0
echo CLUSTER: second
exec {real} "${{@:2}}"
"""
SBATCH = """#!/bin/bash
[[ $1 == --usage ]] && exit
script=${{*: -1}}
cp "$script" kept
sed -i -E '/^#SBATCH (-M|--cluster)/d' "$script"
job=$(env -u SBATCH_CLUSTERS {real} "$@") && cp kept "$script" && echo "$job;second"
"""


@pytest.mark.parametrize("naming", ["--clusters=second", "-M second", "SBATCH_CLUSTERS"])
def test_the_queue_of_the_jobs_own_cluster_is_asked(login, tmp_path, naming):
    (tools := tmp_path / "tools").mkdir()
    for name, text in (("squeue", SQUEUE), ("sbatch", SBATCH)):
        (tools / name).write_text(text.format(real=shutil.which(name)))
        (tools / name).chmod(0o755)
    path = {"PATH": f"{tools}:{os.environ['PATH']}"}
    is_option = naming.startswith("-")
    profile = write_profile(tmp_path, sbatch_options=["--hold", *[naming] * is_option])
    variables = path if is_option else path | {naming: "second"}
    command = ("submit", write_experiment(tmp_path), "--results", "out", "--profile", profile)
    assert "an array of 1" in login(*command, env=variables).stdout
    again = login(*command, env=variables).stdout
    assert "1 in the queue" in again and "Submitted" not in again
    assert "1 queued" in login("status", "out", env=path).stdout
    asked = (tmp_path / "squeue.log").read_text().splitlines()
    assert {line.split()[0] for line in asked} == {"--clusters=second"}


def test_a_misspelt_cluster_does_not_block_the_next_submission(login, tmp_path):
    file = write_experiment(tmp_path, ranks=[1, 2])
    command = ("submit", file, "--results", "out", "--profile", "cluster.yaml")
    write_profile(tmp_path, sbatch_options=["--clusters=secnod"])
    assert "secnod" in login(*command, status=3).stderr
    assert "may have been refused" in login("status", "out").stdout
    write_profile(tmp_path, sbatch_options=["--hold"])
    assert login(*command).stdout.count("an array of 1") == 2


def test_of_completing_tasks_only_the_cancelled_one_is_sent_again(
    login, binary, cluster, slurm, tmp_path
):
    keys = {"methods": [gated_method(binary)], "budgets": {"time_limit": 100}, "seed": 2}
    command = ("submit", write_experiment(tmp_path, **keys, trials=2), "--results", "out")
    job = re.search(r"Submitted job (\d+)", login(*command).stdout)[1]
    wait_until(lambda: len(starts(tmp_path)) == 2)
    (cluster.folder / "linger").touch()
    slurm("scontrol", "requeue", f"{job}_0")
    slurm("scancel", f"{job}_1")
    assert slurm("squeue", "--noheader", "--format=%T", "-j", job).split() == ["COMPLETING"] * 2
    again = login(*command).stdout
    assert "1 in the queue" in again and "an array of 1 " in again


def test_status_tells_queued_running_and_dead_tasks_apart(login, hopt, binary, slurm, tmp_path):
    methods = [
        gated_method(binary),
        {"method": "swo", "sbatch_options": ["--hold"]},
        {"method": "tabu", "sbatch_options": ["--job-name=doomed", "--mem=100M"]},
    ]
    file = write_experiment(tmp_path, methods=methods, budgets={"time_limit": 100}, seed=2)
    dying = "[[ $SLURM_JOB_NAME != doomed ]] || { echo no such module; exit 3; }"
    profile = write_profile(tmp_path, setup=[dying], memory="200M")
    login("submit", file, "--results", "out", "--profile", profile)
    wait_until(lambda: starts(tmp_path) and "doomed" not in slurm("squeue", "--format=%j"))
    counts, dead, running, queued = login("status", "out").stdout.splitlines()
    assert counts.endswith("0 done, 0 failed, 3 missing; 1 queued; 1 running; 1 dead")
    assert dead.split()[0] == "dead" and "tabu" in dead
    assert (tmp_path / dead.rpartition("see ")[2]).read_text() == "no such module\n"
    assert running.split()[0] == "running" and "gated" in running
    assert "1 planned" in (tmp_path / running.rpartition("see ")[2]).read_text()
    assert queued.split()[0] == "queued" and "swo" in queued and "JobHeld" in queued

    # Away from the cluster, nothing is known to be dead.
    away = hopt("status", "out", env={"PATH": "/nowhere"}).stdout
    assert away.count("  sent  ") == 2 and "dead" not in away.replace(str(tmp_path), "")


def test_a_methods_options_make_its_own_array_and_change_no_run(hopt, tmp_path):
    large = {"method": "tabu", "parameters": {"tenure": [3, 4]}}
    plain = hopt("run", write_experiment(tmp_path, methods=["swo", large]), "--dry-run").stdout
    large["sbatch_options"] = ["--partition=large", "--mem=64G"]
    file = write_experiment(tmp_path, methods=["swo", large])
    assert hopt("run", file, "--dry-run").stdout == plain
    profile = write_profile(tmp_path, memory="2G", sbatch_options=["--partition=usual"])
    scripts = hopt("submit", file, "--profile", profile, "--dry-run").stdout
    _, usual, own, report = scripts.split("# ==> ")
    assert "array=0-1" in own and "=usual\n#SBATCH --partition=large\n#SBATCH --mem=64G\n" in own
    assert "mem-per-cpu" not in own and "mem-per-cpu=2G" in usual
    assert "large" not in usual + report
    for option, cause in (("mem=1G", "starts with a dash"), ("-Mother", "in the profile")):
        file = write_experiment(tmp_path, methods=[large | {"sbatch_options": option}])
        assert cause in hopt("submit", file, "--dry-run", status=2).stderr


@pytest.mark.parametrize(
    ("command", "lacking"),
    [
        (["./no-such-solver"], "./no-such-solver"),
        (["no-such-solver", "{instance}"], "no-such-solver"),
        (["./not executable", "{instance}"], "./not executable"),
        ("A=1 exec './no-such-solver' <{instance}", "./no-such-solver"),
        (["sh", "-e", "typo.sh", "{instance}"], "typo.sh"),
        (["sh", "solver.sh", "{instance}"], None),
        ("./solver.sh<{instance}", None),
        ("cd elsewhere && ./solver", None),
        ("$SOLVER {instance}", None),
        ("$(touch ran) {instance}", None),
    ],
)
def test_a_program_that_is_not_there_gets_one_warning(hopt, tmp_path, command, lacking):
    (folder := tmp_path / "study").mkdir()
    (folder / "not executable").touch()
    (folder / "solver.sh").touch(mode=0o755)
    method = {"label": "mine", "command": command}
    file = write_experiment(folder, methods=[method], budgets={"time_limit": 1}, trials=5)
    for verb in ("run", "submit"):
        warnings = hopt(verb, file, "--dry-run").stderr.splitlines()
        assert [lacking in line and '"mine"' in line for line in warnings] == [True] * bool(lacking)
    assert not list(tmp_path.rglob("ran"))


@pytest.mark.parametrize(
    ("task", "typed", "ranks"),
    [
        ("{solve}", "", 2),
        ("bash -c '{solve}; true'", "", 2),
        ("bash --norc", "{solve}; exit", 1),
        ("bash --norc", "nohup {solve}; exit", 1),
        ("bash --norc", "said=$({solve} </dev/null); exit", 1),
        ("bash --norc", "srun --overlap --mpi=pmix {solve}; exit", 2),
    ],
)
def test_a_step_with_a_terminal_solves_on_the_ranks_that_start_hopt(
    login, binary, slurm, tmp_path, task, typed, ranks
):
    login("generate", "--jobs", 5, "--output", "a.json")
    solve = f'"{binary}" solve a.json --method swo --iterations 1 --threads 1 -o out.json'
    step = "srun --pty --ntasks=2 --mpi=pmix " + task.format(solve=solve)
    slurm("script", "-qec", step, "/dev/null", typed=typed.format(solve=solve) + "\n")
    assert json.loads((tmp_path / "out.json").read_text())["stats"]["ranks"] == ranks


def test_each_task_of_a_step_does_its_own_command(binary, slurm, tmp_path):
    line = """"$0" generate --jobs $((5 + SLURM_PROCID)) -o $SLURM_PROCID.json
        "$0" check $SLURM_PROCID.json nothing.json; said=$?; "$0" check --bad; echo $said $?"""
    (tmp_path / "nothing.json").write_text('{"lines": []}')
    assert slurm("srun", "--ntasks=2", "--mpi=pmix", "bash", "-c", line, binary) == "1 2\n" * 2
    for task in (0, 1):
        assert len(json.loads((tmp_path / f"{task}.json").read_text())["jobs"]) == 5 + task


def test_the_tasks_of_a_step_submit_once(binary, slurm, tmp_path):
    profile = write_profile(tmp_path, sbatch_options=["--hold"])
    submit = (binary, "submit", write_experiment(tmp_path), "--profile", profile)
    assert slurm("srun", "--ntasks=2", "--mpi=pmix", *submit).count("an array of") == 1
