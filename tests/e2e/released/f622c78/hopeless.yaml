format: hopt-experiment/1
instances: [impossible.json]
methods: [swo]
budgets:
  iterations: 5
