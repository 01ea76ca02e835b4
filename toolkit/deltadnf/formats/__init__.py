"""Reading formulas in the formats that people have them in. docs/formats.md describes each."""

from ..formula.case import BadRow, Case
from .options import Options
from .python_values import Reading, Source, case_of, read
from .reading import read_stream, read_text
from .registry import FORMATS

__all__ = [
    "FORMATS",
    "BadRow",
    "Case",
    "Options",
    "Reading",
    "Source",
    "case_of",
    "read",
    "read_stream",
    "read_text",
]
