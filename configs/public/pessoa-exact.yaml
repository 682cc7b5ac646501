# How many pessoa files of 40 and 50 jobs exact proves in a minute.
# No run stops at the published value, since the proof is the point.
# experiments/best_known/README.md credits the files and their values.
# Data: the files wtN-Mm-K.txt of github.com/artalvpes/VRPSolverDemos
format: hopt-experiment/1
instances:
  - "{data}/wt[45]0-*.txt"
best_known: ../../experiments/best_known/pessoa.csv
methods: [exact]
budgets:
  time_limit: 60
threads: 2
