"""Reading formulas in the formats that people have them in. docs/formats.md describes each."""

from ..formula.case import BadRow, Case
from .options import Options
from .reading import FORMATS, Source, case_of, read, read_stream, read_text

__all__ = [
    "FORMATS",
    "BadRow",
    "Case",
    "Options",
    "Source",
    "case_of",
    "read",
    "read_stream",
    "read_text",
]
