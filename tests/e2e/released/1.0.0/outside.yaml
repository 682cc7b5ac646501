format: hopt-experiment/1
instances: [plant.json]
methods:
  - label: copy
    command: [cp, solution.json, "{solution}"]
  - label: broken
    command: exit 4
budgets:
  time_limit: 5
