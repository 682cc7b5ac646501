# Makespan without setups, on identical and on unrelated lines.
# experiments/best_known/README.md credits the files and their values.
# Data: three repositories, converted as experiments/best_known/README.md says
format: hopt-experiment/1
instances:
  - "{data}/*.json"
best_known: ../../experiments/best_known/makespan.csv
stop_at_best_known: proven
methods: [hopt-plus]
budgets:
  time_limit: 10
threads: 2
trials: 3
