# Where the paper's claims hold, by the kind of plant.
# The methods of Clements et al. (1997) as published, at its effort, on 297 jobs in six cells, over the
# overlap between cells and the share of forbidden changeovers. TABU gets the processor time of SWO's
# iterations. Recombination comes on top, for at most 2 s.
# Core hours: about 0.03
format: hopt-experiment/1
report: map
instances:
  - generate: {jobs: 297, cells: 6, overlap: [0, 0.15, 0.5, 1, 3], forbidden: [0, 0.5, 0.8, 0.93]}
methods:
  - method: hopt
    label: H-OPT as published
    parameters: {forbidden_price: 5, first_schedule: "off", recombination: plain, mip_seconds: 2}
  - method: tabu
    label: TABU as published
    parameters: {variant: steepest, iteration_length: swo}
  - method: tabu
    label: TABU sampled
    parameters: {iteration_length: swo}
budgets:
  iterations: 600
trials: 3
