import os
import re
import sys
import warnings
from collections.abc import Callable
from typing import TypeVar

from hopt._data import InputError
from hopt._process import delaying_exit

_PACKAGE = os.path.dirname(__file__) + os.sep
_Result = TypeVar("_Result")
_QUOTED_OR_OPTION = re.compile(
    r'"[^"]*"|(?<!\S)--(format|time-unit|date-order|decimal-mark|due-time|origin|lines|minimise)\b'
)


class HoptWarning(UserWarning):
    """What the command line prints as a warning."""

    __module__ = "hopt"


def warn(message: str) -> None:
    """Attributes the warning to the line that called into this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, HoptWarning, stacklevel=level)


def _with_keywords(message: str) -> str:
    """Names `time_unit` where the command line has `--time-unit`. The user's own text stays."""
    return _QUOTED_OR_OPTION.sub(
        lambda found: found[1].replace("-", "_") if found[1] else found[0], message
    )


def with_warnings(
    read: Callable[[list[str]], _Result], on_warning: Callable[[str], object] | None = None
) -> _Result:
    """Issues the warnings that `read` lists, also when it fails: they may explain the error."""
    messages: list[str] = []
    try:
        with delaying_exit():
            return read(messages)
    except InputError as error:
        error.args = (_with_keywords(str(error)),)
        raise
    finally:
        for message in messages:
            (on_warning or warn)(_with_keywords(message))
