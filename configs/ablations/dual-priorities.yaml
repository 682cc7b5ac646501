# Whether dual prices should guide SWO's prioritiser.
# As section 5 of the paper suggests.
format: hopt-experiment/1
instances:
  - ../../experiments/instances/cable-148.json
  - ../../experiments/instances/cable-297.json
best_known: ../../experiments/best_known/cable.csv
methods:
  - method: hopt-plus
    parameters:
      dual_priorities: ["off", "on"]
budgets:
  time_limit: 60
trials: 10
