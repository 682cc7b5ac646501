# CBC alone on the pool of columns, against covering dives and then CBC.
format: hopt-experiment/1
instances:
  - ../../experiments/instances/cable-148.json
  - ../../experiments/instances/cable-297.json
best_known: ../../experiments/best_known/cable.csv
methods:
  - method: hopt
    label: hopt
    parameters:
      first_schedule: "off"
      recombination: [plain, dives]
budgets:
  time_limit: 60
trials: 10
