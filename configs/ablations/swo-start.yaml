# How much of SWO's distance from the optimum is due to what the paper leaves open: the first sequence,
# and whether a forbidden changeover may be taken. At the effort of paper-table1.yaml.
format: hopt-experiment/1
instances:
  - ../../experiments/instances/cable-50.json
  - ../../experiments/instances/cable-70.json
  - ../../experiments/instances/cellular-70.json
  - file: ../../experiments/instances/cellular-297.json
    budgets: {iterations: 600}
best_known: ../../experiments/best_known/cable.csv
methods:
  - swo
  - method: swo
    parameters: {first_sequence: flexibility}
  - method: swo
    parameters: {forbidden_price: 5}
budgets:
  iterations: 2500
trials: 10
