# Noise in each of SWO's three parts.
# As section 5 of the paper suggests. Each run shows its effect on SWO and on the recombination of SWO's
# columns.
format: hopt-experiment/1
instances:
  - ../../experiments/instances/cable-148.json
  - ../../experiments/instances/cable-297.json
best_known: ../../experiments/best_known/cable.csv
methods:
  - method: hopt
    label: hopt
    parameters: {first_schedule: "off"}
  - method: hopt
    label: hopt constructor_noise=0.05
    parameters: {first_schedule: "off", constructor_noise: 0.05}
  - method: hopt
    label: hopt analyzer_noise=0.3
    parameters: {first_schedule: "off", analyzer_noise: 0.3}
  - method: hopt
    label: hopt prioritizer_noise=0.05
    parameters: {first_schedule: "off", prioritizer_noise: 0.05}
budgets:
  time_limit: 60
trials: 10
