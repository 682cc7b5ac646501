# hopt-plus on eleven shapes unlike the plants.
# Long lines, windows, acceptance and so on.
format: hopt-experiment/1
instances:
  - ../../experiments/shapes/*.json
best_known: ../../experiments/best_known/shapes.csv
methods: [hopt-plus]
budgets:
  time_limit: 10
threads: 2
trials: 3
