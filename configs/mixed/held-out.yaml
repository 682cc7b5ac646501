# Forty instances of mixed kinds that nothing is tuned on.
# They are only for reporting; see tuning.yaml.
format: hopt-experiment/1
instances:
  - generate:
      kind: mixed
      seed: [
        1001, 1002, 1003, 1004, 1005, 1006, 1007, 1008, 1009, 1010, 1011, 1012, 1013,
        1014, 1015, 1016, 1017, 1018, 1019, 1020, 1021, 1022, 1023, 1024, 1025, 1026,
        1027, 1028, 1029, 1030, 1031, 1032, 1033, 1034, 1035, 1036, 1037, 1038, 1039, 1040]
best_known: ../../experiments/best_known/mixed-held-out.csv
methods: [hopt-plus]
budgets:
  time_limit: 5
threads: 2
trials: 1
