# Table 1 at the paper's effort, in iterations.
# Clements et al. (1997), on both kinds of synthetic plant in its six sizes. An SWO iteration on 297 jobs
# took its authors about 2 s. We take that time to grow with the square of the jobs, and turn its 162 to
# 1209 s into iterations. TABU gets the processor time that they take.
# Recombination comes on top, for at most 2 s; the counter `pool_proven` says where that was enough.
# Core hours: about 0.07
format: hopt-experiment/1
report: table1
instances:
  - file: ../../experiments/instances/cable-40.json
    budgets: {iterations: 4466}
  - file: ../../experiments/instances/cable-50.json
    budgets: {iterations: 3546}
  - file: ../../experiments/instances/cable-60.json
    budgets: {iterations: 2965}
  - file: ../../experiments/instances/cable-70.json
    budgets: {iterations: 2538}
  - file: ../../experiments/instances/cable-148.json
    budgets: {iterations: 1216}
  - file: ../../experiments/instances/cable-297.json
    budgets: {iterations: 604}
  - file: ../../experiments/instances/cellular-40.json
    budgets: {iterations: 4466}
  - file: ../../experiments/instances/cellular-50.json
    budgets: {iterations: 3546}
  - file: ../../experiments/instances/cellular-60.json
    budgets: {iterations: 2965}
  - file: ../../experiments/instances/cellular-70.json
    budgets: {iterations: 2538}
  - file: ../../experiments/instances/cellular-148.json
    budgets: {iterations: 1216}
  - file: ../../experiments/instances/cellular-297.json
    budgets: {iterations: 604}
best_known: ../../experiments/best_known/cable.csv
methods:
  - method: hopt
    label: H-OPT as published
    parameters: {forbidden_price: 5, first_schedule: "off", recombination: plain, mip_seconds: 2}
  - method: hopt
    label: H-OPT with dives
    parameters: {forbidden_price: 5, first_schedule: "off", dive_rounds: 8, mip_seconds: 2}
  - method: tabu
    label: TABU as published
    parameters: {variant: steepest, iteration_length: swo}
  - method: tabu
    label: TABU sampled
    parameters: {iteration_length: swo}
trials: 10
