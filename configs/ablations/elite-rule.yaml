# The paper's rule for ending the search, against the whole budget.
# Its section 4 ends it once the best N schedules (elite_size) have stayed the same for Z iterations
# (elite_patience).
format: hopt-experiment/1
instances:
  - ../../experiments/instances/cable-148.json
  - ../../experiments/instances/cable-297.json
best_known: ../../experiments/best_known/cable.csv
methods:
  - method: hopt
    label: hopt
    parameters: {first_schedule: "off", mip_seconds: 30}
  - method: hopt
    label: hopt
    parameters:
      first_schedule: "off"
      mip_seconds: 30
      elite_size: [10, 100]
      elite_patience: [1000, 10000]
budgets:
  search_time: 60
trials: 10
