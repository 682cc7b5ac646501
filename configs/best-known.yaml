# Reference costs for both kinds of shipped plant: proofs on the small ones, and the default method.
format: hopt-experiment/1
instances:
  - ../experiments/instances/*.json
methods:
  - exact
  - hopt-plus
budgets:
  time_limit: 10
threads: 2
