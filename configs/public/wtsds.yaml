# Weighted tardiness with setups on one line (Cicirello).
# experiments/best_known/README.md credits the files and their values.
# Data: the 120 files *.instance of github.com/cicirello/scheduling-benchmarks
format: hopt-experiment/1
instances:
  - "{data}/*.instance"
best_known: ../../experiments/best_known/wtsds.csv
stop_at_best_known: true
methods: [hopt-plus]
budgets:
  time_limit: 10
threads: 2
