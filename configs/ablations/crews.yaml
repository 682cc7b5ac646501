# Whether ranks should share a dive that none can afford alone. Each has 2 s of a core if it is started on
# two cores with mpirun -np 16 --oversubscribe --bind-to none.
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
