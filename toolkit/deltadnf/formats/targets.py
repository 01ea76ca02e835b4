"""The formats that can be written. The command line lists them without loading any writer."""

from typing import NamedTuple


class Target(NamedTuple):
    suffix: str
    reader: str  # the --format that reads one formula back
    holds_tables: bool


TARGETS = {
    "dnf": Target(".txt", "formula", True),
    "formula": Target(".txt", "formula", True),
    "terms": Target(".txt", "terms", False),
    "csv": Target(".csv", "terms", True),
    "json": Target(".json", "json", True),
    "mef": Target(".xml", "mef", False),
    "dimacs": Target(".dimacs", "dimacs", False),
}
