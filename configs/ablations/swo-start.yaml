# SWO's first sequence, and forbidden changeovers at a price.
# How much of SWO's distance from the optimum is due to these, which the paper leaves open. At the effort
# of paper/table1-effort.yaml.
# Core hours: about 0.01
format: hopt-experiment/1
instances:
  - ../../experiments/instances/cable-50.json
  - ../../experiments/instances/cable-70.json
  - ../../experiments/instances/cellular-70.json
  - file: ../../experiments/instances/cellular-297.json
    budgets: {iterations: 600}
best_known: ../../experiments/best_known/cable.csv
methods:
  - method: swo
    label: swo
    parameters: {first_schedule: "off"}
  - method: swo
    label: swo first_sequence=flexibility
    parameters: {first_schedule: "off", first_sequence: flexibility}
  - method: swo
    label: swo forbidden_price=5
    parameters: {first_schedule: "off", forbidden_price: 5}
budgets:
  iterations: 2500
trials: 10
