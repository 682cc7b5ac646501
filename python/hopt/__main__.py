"""The `hopt` command, which `python -m hopt` gives too."""

import os
import signal
import sys
from pathlib import Path

from hopt import _core


def main() -> None:
    """Becomes the compiled program, so that signals and MPI's launchers deal with it directly."""
    for ignored_by_python in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(ignored_by_python, signal.SIG_DFL)
    program = str(Path(_core.__file__).parent / "bin" / "hopt")
    os.execv(program, [program, *sys.argv[1:]])


if __name__ == "__main__":
    main()
