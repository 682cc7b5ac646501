"""A hopt instance as a CP-SAT model, built by PyJobShop and completed by hand.

PyJobShop gives the intervals, the choice of line and one circuit for each line with setups. It has
one weight for each job, and no first setup, forbidden changeover, setup that waits for the release
or cost of rejection, so those are added to the model underneath. So are the makespan, earliness,
the costs of lines and changeovers, and a tight horizon and tight domains, which help CP-SAT. Breaks
are not modelled.
"""

from typing import Any

from ortools.sat.python import cp_model
from pyjobshop import Model
from pyjobshop.solvers.ortools import CPModel

Json = dict[str, Any]


class UnsupportedInstanceError(ValueError):
    """The instance has a rule that the model cannot state."""


def refuse_breaks(instance: Json) -> None:
    for line in instance["lines"]:
        if instance.get("calendars", {}).get(line.get("calendar")):
            raise UnsupportedInstanceError(
                f"the CP-SAT model cannot state breaks, and line {line['id']} has some"
            )


class PlantModel:
    def __init__(self, instance: Json) -> None:
        refuse_breaks(instance)
        self.instance = instance
        self.makespan_weight: int = instance.get("makespan_weight", 0)
        self.setups_wait: bool = instance.get("setups_wait_for_release", False)
        self.jobs: list[Json] = instance["jobs"]
        self.lines: list[Json] = instance["lines"]
        self.may_wait = any(job.get("earliness_weight") for job in self.jobs)
        self.family_index = {name: at for at, name in enumerate(instance.get("families", []))}
        self.eligible = [
            [job for job, data in enumerate(self.jobs) if line["id"] in data["durations"]]
            for line in self.lines
        ]
        self.horizon = self._latest_end()
        # PyJobShop refuses a task without a mode, and such a job can only be rejected.
        self.task_of = {job: task for task, job in enumerate(sorted(set().union(*self.eligible)))}
        built = CPModel(self._shop().data())
        self.model: cp_model.CpModel = built.model
        self.variables = built.variables

        costs = [self._job_cost(job) for job in range(len(self.jobs))]
        setups = [self._setup_time(line) for line in range(len(self.lines))]
        costs += [instance.get("setup_weight", 1) * time for time in setups]
        costs += [self._line_cost(line) for line in range(len(self.lines))]
        if self.makespan_weight:
            costs.append(self.makespan_weight * self._makespan(setups))
        self.model.minimize(cp_model.LinearExpr.sum(costs))

    def setup(
        self, line: int, before: str | None, after: str | None, key: str = "setups"
    ) -> int | None:
        """Its time, or its entry in "setup_costs". None forbids the changeover."""
        table = self.lines[line].get(key)
        if table is None or before is None or after is None:
            return 0
        row = self.instance[key][table][self.family_index[before]]
        time: int | None = row[self.family_index[after]]
        return time

    def placing_cost(self, line: int, before: str | None, job: Json, *, is_first: bool) -> int:
        """All that does not depend on when the job ends."""
        data, after = self.lines[line], job.get("family")
        cost: int = self.instance.get("setup_weight", 1) * (self.setup(line, before, after) or 0)
        cost += self.setup(line, before, after, "setup_costs") or 0
        cost += job.get("line_costs", {}).get(data["id"], 0)
        return int(cost + (data.get("fixed_cost", 0) if is_first else 0))

    def earliest_start(self, job: Json, free: int, setup: int) -> int:
        """After a job that ends at `free`."""
        release: int = job.get("release", 0)
        return max(release, free) + setup if self.setups_wait else max(release, free + setup)

    def orders(self, solver: Any) -> list[list[int]]:
        """The jobs of each line, in order, in the solver's or a callback's solution."""
        return [self._order(line, solver) for line in range(len(self.lines))]

    def _latest_end(self) -> int:
        """No job of a schedule without needless waiting ends later."""
        tables = self.instance.get("setups", {}).values()
        longest = max((time or 0 for table in tables for row in table for time in row), default=0)
        ready = [job.get("release", 0) for job in self.jobs]
        ready += [line.get("available", 0) for line in self.lines]
        ready += [job.get("due", 0) for job in self.jobs if job.get("earliness_weight")]
        work = [
            sum(self.jobs[job]["durations"][line["id"]] + longest for job in jobs)
            for line, jobs in zip(self.lines, self.eligible, strict=True)
        ]
        return int(max([0, *ready]) + max(work, default=0))

    def _between(self, line: int, before: int, after: int) -> int | None:
        return self.setup(line, self.jobs[before].get("family"), self.jobs[after].get("family"))

    def _shop(self) -> Model:
        shop = Model()
        tasks = {
            job: shop.add_task(optional="reject_penalty" in self.jobs[job]) for job in self.task_of
        }
        for line, jobs in enumerate(self.eligible):
            machine = shop.add_machine()
            for job in jobs:
                duration = self.jobs[job]["durations"][self.lines[line]["id"]]
                shop.add_mode(tasks[job], machine, duration)
                for after in jobs:
                    time = self._between(line, job, after)
                    if after != job and time:
                        shop.add_setup_time(machine, tasks[job], tasks[after], time)
        return shop

    def _job_cost(self, job: int) -> cp_model.LinearExprT:
        data, model = self.jobs[job], self.model
        if job not in self.task_of:
            return int(data["reject_penalty"])
        task = self.variables.task_vars[self.task_of[job]]
        model.add(task.end <= self.horizon)
        model.add(task.start <= self.horizon)
        model.add(task.start >= data.get("release", 0)).only_enforce_if(task.present)
        if "deadline" in data:
            model.add(task.end <= data["deadline"]).only_enforce_if(task.present)
        cost = data.get("reject_penalty", 0) * (1 - task.present)
        if "due" in data and data.get("late_penalty"):
            late = model.new_bool_var("")
            model.add(task.end <= data["due"]).only_enforce_if(~late, task.present)
            cost += data["late_penalty"] * late
        if "due" in data and data.get("tardiness_weight"):
            tardiness = model.new_int_var(0, max(self.horizon - data["due"], 0), "")
            model.add(tardiness >= task.end - data["due"]).only_enforce_if(task.present)
            cost += data["tardiness_weight"] * tardiness
        if data.get("due", 0) > 0 and data.get("earliness_weight"):
            earliness = model.new_int_var(0, data["due"], "")
            model.add(earliness >= data["due"] - task.end).only_enforce_if(task.present)
            cost += data["earliness_weight"] * earliness
        total: cp_model.LinearExprT = cost
        return total

    def _first_setup(self, line: int, job: int) -> int | None:
        return self.setup(
            line, self.lines[line].get("initial_family"), self.jobs[job].get("family")
        )

    def _add_circuit(self, line: int) -> None:
        """PyJobShop makes one only where a setup between two jobs takes time."""
        sequence = self.variables.sequence_vars[line]
        sequence.activate(self.model)
        arcs = sequence.arcs
        self.model.add_circuit([(tail, head, arc) for (tail, head), arc in arcs.items()])
        for (tail, head), arc in arcs.items():
            if sequence.DUMMY in (tail, head):
                continue
            first = self.variables.assign_vars[tail, line]
            if tail == head:
                self.model.add(arc == ~first.present)
                self.model.add_implication(arcs[sequence.DUMMY, sequence.DUMMY], arc)
            else:
                second = self.variables.assign_vars[head, line]
                self.model.add(first.end <= second.start).only_enforce_if(arc)

    def _setup_time(self, line: int) -> cp_model.LinearExprT:
        """Adds the rules of the line's setups, and returns their total time."""
        jobs, available = self.eligible[line], self.lines[line].get("available", 0)
        for job in jobs:
            placed = self.variables.assign_vars[self.task_of[job], line]
            self.model.add(placed.start >= available).only_enforce_if(placed.present)
        sequence = self.variables.sequence_vars[line]
        setups = {(sequence.DUMMY, self.task_of[job]): self._first_setup(line, job) for job in jobs}
        for before in jobs:
            for after in jobs:
                if before != after:
                    pair = self.task_of[before], self.task_of[after]
                    setups[pair] = self._between(line, before, after)
        setups = {pair: time for pair, time in setups.items() if time != 0}
        if setups and not sequence.is_active:
            self._add_circuit(line)
        release = {self.task_of[job]: self.jobs[job].get("release", 0) for job in jobs}
        times = []
        for (tail, head), time in setups.items():
            arc = sequence.arcs[tail, head]
            if time is None:
                self.model.add(arc == 0)
                continue
            times.append(time * arc)
            start = self.variables.task_vars[head].start
            if tail == sequence.DUMMY:
                self.model.add(start >= available + time).only_enforce_if(arc)
            if self.setups_wait and release[head]:
                self.model.add(start >= release[head] + time).only_enforce_if(arc)
        return cp_model.LinearExpr.sum(times)

    def _line_cost(self, line: int) -> cp_model.LinearExprT:
        """Its fixed cost, its jobs' line costs and its table of setup costs."""
        data, sequence = self.lines[line], self.variables.sequence_vars[line]
        jobs = {self.task_of[job]: self.jobs[job] for job in self.eligible[line]}
        present = {task: self.variables.assign_vars[task, line].present for task in jobs}
        prices = {task: job.get("line_costs", {}).get(data["id"], 0) for task, job in jobs.items()}
        costs = [prices[task] * present[task] for task in jobs]
        if jobs and data.get("fixed_cost"):
            used = self.model.new_bool_var("")
            self.model.add_max_equality(used, present.values())
            costs.append(data["fixed_cost"] * used)
        if jobs and "setup_costs" in data:
            if not sequence.is_active:
                self._add_circuit(line)
            families = {task: job.get("family") for task, job in jobs.items()}
            families[sequence.DUMMY] = data.get("initial_family")
            for (tail, head), arc in sequence.arcs.items():
                if tail != head and head in jobs and tail in families:
                    price = self.setup(line, families[tail], families[head], "setup_costs")
                    costs.append((price or 0) * arc)
        return cp_model.LinearExpr.sum(costs)

    def _makespan(self, setups: list[cp_model.LinearExprT]) -> cp_model.IntVar:
        makespan = self.model.new_int_var(0, self.horizon, "makespan")
        for task in self.variables.task_vars:
            self.model.add(makespan >= task.end).only_enforce_if(task.present)
        # Each line's load follows from the ends, but it gives CP-SAT a much better bound.
        for line, jobs in enumerate(self.eligible):
            work = [
                self.jobs[job]["durations"][self.lines[line]["id"]]
                * self.variables.assign_vars[self.task_of[job], line].present
                for job in jobs
            ]
            self.model.add(makespan >= cp_model.LinearExpr.sum(work) + setups[line])
        return makespan

    def _order(self, line: int, solver: Any) -> list[int]:
        placed = {
            self.task_of[job]: job
            for job in self.eligible[line]
            if solver.value(self.variables.assign_vars[self.task_of[job], line].present)
        }
        sequence = self.variables.sequence_vars[line]
        if not sequence.is_active:
            tasks = self.variables.task_vars
            times = {
                at: (solver.value(tasks[at].start), solver.value(tasks[at].end)) for at in placed
            }
            return [placed[task] for task in sorted(placed, key=times.__getitem__)]
        # Times cannot order jobs that take none; the circuit can.
        order, last = [], sequence.DUMMY
        while placed:
            last = next(task for task in placed if solver.value(sequence.arcs[last, task]))
            order.append(placed.pop(last))
        return order
