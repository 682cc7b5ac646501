# Geiger's instances of weighted tardiness on one line, with 1,000 jobs each.
# Pass their folder as --data DIR; experiments/best_known/README.md says where they come from.
format: hopt-experiment/1
instances:
  - "{data}/wt_1000_*.json"
best_known: ../experiments/best_known/geiger.csv
methods: [hopt-plus]
budgets:
  time_limit: 10
threads: 2
