# What the paper's H-OPT gains over its own SWO search in 30 s.
# Pass a folder of plants as --data DIR; its best_known.csv is used if it has one.
format: hopt-experiment/1
instances:
  - file: "{data}/*.json"
    max_jobs: 297
methods: [hopt]
budgets:
  time_limit: 30
threads: 2
