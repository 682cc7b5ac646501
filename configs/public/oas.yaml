# Order acceptance on one line, with 100 orders.
# experiments/best_known/README.md credits the files and their values.
# Data: the files Dataslack_100orders_*.txt of github.com/Sasanm88/OAS
format: hopt-experiment/1
instances:
  - "{data}/Dataslack_*.txt"
best_known: ../../experiments/best_known/oas.csv
stop_at_best_known: proven
methods: [hopt-plus]
budgets:
  time_limit: 5
threads: 2
