# As table2-seconds, with our variants of H-OPT and TABU too.
format: hopt-experiment/1
report: table2
instances:
  - ../../experiments/instances/cable-297.json
  - ../../experiments/instances/cellular-297.json
best_known: ../../experiments/best_known/cable.csv
methods:
  - method: hopt
    label: H-OPT as published
    parameters: {forbidden_price: 5, first_schedule: "off", recombination: plain, mip_seconds: 120}
  - method: hopt
    label: H-OPT with dives
    parameters: {forbidden_price: 5, first_schedule: "off", mip_seconds: 120}
  - method: tabu
    label: TABU as published
    parameters: {variant: steepest}
  - method: tabu
    label: TABU sampled
budgets:
  search_time: [60, 300, 600, 900, 1200, 1800]
  snapshots: true
trials: 2
