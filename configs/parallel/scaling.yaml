# What hopt-plus sends between 2 to 64 ranks; needs mpirun -np 64.
# The records' counters hold that, and what it costs rank 0. Add --oversubscribe on a small machine.
format: hopt-experiment/1
instances:
  - ../../experiments/instances/cable-297.json
methods: [hopt-plus]
budgets:
  time_limit: 10
ranks: [2, 4, 8, 16, 32, 64]
