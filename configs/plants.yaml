# How close hopt-plus comes to the best known costs in 10 s.
# Pass a folder of plants as --data DIR; its best_known.csv is used if it has one.
format: hopt-experiment/1
instances:
  - file: "{data}/*.json"
    max_jobs: 297
methods: [hopt-plus]
budgets:
  time_limit: 10
threads: 2
trials: 3
