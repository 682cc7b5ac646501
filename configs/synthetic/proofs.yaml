# What exact proves in 10 s on both kinds of shipped plant.
format: hopt-experiment/1
instances:
  - ../../experiments/instances/*.json
best_known: ../../experiments/best_known/cable.csv
methods: [exact]
budgets:
  time_limit: 10
threads: 2
