# Whether ranks should share a dive; needs mpirun -np 16.
# None can afford it alone. Each has 2 s of a core on two cores under --oversubscribe --bind-to none.
format: hopt-experiment/1
instances:
  - generate: {jobs: 2970, lines: 65}
methods:
  - method: hopt-plus
    parameters:
      without: [nothing, crews]
budgets:
  time_limit: 16
ranks: 16
trials: 2
