# hopt-plus without its fluid start, and without descents, on Geiger's instances with the widest due dates.
# Pass their folder as --data DIR; experiments/best_known/README.md says where they come from.
format: hopt-experiment/1
instances:
  - "{data}/wt_1000_2?.json"
best_known: ../../experiments/best_known/geiger.csv
methods:
  - method: hopt-plus
    parameters:
      without: [nothing, fluid, descent]
budgets:
  time_limit: 2
trials: 3
