# Earliness and tardiness around one due date (Biskup and Feldmann).
# experiments/best_known/README.md credits the files and their values.
# Data: the files schN.txt of github.com/cicirello/scheduling-benchmarks
format: hopt-experiment/1
instances:
  - file: "{data}/sch*.txt"
    cases: [
      1-0.2, 1-0.4, 1-0.6, 1-0.8, 2-0.2, 2-0.4, 2-0.6, 2-0.8,
      3-0.2, 3-0.4, 3-0.6, 3-0.8, 4-0.2, 4-0.4, 4-0.6, 4-0.8,
      5-0.2, 5-0.4, 5-0.6, 5-0.8, 6-0.2, 6-0.4, 6-0.6, 6-0.8,
      7-0.2, 7-0.4, 7-0.6, 7-0.8, 8-0.2, 8-0.4, 8-0.6, 8-0.8,
      9-0.2, 9-0.4, 9-0.6, 9-0.8, 10-0.2, 10-0.4, 10-0.6, 10-0.8]
best_known: ../../experiments/best_known/common-due-date.csv
stop_at_best_known: proven
methods: [hopt-plus]
budgets:
  time_limit: 2
threads: 2
