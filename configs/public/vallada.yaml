# Makespan with setups on unrelated lines (Vallada and Ruiz).
# experiments/best_known/README.md credits the files and their values.
# Data: the large files I_*.txt of github.com/Baumgratz/math-heuristic_to_upmsp
format: hopt-experiment/1
instances:
  - "{data}/I_*.txt"
best_known: ../../experiments/best_known/vallada.csv
methods: [hopt-plus]
budgets:
  time_limit: 20
threads: 2
