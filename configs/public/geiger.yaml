# Weighted tardiness of 1,000 jobs on one line (Geiger).
# experiments/best_known/README.md credits the files and their values.
# Data: github.com/iver62/SMTWTP, converted to hopt-instance/1 and named wt_1000_N.json
format: hopt-experiment/1
instances:
  - "{data}/wt_1000_*.json"
best_known: ../../experiments/best_known/geiger.csv
methods: [hopt-plus]
budgets:
  time_limit: 10
threads: 2
