# Aircraft landings on 1 to 5 runways, with earliness.
# experiments/best_known/README.md credits the files and their values.
# Data: OR-Library's airlandN.txt, as in github.com/brunomfernandes45/aircraft-landings-scheduling
format: hopt-experiment/1
instances:
  - file: "{data}/airland*.txt"
    cases: [1, 2, 3, 4, 5]
best_known: ../../experiments/best_known/airland.csv
stop_at_best_known: proven
methods: [hopt-plus]
budgets:
  time_limit: 10
threads: 2
