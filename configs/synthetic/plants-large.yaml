# hopt-plus against lns at 30 s, on a thousand jobs and more.
# With --data DIR it takes your plants, and the folder's best_known.csv if it has one.
format: hopt-experiment/1
instances:
  - file: "{data}/*.json"
    min_jobs: 1000
methods: [hopt-plus, lns]
budgets:
  time_limit: 30
threads: 2
trials: 3
without_data:
  instances:
    - generate: {jobs: 1000, lines: 40}
    - generate: {jobs: 2970, lines: 65}
