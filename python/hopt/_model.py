from collections.abc import Mapping
from typing import Any

from hopt._data import InputError
from hopt._instance import Instance

STANDARD = "standard"


class Model:
    """Builds an instance by names, in any order. docs/formats.md defines the fields.

    Times and costs are whole numbers. Lines follow the setup times, the setup costs and the
    calendar named "standard", where there are such, unless they name others or None.
    """

    def __init__(
        self,
        name: str = "model",
        *,
        setup_weight: int = 1,
        makespan_weight: int = 0,
        setups_wait_for_release: bool = False,
    ) -> None:
        self.name = name
        self.setup_weight = setup_weight
        self.makespan_weight = makespan_weight
        self.setups_wait_for_release = setups_wait_for_release
        self._lines: list[dict[str, Any]] = []
        self._jobs: list[dict[str, Any]] = []
        self._tables: dict[str, dict[str, dict[tuple[str, str], int | None]]] = {}
        self._calendars: dict[str, list[dict[str, int | None]]] = {}
        self._texts: set[str] = set()

    def add_line(
        self,
        id: str | int,
        *,
        available: int = 0,
        initial_family: str | None = None,
        setups: str | None = STANDARD,
        calendar: str | None = STANDARD,
        fixed_cost: int = 0,
        setup_costs: str | None = STANDARD,
    ) -> None:
        self._texts |= {id} if isinstance(id, str) else set()
        self._lines.append(
            {
                "id": str(id),
                "available": available,
                "initial_family": _name(initial_family),
                "setups": _name(setups),
                "calendar": _name(calendar),
                "fixed_cost": fixed_cost,
                "setup_costs": _name(setup_costs),
            }
        )

    def add_job(
        self,
        id: str | int,
        durations: Mapping[str, int] | int,
        *,
        family: str | None = None,
        release: int = 0,
        due: int | None = None,
        late_penalty: int = 0,
        tardiness_weight: int = 0,
        deadline: int | None = None,
        reject_penalty: int | None = None,
        pausable: bool = False,
        line_costs: Mapping[str, int] | None = None,
        earliness_weight: int = 0,
    ) -> None:
        """`durations` names the lines that can make the job, or is one duration for all lines."""
        self._texts |= {name for name in (id, family) if isinstance(name, str)}
        self._jobs.append(
            {
                "id": str(id),
                "durations": _copied(durations),
                "family": _name(family),
                "release": release,
                "due": due,
                "late_penalty": late_penalty,
                "tardiness_weight": tardiness_weight,
                "deadline": deadline,
                "reject_penalty": reject_penalty,
                "pausable": pausable,
                "line_costs": _copied(line_costs),
                "earliness_weight": earliness_weight,
            }
        )

    def add_setup(self, from_: str, to: str, time: int | None, *, setups: str = STANDARD) -> None:
        """A changeover between families. None forbids it, and one not given takes no time."""
        self._add_changeover("setups", str(setups), (str(from_), str(to)), time)

    def add_setup_cost(
        self, from_: str, to: str, cost: int, *, setup_costs: str = STANDARD
    ) -> None:
        """What a changeover costs, on top of `setup_weight` times its time."""
        self._add_changeover("setup_costs", str(setup_costs), (str(from_), str(to)), cost)

    def add_break(
        self, from_: int, to: int, *, every: int | None = None, calendar: str = STANDARD
    ) -> None:
        """A time, `from_ <= t < to`, in which the calendar's lines do nothing."""
        breaks = self._calendars.setdefault(str(calendar), [])
        breaks.append({"from": from_, "to": to, "every": every})

    def instance(self) -> Instance:
        """The problem as it now stands. Raises InputError if it contradicts itself."""
        families = self._families()

        def matrix(values: Mapping[tuple[str, str], int | None]) -> list[list[int | None]]:
            return [[values.get((before, after), 0) for after in families] for before in families]

        instance = Instance.from_dict(
            {
                "name": self.name,
                "setup_weight": self.setup_weight,
                "makespan_weight": self.makespan_weight,
                "setups_wait_for_release": self.setups_wait_for_release,
                "families": families,
                **{
                    key: {name: matrix(values) for name, values in tables.items()}
                    for key, tables in self._tables.items()
                },
                "calendars": self._calendars,
                "lines": [self._without_absent_standards(line) for line in self._lines],
                "jobs": [self._with_durations_by_line(job) for job in self._jobs],
            }
        )
        instance._texts = frozenset(self._texts)
        return instance

    def _add_changeover(
        self, key: str, name: str, pair: tuple[str, str], value: int | None
    ) -> None:
        if self._tables.setdefault(key, {}).setdefault(name, {}).setdefault(pair, value) != value:
            what = "time" if key == "setups" else "cost"
            raise InputError(f"setup table {name} already has a {what} from {pair[0]} to {pair[1]}")

    def _families(self) -> list[str]:
        """With setups, only the families that they name, so that a misspelt one is an error."""
        tables = [table for by_name in self._tables.values() for table in by_name.values()]
        named = [family for pairs in tables for pair in pairs for family in pair]
        if not named:
            named = [line["initial_family"] for line in self._lines]
            named += [job["family"] for job in self._jobs]
        return [family for family in dict.fromkeys(named) if family is not None]

    def _without_absent_standards(self, line: dict[str, Any]) -> dict[str, Any]:
        defined: dict[str, Any] = {"setups": {}, "setup_costs": {}, "calendar": self._calendars}
        defined |= self._tables
        absent = [key for key in defined if line[key] == STANDARD and STANDARD not in defined[key]]
        return line | dict.fromkeys(absent)

    def _with_durations_by_line(self, job: dict[str, Any]) -> dict[str, Any]:
        if isinstance(job["durations"], dict):
            return job
        return job | {"durations": {line["id"]: job["durations"] for line in self._lines}}


def _copied(by_line: object) -> object:
    return dict(by_line.items()) if hasattr(by_line, "items") else by_line


def _name(name: object) -> str | None:
    return None if name is None else str(name)
