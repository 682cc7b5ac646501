# hopt-plus without its fluid start, and without descents.
# On Geiger's instances with the widest due dates.
# Data: github.com/iver62/SMTWTP, converted to hopt-instance/1 and named wt_1000_N.json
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
