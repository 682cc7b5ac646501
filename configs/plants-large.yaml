# hopt-plus and lns on plants of a thousand jobs and more.
# Pass a folder of plants as --data DIR; its best_known.csv is used if it has one.
format: hopt-experiment/1
instances:
  - file: "{data}/*.json"
    min_jobs: 1000
methods: [hopt-plus, lns]
budgets:
  time_limit: 30
threads: 2
trials: 3
