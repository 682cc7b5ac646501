# hopt-plus against CP-SAT, with the same cores and time.
# Pass a folder of plants as --data DIR; its best_known.csv is used if it has one.
# CP-SAT needs the packages in experiments/peers/requirements.txt; without them only its runs fail.
format: hopt-experiment/1
instances:
  - file: "{data}/*.json"
    min_jobs: 148
    max_jobs: 297
methods:
  - hopt-plus
  - label: cp-sat
    command: [../experiments/peers/cpsat.sh, "{instance}", "{solution}",
              --time-limit, "{time_limit}", --threads, "{threads}", --seed, "{seed}"]
    grace_seconds: 120  # Starting Python and building the model are not charged to CP-SAT.
budgets:
  time_limit: 60
threads: 2
trials: 3
