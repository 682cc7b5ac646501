"""Runs experiment.yaml, and compares its methods in pandas: compare.py [RESULTS_FOLDER]"""

import os
import subprocess
import sys
from pathlib import Path

import hopt

experiment = Path(__file__).with_name("experiment.yaml")
results = sys.argv[1] if len(sys.argv) > 1 else "hopt-results/own-heuristic"

# So that `python3` is this environment's, even if it has not been activated.
os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
subprocess.run([sys.executable, "-m", "hopt", "run", experiment, "--results", results], check=True)

runs = hopt.read_runs(results)
print(runs.pivot_table(index="instance", columns="method", values="objective", aggfunc="mean"))
