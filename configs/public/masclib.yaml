# Setup costs and rejection on one line (ILOG's MaScLib).
# experiments/best_known/README.md credits the files and their values.
# Data: github.com/alexmarinho/IG, converted as experiments/best_known/README.md says
format: hopt-experiment/1
instances:
  - "{data}/*.json"
best_known: ../../experiments/best_known/masclib.csv
stop_at_best_known: proven
methods: [hopt-plus]
budgets:
  time_limit: 5
threads: 2
