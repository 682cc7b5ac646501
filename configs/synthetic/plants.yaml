# How close hopt-plus comes to the best known costs in 10 s.
# With --data DIR it takes your plants, and the folder's best_known.csv if it has one.
format: hopt-experiment/1
instances:
  - file: "{data}/*.json"
    max_jobs: 297
methods: [hopt-plus]
budgets:
  time_limit: 10
threads: 2
trials: 3
without_data:
  instances:
    - ../../experiments/instances/cable-*.json
  best_known: ../../experiments/best_known/cable.csv
