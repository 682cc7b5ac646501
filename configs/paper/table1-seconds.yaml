# Table 1 at the paper's seconds.
# Clements et al. (1997), on both kinds of synthetic plant in its six sizes. The budget is SWO's and the
# MIP's time comes on top, so each `hopt` run gives the SWO and the H-OPT figure. These seconds now buy
# thousands of times the paper's search; table1-effort.yaml has its effort.
format: hopt-experiment/1
report: table1
instances:
  - file: ../../experiments/instances/cable-40.json
    budgets: {search_time: 162}
  - file: ../../experiments/instances/cable-50.json
    budgets: {search_time: 201}
  - file: ../../experiments/instances/cable-60.json
    budgets: {search_time: 242}
  - file: ../../experiments/instances/cable-70.json
    budgets: {search_time: 282}
  - file: ../../experiments/instances/cable-148.json
    budgets: {search_time: 604}
  - file: ../../experiments/instances/cable-297.json
    budgets: {search_time: 1209}
  - file: ../../experiments/instances/cellular-40.json
    budgets: {search_time: 162}
  - file: ../../experiments/instances/cellular-50.json
    budgets: {search_time: 201}
  - file: ../../experiments/instances/cellular-60.json
    budgets: {search_time: 242}
  - file: ../../experiments/instances/cellular-70.json
    budgets: {search_time: 282}
  - file: ../../experiments/instances/cellular-148.json
    budgets: {search_time: 604}
  - file: ../../experiments/instances/cellular-297.json
    budgets: {search_time: 1209}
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
trials: 10
