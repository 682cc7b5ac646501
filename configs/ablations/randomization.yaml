# Randomisation in each of SWO's three parts (section 5 of the paper). Each run shows its effect on
# SWO and on the recombination of SWO's columns.
format: hopt-experiment/1
instances:
  - ../../experiments/instances/cable-148.json
  - ../../experiments/instances/cable-297.json
best_known: ../../experiments/best_known/cable.csv
methods:
  - hopt
  - method: hopt
    parameters: {constructor_noise: 0.05}
  - method: hopt
    parameters: {analyzer_noise: 0.3}
  - method: hopt
    parameters: {prioritizer_noise: 0.05}
budgets:
  time_limit: 60
trials: 10
