# Forty instances of mixed kinds to tune on.
# Sweep a tuning value with, say, `parameters: {tune.growth: [1, 2, 3]}`.
format: hopt-experiment/1
instances:
  - generate:
      kind: mixed
      seed: [
        1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23,
        24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40]
methods: [hopt-plus, lns]
budgets:
  time_limit: 5
threads: 2
trials: 1
