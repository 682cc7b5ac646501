# The paper's recombination alone, against the pool's LP value.
# It follows 600 SWO iterations on two threads. Each record's counters hold the LP value, and whether the
# partition was proven the pool's best.
# Core hours: about 0.01
format: hopt-experiment/1
report: table1
instances:
  - "{data}/*.json"
methods:
  - method: hopt
    parameters: {recombination: plain, mip_seconds: 10}
budgets:
  iterations: 300
threads: 2
trials: 10
without_data:
  instances:
    - ../../experiments/shapes/cells-297.json
    - ../../experiments/instances/cellular-297.json
