import os
import sys
import warnings
from collections.abc import Callable
from typing import TypeVar

_PACKAGE = os.path.dirname(__file__) + os.sep
_Result = TypeVar("_Result")


class HoptWarning(UserWarning):
    """What the command line prints as a warning."""

    __module__ = "hopt"


def warn(message: str) -> None:
    """Attributes the warning to the line that called into this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, HoptWarning, stacklevel=level)


def with_warnings(
    read: Callable[[list[str]], _Result], on_warning: Callable[[str], object] | None = None
) -> _Result:
    """Issues the warnings that `read` lists, also when it fails: they may explain the error."""
    messages: list[str] = []
    try:
        return read(messages)
    finally:
        for message in messages:
            (on_warning or warn)(message)
