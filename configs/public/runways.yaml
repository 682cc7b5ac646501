# Weighted waiting on identical runways, with releases and job-to-job setups.
# experiments/best_known/README.md credits the files and their values.
# Data: github.com/guidantas21/aircraft-scheduling-problem, converted as experiments/best_known/README.md says
format: hopt-experiment/1
instances:
  - "{data}/*.json"
best_known: ../../experiments/best_known/runways.csv
stop_at_best_known: proven
methods: [hopt-plus]
budgets:
  time_limit: 10
threads: 2
trials: 3
