# The bounds that exact proves on the eleven shapes in a minute.
format: hopt-experiment/1
instances:
  - ../../experiments/shapes/*.json
best_known: ../../experiments/best_known/shapes.csv
methods: [exact]
budgets:
  time_limit: 60
threads: 2
