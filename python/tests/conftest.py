"""These test the installed package; scripts/test-python installs it and runs them."""

import os
import subprocess
import sys
import warnings
from pathlib import Path

import pytest

import hopt

# Lets Open MPI run as root and with more ranks than cores, and keeps it on this machine.
MPI_ENVIRONMENT = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "OMPI_MCA_plm_rsh_agent": "false",
}


@pytest.fixture(autouse=True)
def _scratch_folder_and_no_stray_warnings(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    warnings.simplefilter("error", hopt.HoptWarning)


@pytest.fixture
def run():
    """Runs a command of this environment, and gives what it printed."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"

    def run(*command, status=0):
        result = subprocess.run(
            [str(word) for word in command],
            env=os.environ | MPI_ENVIRONMENT | {"PATH": path},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=300,
        )
        assert result.returncode == status, result.stdout + result.stderr
        return result.stdout + result.stderr

    return run


@pytest.fixture(scope="session")
def plant_file():
    return hopt.SHARE / "experiments" / "instances" / "cable-40.json"


@pytest.fixture(scope="session")
def plant(plant_file):
    return hopt.read_instance(plant_file)
