"""Fixtures that run the built program, alone and under mpirun. HOPT_BINARY overrides its path."""

import contextlib
import os
import signal
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]

# Lets Open MPI run as root and with more ranks than cores, and keeps it on this machine.
MPI_ENVIRONMENT = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",  # From version 5 on.
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "OMPI_MCA_plm_rsh_agent": "false",
}


class Program:
    """Calling it runs hopt to the end; start() leaves it running. `ranks=N` goes through mpirun."""

    def __init__(self, binary, folder):
        self.binary = binary
        self.folder = folder
        self.started = []

    def start(self, *arguments, ranks=None, bind="none", env=None, **popen_options):
        launcher = ["mpirun", "-np", ranks, "--bind-to", bind] if ranks else []
        defaults = {
            "cwd": self.folder,
            "stdin": subprocess.DEVNULL,
            "stdout": subprocess.PIPE,
            "stderr": subprocess.PIPE,
        }
        process = subprocess.Popen(
            [str(word) for word in (*launcher, self.binary, *arguments)],
            env=os.environ | (env or {}),
            text=True,
            start_new_session=True,
            **(defaults | popen_options),
        )
        self.started.append(process)
        return process

    def __call__(self, *arguments, status=0, timeout=120, **options):
        """Fails the test unless the exit status is `status`; None accepts any."""
        process = self.start(*arguments, **options)
        stdout, stderr = process.communicate(timeout=timeout)
        assert status in (None, process.returncode), f"exit {process.returncode}\n{stdout}{stderr}"
        return subprocess.CompletedProcess(process.args, process.returncode, stdout, stderr)

    def end_leftovers(self):
        for process in self.started:
            for stop in (signal.SIGTERM, signal.SIGKILL):
                if process.poll() is None:
                    os.killpg(process.pid, stop)
                    with contextlib.suppress(subprocess.TimeoutExpired):
                        process.wait(timeout=5)


@pytest.fixture(scope="session", autouse=True)
def _environment():
    os.environ.update(MPI_ENVIRONMENT)
    for name in ("OMP_NUM_THREADS", "SLURM_CPUS_PER_TASK"):
        os.environ.pop(name, None)


@pytest.fixture(scope="session")
def root():
    """The checkout."""
    return ROOT


@pytest.fixture(scope="session")
def binary():
    path = Path(os.environ.get("HOPT_BINARY", ROOT / "build" / "hopt")).resolve()
    assert path.is_file(), f"{path} has not been built"
    return path


@pytest.fixture
def hopt(binary, tmp_path):
    """Runs in the test's tmp_path: `hopt("solve", path, ranks=2, status=0)`."""
    program = Program(binary, tmp_path)
    yield program
    program.end_leftovers()
