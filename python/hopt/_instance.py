import json
import math
import re
from collections.abc import Mapping
from typing import Any, Generic, NoReturn, TypeVar

from hopt import _core
from hopt._data import Calendar, InputError, Job, Line, SetupCostTable, SetupTable, Units
from hopt._process import delaying_exit

_Value = TypeVar("_Value")
_SOURCE = "instance"
_PLACE_IN_TEXT = re.compile(rf"^{_SOURCE}(:\d+:\d+)?: ")


class _Field(Generic[_Value]):
    """A read-only field of the C++ instance, copied when it is first used."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, instance: "Instance", owner: type | None = None) -> _Value:
        if instance is None:
            return self
        if self._name not in vars(instance):
            with delaying_exit():
                value = instance._native.field(self._name)
            vars(instance)[self._name] = tuple(value) if isinstance(value, list) else value
        copied: _Value = vars(instance)[self._name]
        return copied

    def __set__(self, instance: "Instance", value: NoReturn) -> None:
        raise AttributeError("an Instance never changes; its replace() gives a changed copy")


class Instance:
    """A valid problem, which never changes. Read one from a file, or build one with `Model`."""

    name = _Field[str]()
    setup_weight = _Field[int]()
    makespan_weight = _Field[int]()
    setups_wait_for_release = _Field[bool]()
    families = _Field[tuple[str, ...]]()
    setup_tables = _Field[tuple[SetupTable, ...]]()
    setup_cost_tables = _Field[tuple[SetupCostTable, ...]]()
    calendars = _Field[tuple[Calendar, ...]]()
    lines = _Field[tuple[Line, ...]]()
    jobs = _Field[tuple[Job, ...]]()
    units = _Field[Units]()
    _texts: frozenset[str] | None = None
    """The names that were given as text, though they may look like integers. None for all."""

    def __init__(self, native: _core.Instance) -> None:
        if not isinstance(native, _core.Instance):
            raise TypeError("get an Instance from read_instance, Instance.from_dict or Model")
        self._native = native

    @staticmethod
    @delaying_exit()
    def from_dict(document: Mapping[str, Any]) -> "Instance":
        """From the content of a hopt-instance/1 file, whose "format" may be left out."""
        text = json.dumps(_plain({"format": _core.instance_format, **document}))
        try:
            return Instance(_core.parse_instance(text, _SOURCE))
        except InputError as error:
            # A line and column would point into text that the caller never saw.
            raise InputError(_PLACE_IN_TEXT.sub("", str(error))) from None

    def to_dict(self) -> dict[str, Any]:
        """The content of its hopt-instance/1 file."""
        return dict(json.loads(self._native.json()))

    def replace(self, **fields: Any) -> "Instance":
        """A copy with other values for these keys of `to_dict()`."""
        copy = Instance.from_dict(self.to_dict() | fields)
        copy._texts = self._texts
        return copy

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance):
            return NotImplemented
        return self is other or self._native.json() == other._native.json()

    def __hash__(self) -> int:
        return hash(self.name)

    def __reduce__(self) -> tuple[Any, ...]:
        return Instance.from_dict, (self.to_dict(),), {"_texts": self._texts}

    def __repr__(self) -> str:
        return f"<hopt.Instance {self.name!r}: {len(self.jobs)} jobs on {len(self.lines)} lines>"


@delaying_exit()
def generate(jobs: int, **settings: float | str) -> Instance:
    """A synthetic cable plant. The keywords are the options of `hopt generate`, such as `lines`."""
    return Instance(_core.generate({"jobs": jobs, **settings}))


def native_of(instance: Instance) -> _core.Instance:
    if not isinstance(instance, Instance):
        raise TypeError(
            f"expected a hopt.Instance, not {type(instance).__name__}; "
            "read_instance(path) and Model.instance() give one"
        )
    return instance._native


def _plain(value: Any) -> Any:
    """In JSON's types. What has none becomes text, which the reader refuses, naming its place."""
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if hasattr(value, "items"):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    # NumPy's dates and durations would turn into nanoseconds.
    if hasattr(value, "tolist") and getattr(getattr(value, "dtype", None), "kind", "") not in "mM":
        return _plain(value.tolist())
    return str(value)
