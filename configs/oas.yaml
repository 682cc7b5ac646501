# The public set of order acceptance on one line, with 100 orders each.
# Pass their folder as --data DIR; experiments/best_known/README.md says where they come from.
format: hopt-experiment/1
instances:
  - "{data}/Dataslack_*.txt"
best_known: ../experiments/best_known/oas.csv
stop_at_best_known: proven
methods: [hopt-plus]
budgets:
  time_limit: 5
threads: 2
