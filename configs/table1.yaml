# Table 1 of Clements et al. (1997), on synthetic plants of the paper's six sizes. The budget is
# SWO's and the MIP's time comes on top, so each `hopt` run gives the SWO and the H-OPT figure.
format: hopt-experiment/1
report: table1
instances:
  - file: ../experiments/instances/cable-40.json
    budgets: {search_time: 162}
  - file: ../experiments/instances/cable-50.json
    budgets: {search_time: 201}
  - file: ../experiments/instances/cable-60.json
    budgets: {search_time: 242}
  - file: ../experiments/instances/cable-70.json
    budgets: {search_time: 282}
  - file: ../experiments/instances/cable-148.json
    budgets: {search_time: 604}
  - file: ../experiments/instances/cable-297.json
    budgets: {search_time: 1209}
best_known: ../experiments/best_known/cable.csv
methods:
  - method: hopt
    label: hopt
    parameters: {mip_seconds: 120}
  - tabu
trials: 10
