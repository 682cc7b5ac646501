# The bounds that exact proves on the makespan without setups.
# experiments/best_known/README.md credits the files and their values.
# Data: three repositories, converted as experiments/best_known/README.md says
format: hopt-experiment/1
instances:
  - "{data}/*.json"
best_known: ../../experiments/best_known/makespan.csv
methods: [exact]
budgets:
  time_limit: 10
threads: 2
