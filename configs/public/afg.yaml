# Least setup time on one line with hard windows (Ascheuer).
# experiments/best_known/README.md credits the files and their values.
# Data: github.com/TakehideSoh/tsptw, converted as experiments/best_known/README.md says
format: hopt-experiment/1
instances:
  - "{data}/rbg*.json"
best_known: ../../experiments/best_known/afg.csv
stop_at_best_known: proven
methods: [hopt-plus]
budgets:
  time_limit: 10
threads: 2
