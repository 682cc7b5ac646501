"""A real Slurm for the tests: a login host and two nodes, from scripts/several-nodes.sh."""

import contextlib
import functools
import json
import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

import pytest
from conftest import Program
from sweeps import wait_until


class Cluster:
    """While the file `linger` is in its folder, jobs that end stay COMPLETING."""

    def __init__(self, script, folder):
        self.script = script
        self.folder = folder

    def program(self, binary, folder):
        """As the fixture `hopt`, but on the login host."""
        return functools.partial(Program(self.script, folder), "on", self.folder, binary)

    def caller(self, folder):
        def call(*words, typed=""):
            command = [str(word) for word in (self.script, "on", self.folder, *words)]
            pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
            process = subprocess.Popen(command, cwd=folder, text=True, **pipes)
            process.stdin.write(typed)
            process.stdin.flush()
            # Its input stays open, as a terminal's does.
            keyboard, process.stdin = process.stdin, None
            with keyboard:
                output, errors = process.communicate(timeout=120)
            assert process.returncode == 0, output + errors
            return output

        return call

    def lose(self, node):
        subprocess.run([self.script, "crash", self.folder, node], check=True)
        # Slurm itself would notice only after SlurmdTimeout.
        self.caller(self.folder)("scontrol", "update", f"NodeName={node}", "State=DOWN", "Reason=x")


@contextlib.contextmanager
def started_cluster(root):
    if os.geteuid() != 0:
        pytest.skip("only root can start Slurm")
    for tool in ("slurmctld", "ip"):
        if not shutil.which(tool, path=os.environ["PATH"] + ":/usr/sbin"):
            pytest.skip(f"{tool} is not installed")
    script = root / "scripts" / "several-nodes.sh"
    # Short and open to all, as munge's socket needs.
    with tempfile.TemporaryDirectory(prefix="hopt-slurm-", dir="/tmp") as folder:
        os.chmod(folder, 0o755)
        epilog = Path(folder) / "epilog"
        epilog.write_text(f"#!/bin/sh\nwhile [ -e {folder}/linger ]; do sleep 0.1; done\n")
        epilog.chmod(0o755)
        lines = "SchedulerParameters=batch_sched_delay=0,sched_interval=1,max_array_tasks=4"
        settings = {"SLURM_LINES": f"{lines}\nEpilog={epilog}"}
        start = subprocess.run([script, "start", folder], env=os.environ | settings, check=False)
        if start.returncode == 77:
            pytest.skip("this machine allows no network namespaces")
        start.check_returncode()
        try:
            yield Cluster(script, Path(folder))
        finally:
            subprocess.run([script, "stop", folder], check=True)


def wait_for_queue(slurm, wanted, *options):
    def is_there():
        time.sleep(0.1)  # Asking is dear.
        return slurm("squeue", "--noheader", "--format=%T", *options) == wanted

    wait_until(is_there, seconds=120)


def wait_for_empty_queue(slurm):
    wait_for_queue(slurm, "")


def release(slurm, job, meanwhile):
    """Waits for a job to be requeued, and starts it again."""
    wait_for_queue(slurm, "PENDING\n", "-j", job)
    meanwhile()
    # Slurm holds it back, since a node refuses it in the second that it last ended.
    time.sleep(2.1)
    slurm("scontrol", "update", f"JobId={job}", "StartTime=now")


def write_profile(folder, **keys):
    path = folder / "cluster.yaml"
    path.write_text(json.dumps({"format": "hopt-cluster/1"} | keys))
    return path
