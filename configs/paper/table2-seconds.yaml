# Table 2 and Figure 1 at the paper's seconds: two trials, as snapshots.
# H-OPT and TABU as Clements et al. (1997) published them, on both kinds of synthetic plant. One run gives
# all budgets, and the MIP's time comes on top of SWO's.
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
  - method: tabu
    label: TABU as published
    parameters: {variant: steepest}
budgets:
  search_time: [60, 300, 600, 900, 1200, 1800]
  snapshots: true
trials: 2
