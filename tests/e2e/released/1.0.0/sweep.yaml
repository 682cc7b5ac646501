format: hopt-experiment/1
instances:
  - plant.json
  - {file: tables, name: from-tables, budgets: {iterations: 20}}
  - generate: {jobs: 6, lines: 2, seed: 3}
    budgets: {search_time: [0.02, 0.05], snapshots: true}
methods:
  - hopt-plus
  - method: hopt
    parameters: {mip_seconds: 2}
budgets:
  time_limit: 0.05
seed: 7
best_known: {plant: 190}
stop_at_best_known: true
