"""Builds a plant by names, solves it, and prints the schedule."""

import hopt

model = hopt.Model("two-lines")
model.add_line("L1", initial_family="PE")
model.add_line("L2")
model.add_setup("PE", "PE", 10)
model.add_setup("PE", "PVC", 35)
model.add_setup("PVC", "PE", None)  # Forbidden.
model.add_job("A", {"L1": 60, "L2": 80}, family="PVC", due=90, late_penalty=100)
model.add_job("B", {"L1": 45}, family="PE", due=50, late_penalty=100)
solution = hopt.solve(model.instance(), method="exact", time_limit=5)
print(solution.status, solution.objective, solution.sequences())
