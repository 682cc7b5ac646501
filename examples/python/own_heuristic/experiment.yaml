# A Python heuristic against hopt-plus. `python3` must be the Python that has hopt.
format: hopt-experiment/1
instances:
  - ../../../experiments/instances/cable-40.json
  - ../../../experiments/instances/cable-70.json
methods:
  - hopt-plus
  - label: earliest-due-date
    command: [python3, earliest_due_date.py, "{instance}", "{solution}"]
    grace_seconds: 60
budgets:
  time_limit: 1
trials: 2
