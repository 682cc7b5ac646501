# Table 2 and Figure 1 at the paper's effort, in iterations.
# Clements et al. (1997), on both kinds of synthetic plant: one SWO iteration for each 2 s of its 60 to
# 1800 s. TABU gets the processor time that they take.
# Recombination comes on top, for at most 2 s; the counter `pool_proven` says where that was enough.
# Core hours: about 0.08
format: hopt-experiment/1
report: table2
instances:
  - ../../experiments/instances/cable-297.json
  - ../../experiments/instances/cellular-297.json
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
budgets:
  iterations: [30, 150, 300, 450, 600, 900]
trials: 10
