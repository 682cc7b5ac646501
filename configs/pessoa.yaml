# The public set of 150 instances of weighted tardiness on 2 or 4 identical lines.
# Pass their folder as --data DIR; experiments/best_known/README.md says where they come from.
format: hopt-experiment/1
instances:
  - "{data}/wt*m-*.txt"
best_known: ../experiments/best_known/pessoa.csv
stop_at_best_known: proven
methods: [hopt-plus]
budgets:
  time_limit: 5
threads: 2
