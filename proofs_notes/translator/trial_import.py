"""A script that imports each module in a folder, and fails unless it comes from its source."""

import sys
import traceback
from importlib import import_module
from importlib.machinery import SourceFileLoader
from importlib.util import cache_from_source
from pathlib import Path
from types import ModuleType

# An empty package stands in for the folder above, whose own `__init__.py` is therefore not run.
PARENT = "translated"


def check_cache(source: Path) -> None:
    """Python trusts a cache that has the time and the size of the source, whatever its code."""
    compiled = compile(source.read_bytes(), source, "exec")
    try:
        cached = SourceFileLoader(source.stem, str(source)).get_code(source.stem)
    except (EOFError, ImportError, TypeError, ValueError):  # the cache is damaged
        cached = None
    if cached != compiled:
        sys.exit(f"{cache_from_source(str(source))}: this is not the code of its source; delete it")


def check_origin(source: Path) -> None:
    package = f"{PARENT}.{source.parent.name}"
    module = import_module(package if source.stem == "__init__" else f"{package}.{source.stem}")
    if module.__file__ != str(source):
        sys.exit(f"{source}: Python imports {module.__file__} in its place")


def place_of(error: Exception, folder: Path) -> str:
    """The line of the package at which the error arose, if there is one."""
    if isinstance(error, SyntaxError):
        return f"{error.filename}:{error.lineno}"
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        if Path(frame.filename).parent == folder:
            return f"{frame.filename}:{frame.lineno}"
    return str(folder)


def main(folder: Path) -> None:
    sys.modules[PARENT] = ModuleType(PARENT)
    sys.modules[PARENT].__path__ = [str(folder.parent)]
    sources = sorted(folder.glob("*.py"))
    try:
        for source in sources:
            check_cache(source)
        for source in sources:
            check_origin(source)
    except Exception as error:
        sys.exit(f"{place_of(error, folder)}: the import fails: {type(error).__name__}: {error}")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
