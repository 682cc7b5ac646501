# Every method on two small plants.
format: hopt-experiment/1
instances:
  - ../experiments/instances/cable-40.json
  - generate: {jobs: 20, lines: 4}
methods: [swo, tabu, hopt, lns, hopt-plus, exact]
budgets:
  time_limit: 0.5
trials: 3
