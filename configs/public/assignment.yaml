# Generalised assignment: line costs under a common deadline.
# experiments/best_known/README.md credits the files and their values.
# Data: github.com/fontanf/generalizedassignmentsolver, converted as experiments/best_known/README.md says
format: hopt-experiment/1
instances:
  - "{data}/*.json"
best_known: ../../experiments/best_known/assignment.csv
stop_at_best_known: proven
methods: [hopt-plus]
budgets:
  time_limit: 10
threads: 2
