# What hopt-plus sends between ranks, and what that costs rank 0; see the records' counters.
# Start it with mpirun -np 64, and --oversubscribe on a small machine.
format: hopt-experiment/1
instances:
  - ../experiments/instances/cable-297.json
methods: [hopt-plus]
budgets:
  time_limit: 10
ranks: [2, 4, 8, 16, 32, 64]
