# SWO's prioritiser: move blamed jobs forward, or sort by blame.
format: hopt-experiment/1
instances:
  - ../../experiments/instances/cable-148.json
  - ../../experiments/instances/cable-297.json
best_known: ../../experiments/best_known/cable.csv
methods:
  - method: swo
    label: swo
    parameters:
      first_schedule: "off"
      prioritizer: [forward, sort]
budgets:
  time_limit: 60
trials: 10
