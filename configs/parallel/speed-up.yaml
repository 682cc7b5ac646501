# Speed-up on 4 and 16 ranks; needs mpirun -np 16.
# Each rank gets 2 s of a core, beside one worker at several budgets. The time limits are for two cores,
# under --oversubscribe --bind-to none. With a core for each rank, set every limit of several ranks to 2.
# With --data DIR it takes your plants, and the folder's best_known.csv if it has one.
format: hopt-experiment/1
instances:
  - "{data}/*.json"
methods:
  - {method: hopt-plus, ranks: 1, budgets: {time_limit: [2, 8, 16]}}
  - {method: hopt-plus, ranks: 4, budgets: {time_limit: 4}}
  - {method: hopt-plus, ranks: 16, budgets: {time_limit: 16}}
trials: 3
without_data:
  instances:
    - ../../experiments/instances/cable-297.json
    - ../../experiments/shapes/unrelated-tardy-200.json
    - generate: {jobs: 2970, lines: 65}
    - ../../experiments/shapes/long-lines-600.json
