# What the paper's H-OPT gains over its own SWO search in 30 s.
# With --data DIR it takes your plants, and the folder's best_known.csv if it has one.
format: hopt-experiment/1
instances:
  - file: "{data}/*.json"
    max_jobs: 297
methods: [hopt]
budgets:
  time_limit: 30
threads: 2
without_data:
  instances:
    - ../../experiments/instances/cable-*.json
  best_known: ../../experiments/best_known/cable.csv
