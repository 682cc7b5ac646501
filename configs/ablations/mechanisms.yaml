# hopt-plus without one of its mechanisms at a time.
# The shapes need different ones. crews.yaml and fluid.yaml test the two that need larger instances.
format: hopt-experiment/1
instances:
  - ../../experiments/shapes/long-lines-600.json
  - ../../experiments/shapes/one-line-150.json
  - ../../experiments/shapes/setups-only-200.json
  - ../../experiments/shapes/cells-297.json
best_known: ../../experiments/best_known/shapes.csv
methods:
  - method: hopt-plus
    parameters:
      without: [nothing, dive, beam, moves, master, parts]
budgets:
  time_limit: 4
threads: 2
trials: 3
