"""Some sites install programs that their users may start but not read."""

import json
import os
import shutil
import tempfile
from pathlib import Path

from conftest import Program
from solving import plant


def test_cbc_starts_from_a_program_that_cannot_be_read(binary):
    as_user = {"user": 65534, "group": 65534} if os.geteuid() == 0 else {}  # Root reads anything.
    with tempfile.TemporaryDirectory(dir="/tmp") as name:
        (folder := Path(name)).chmod(0o777)
        Path(shutil.copy(binary, folder / "hopt")).chmod(0o111)
        shutil.copy(plant(70), folder / "plant.json")
        search = ("--method", "hopt", "--iterations", 300, "--threads", 1, "--set", "mip_seconds=4")
        solve = ("solve", "plant.json", *search, "--set", "recombination=plain", "-o", "out.json")
        Program(folder / "hopt", folder)(*solve, **as_user)
        counters = json.loads((folder / "out.json").read_text())["stats"]["counters"]
        assert counters["cbc_runs"] > 0 and "cbc_failures" not in counters
