# Total completion time on one line with setups: the minimum latency problem.
# experiments/best_known/README.md credits the files and their values.
# Data: github.com/eduardovegas/MLP-GILS_RVND, converted as experiments/best_known/README.md says
format: hopt-experiment/1
instances:
  - "{data}/*.json"
best_known: ../../experiments/best_known/latency.csv
stop_at_best_known: proven
methods: [hopt-plus]
budgets:
  time_limit: 10
threads: 2
trials: 3
