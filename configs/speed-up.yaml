# Speed-up over ranks: each rank gets 2 s of a core, beside one worker at several budgets. The time limits
# are for two cores: start it with mpirun -np 16 --oversubscribe --bind-to none. With a core for each
# rank, set every limit of several ranks to 2. Pass a folder of plants as --data DIR.
format: hopt-experiment/1
instances:
  - "{data}/*.json"
methods:
  - {method: hopt-plus, ranks: 1, budgets: {time_limit: [2, 8, 16]}}
  - {method: hopt-plus, ranks: 4, budgets: {time_limit: 4}}
  - {method: hopt-plus, ranks: 16, budgets: {time_limit: 16}}
trials: 3
