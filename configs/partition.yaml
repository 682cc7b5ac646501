# The paper's recombination alone, after 600 SWO iterations on two threads, on the plants in --data.
# Each record's counters hold the pool's LP value, and whether the partition was proven the pool's best.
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
