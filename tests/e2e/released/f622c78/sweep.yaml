format: hopt-experiment/1
instances:
  - {file: plant.json, group: given}
  - {file: tables, name: from-tables, minimise: makespan, group_pattern: "tab(les)"}
  - generate: {jobs: 6, lines: 2, seed: 3, cells: 2, overlap: 0.5, forbidden: 0.2}
    name: cable-6
    budgets: {search_time: [0.02, 0.05], snapshots: true}
methods:
  - method: hopt-plus
    budgets: {time_limit: 0.1}
  - method: hopt
    parameters: {mip_seconds: 2}
budgets:
  iterations: 20
seed: 7
best_known: best_known.csv
stop_at_best_known: proven
