# Weighted tardiness on 2 or 4 identical lines.
# experiments/best_known/README.md credits the files and their values.
# Data: the files wtN-Mm-K.txt of github.com/artalvpes/VRPSolverDemos
format: hopt-experiment/1
instances:
  - "{data}/wt*m-*.txt"
best_known: ../../experiments/best_known/pessoa.csv
stop_at_best_known: proven
methods: [hopt-plus]
budgets:
  time_limit: 5
threads: 2
