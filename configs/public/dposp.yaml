# Order acceptance with forbidden changeovers.
# experiments/best_known/README.md credits the files and their values.
# Data: github.com/microsoft/HeurAgenix, converted to hopt-instance/1 and named dposp-N.json
format: hopt-experiment/1
instances:
  - "{data}/*.json"
best_known: ../../experiments/best_known/dposp.csv
methods: [hopt-plus]
budgets:
  time_limit: 30
threads: 2
