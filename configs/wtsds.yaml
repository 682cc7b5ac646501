# The public set of 120 instances of weighted tardiness with setups on one line.
# Pass their folder as --data DIR; experiments/best_known/README.md says where they come from.
format: hopt-experiment/1
instances:
  - "{data}/*.instance"
best_known: ../experiments/best_known/wtsds.csv
stop_at_best_known: true
methods: [hopt-plus]
budgets:
  time_limit: 10
threads: 2
