format: hopt-experiment/1
instances: [plant.json]
methods:
  - label: copy
    command: cp solution.json {solution}; echo copied; sleep 600
    grace_seconds: 0
    memory_limit: 1.5G
  - label: broken
    command: echo no licence; exit 4
budgets:
  time_limit: 1
