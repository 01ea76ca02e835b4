"""Make sure that Python imports the package, and that what it then runs is the source."""

import subprocess
import sys
from pathlib import Path

from .package import Refusal

# What Python, of any version and on any system, can load as a module besides a `.py` file.
OTHER_MODULE_SUFFIXES = {".pyc", ".pyd", ".pyw", ".so"}
# Bytes 4 to 7 of a `.pyc` that Python believes without a look at the source (PEP 552).
UNCHECKED = b"\x01\x00\x00\x00"
# Each level of optimisation has its own files in `__pycache__`.
OPTIMISATIONS: list[list[str]] = [[], ["-O"], ["-OO"]]
# In seconds. An import takes a fraction of one, unless a constant is computed without end.
TIME_LIMIT = 60


def refuse_replacements(folder: Path) -> None:
    """Refuse what some Python could load in place of a source, even if this one would not."""
    for path in sorted(folder.iterdir()):
        is_subpackage = path.is_dir() and path.name.isidentifier() and path.name != "__pycache__"
        if is_subpackage or path.suffix.lower() in OTHER_MODULE_SUFFIXES:
            raise Refusal(f"{path}: this could be imported in place of a source")
    for path in sorted(folder.glob("__pycache__/*.pyc")):
        if path.read_bytes()[4:8] == UNCHECKED:
            raise Refusal(f"{path}: Python would not check this against its source; delete it")


def try_import(folder: Path) -> None:
    """Run `trial_import.py` in a Python that sees only its own library and writes nothing."""
    script = Path(__file__).with_name("trial_import.py")
    for flags in OPTIMISATIONS:
        command = [sys.executable, "-I", "-S", "-B", "-Xutf8", *flags, str(script), str(folder)]
        try:
            ran = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=TIME_LIMIT)
        except subprocess.TimeoutExpired as error:
            raise Refusal(f"{folder}: the import does not end within {TIME_LIMIT} s") from error
        if ran.returncode != 0:
            raise Refusal(ran.stderr.strip() or f"{folder}: the import ends the interpreter")
