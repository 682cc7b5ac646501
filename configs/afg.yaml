# Ascheuer's stacker-crane instances: least setup time on one line with hard windows.
# Pass their folder as --data DIR; experiments/best_known/README.md says where they come from.
format: hopt-experiment/1
instances:
  - "{data}/rbg*.json"
best_known: ../experiments/best_known/afg.csv
stop_at_best_known: proven
methods: [hopt-plus]
budgets:
  time_limit: 10
threads: 2
