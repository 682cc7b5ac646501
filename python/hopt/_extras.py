import importlib
from typing import Any


def import_extra(module: str, *, extra: str) -> Any:
    """Optional packages are imported on first use, which also keeps `import hopt` quick."""
    package = module.partition(".")[0]
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        raise ImportError(
            f"this needs {package}, from the extra hopt-scheduling[{extra}]: pip install {package}",
            name=package,
        ) from error
