"""Keeps the compiled module from harming the process around it, as it loads and as Python ends."""

import atexit
import contextlib
import importlib
import os
import threading
import time
from collections.abc import Iterator

_ending = threading.Event()
_busy: list[threading.Thread] = []


def _load_unbound() -> None:
    """As it loads, OpenMP would pin this process to one place, and so all that it starts."""
    names = ("OMP_PROC_BIND", "OMP_PLACES", "GOMP_CPU_AFFINITY", "KMP_AFFINITY")
    binding = {name: os.environ.pop(name) for name in names if name in os.environ}
    try:
        importlib.import_module("hopt._core")
    finally:
        os.environ.update(binding)


@contextlib.contextmanager
def delaying_exit() -> Iterator[None]:
    """Python kills its daemon threads as it ends, and one that is in C++ aborts the process."""
    thread = threading.current_thread()
    _busy.append(thread)
    try:
        if must_end():
            raise SystemExit
        yield
    finally:
        _busy.remove(thread)


def must_end() -> bool:
    return _ending.is_set() and threading.current_thread().daemon


@atexit.register
def _wait_for_threads() -> None:
    _ending.set()
    while any(thread.is_alive() for thread in _busy.copy()):
        time.sleep(0.01)


_load_unbound()
