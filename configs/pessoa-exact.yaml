# How many of the 50 forty-job pessoa instances `exact` proves optimal in a minute. Pass their
# folder as --data DIR. No run stops at the published value, since the proof is the point.
format: hopt-experiment/1
instances:
  - "{data}/wt40-*.txt"
best_known: ../experiments/best_known/pessoa.csv
methods: [exact]
budgets:
  time_limit: 60
threads: 2
