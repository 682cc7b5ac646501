# The bounds that exact and CP-SAT prove in 300 s.
# With --data DIR it takes your plants, and the folder's best_known.csv if it has one.
# CP-SAT needs the packages in experiments/peers/requirements.txt; without them only its runs fail.
format: hopt-experiment/1
instances:
  - file: "{data}/*.json"
    max_jobs: 297
directory: ..  # A command's text is part of its runs' ids, so its path stays as it is.
methods:
  - exact
  - label: cp-sat
    command: [../experiments/peers/cpsat.sh, "{instance}", "{solution}",
              --time-limit, "{time_limit}", --threads, "{threads}", --seed, "{seed}"]
    grace_seconds: 120  # Starting Python and building the model are not charged to CP-SAT.
budgets:
  time_limit: 300
threads: 2
without_data:
  instances:
    - ../../experiments/instances/cable-*.json
  best_known: ../../experiments/best_known/cable.csv
