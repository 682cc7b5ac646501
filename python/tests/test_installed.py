"""The command, the examples and the types, as pip has installed them."""

import ast
import importlib.metadata
import json
import re
from pathlib import Path

import pandas as pd
import pytest

import hopt

EXAMPLES = hopt.SHARE / "examples" / "python"


def test_the_command_has_the_shipped_experiments(run):
    assert importlib.metadata.version("hopt-scheduling") == hopt.__version__
    assert hopt.__version__ in run("hopt", "--version")
    for experiment in ("smoke", "table1", "table2"):
        run("hopt", "run", experiment, "--dry-run")


def test_importing_loads_no_optional_package(run):
    loaded = run("python", "-c", "import sys, hopt; print(*sys.modules)").split()
    assert {"numpy", "pandas", "openpyxl", "mpi4py"}.isdisjoint(loaded)


def test_the_small_plant(run):
    assert "optimal 110 {'L1': ['B'], 'L2': ['A']}" in run("python", EXAMPLES / "small_plant.py")


def test_a_heuristic_of_ones_own_is_compared_with_hopt_plus(run):
    assert "earliest-due-date" in run("python", EXAMPLES / "own_heuristic" / "compare.py", "out")
    runs = hopt.read_runs("out")
    assert len(runs) == 8
    assert runs["objective"].notna().all()
    run("hopt", "report", "out")
    pd.testing.assert_frame_equal(
        runs.dropna(axis=1), pd.read_csv("out/report/runs.csv").dropna(axis=1), check_dtype=False
    )

    next(Path("out").glob(runs["record"][0])).write_text("{")
    with pytest.warns(hopt.HoptWarning, match="damaged"):
        assert hopt.read_runs("out")["objective"].count() == 7


def test_tuning_with_optuna(run):
    assert "when tuned" in run("python", EXAMPLES / "tune_swo.py", "--trials", 3)


@pytest.mark.skipif(not hopt.HAS_MPI, reason="built without MPI")
def test_mpirun_with_mpi4py_solves_on_all_ranks(run, plant_file):
    script = [EXAMPLES / "solve_with_mpi.py", plant_file, "out.json"]
    printed = run("mpirun", "-np", 2, "--bind-to", "none", "python", *script)
    cost = json.loads(Path("out.json").read_text())["objective"]
    assert printed.count(f"cost {cost} on 2 ranks") == 1


def test_mypy_sees_the_types(run):
    Path("use.py").write_text(
        "import hopt\n"
        "plant = hopt.read_instance('plant.json', time_unit='hours')\n"
        "cost: int = hopt.solve(plant).objective + plant.jobs[0].release\n"
        "hopt.solve(plant, time_limit='5')\n"
    )
    printed = run("mypy", "--strict", "use.py", status=1)
    assert 'use.py:4: error: Argument "time_limit"' in printed
    assert "Found 1 error" in printed


def test_the_stubs_match_the_compiled_module():
    """By names and numbers of arguments, since mypy's stubtest cannot read nanobind's functions."""
    stubs = ast.parse(Path(hopt.__file__).with_name("_core.pyi").read_text()).body
    functions = [node for node in stubs if isinstance(node, ast.FunctionDef)]
    declared = {function.name: len(function.args.posonlyargs) for function in functions}
    compiled = {
        name: len(re.findall(r"\barg\d*:", value.__doc__))
        for name, value in vars(hopt._core).items()
        if callable(value) and not isinstance(value, type)
    }
    assert declared == compiled
