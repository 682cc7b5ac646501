# The public set of 6 instances of order acceptance with forbidden changeovers.
# Pass their folder as --data DIR; experiments/best_known/README.md says where they come from.
format: hopt-experiment/1
instances:
  - "{data}/*.json"
best_known: ../experiments/best_known/dposp.csv
methods: [hopt-plus]
budgets:
  time_limit: 30
threads: 2
