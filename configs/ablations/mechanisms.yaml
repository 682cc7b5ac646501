# hopt-plus without one of its mechanisms at a time, on shapes that need different ones.
format: hopt-experiment/1
instances:
  - ../../experiments/shapes/long-lines-600.json
  - ../../experiments/shapes/identical-tardy-200.json
  - ../../experiments/instances/cable-297.json
methods:
  - method: hopt-plus
    parameters:
      without: [nothing, dive, moves, parts, crews]
budgets:
  time_limit: 10
threads: 2
trials: 3
