# Vallada and Ruiz's large instances of makespan with setups on unrelated lines.
# Pass their folder as --data DIR; experiments/best_known/README.md says where they come from.
format: hopt-experiment/1
instances:
  - "{data}/I_*.txt"
best_known: ../experiments/best_known/vallada.csv
methods: [hopt-plus]
budgets:
  time_limit: 20
threads: 2
