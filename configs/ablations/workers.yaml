# What 2 to 8 workers gain in the same wall time.
# It needs 8 cores; see workers-2.yaml for a laptop.
format: hopt-experiment/1
instances:
  - ../../experiments/instances/cable-148.json
  - ../../experiments/instances/cable-297.json
best_known: ../../experiments/best_known/cable.csv
methods:
  - hopt
  - hopt-plus
budgets:
  time_limit: 60
threads: [1, 2, 4, 8]
trials: 10
