# All methods and CP-SAT at 60 s, on the six cable plants.
# CP-SAT needs the packages in experiments/peers/requirements.txt; without them only its runs fail.
format: hopt-experiment/1
instances:
  - ../../experiments/instances/cable-40.json
  - ../../experiments/instances/cable-50.json
  - ../../experiments/instances/cable-60.json
  - ../../experiments/instances/cable-70.json
  - ../../experiments/instances/cable-148.json
  - ../../experiments/instances/cable-297.json
directory: ..  # A command's text is part of its runs' ids, so its path stays as it is.
methods:
  - hopt-plus
  - lns
  - hopt
  - swo
  - tabu
  - exact
  - label: cp-sat
    command: [../experiments/peers/cpsat.sh, "{instance}", "{solution}",
              --time-limit, "{time_limit}", --threads, "{threads}", --seed, "{seed}"]
    grace_seconds: 120  # Starting Python and building the model are not charged to CP-SAT.
budgets:
  time_limit: 60
threads: 2
trials: 3
