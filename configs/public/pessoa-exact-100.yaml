# How many of ten pessoa files of 100 jobs exact proves in 300 s.
# No run stops at the published value, since the proof is the point.
# experiments/best_known/README.md credits the files and their values.
# Data: the files wtN-Mm-K.txt of github.com/artalvpes/VRPSolverDemos
format: hopt-experiment/1
instances:
  - "{data}/wt100-?m-[13579]6.txt"
best_known: ../../experiments/best_known/pessoa.csv
methods: [exact]
budgets:
  time_limit: 300
threads: 2
