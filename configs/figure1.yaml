# Figure 1 and Table 2 at the paper's true budgets, as snapshots along one run: about 75 minutes on
# two cores.
format: hopt-experiment/1
report: table2
instances:
  - ../experiments/instances/cable-297.json
best_known: ../experiments/best_known/cable.csv
methods:
  - method: hopt
    label: hopt
    parameters: {mip_seconds: 120}
  - tabu
budgets:
  search_time: [60, 300, 600, 900, 1200, 1800]
  snapshots: true
trials: 2
