# Table 2 of Clements et al. (1997), on a synthetic plant of 297 jobs. The budget is SWO's and the
# MIP's time comes on top, so each `hopt` run gives the SWO and the H-OPT figure. Each budget is a
# run of its own; `snapshots: true` takes them all along one run, as figure1.yaml does.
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
  snapshots: false
trials: 10
