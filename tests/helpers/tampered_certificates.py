"""The lines of tampered_certificates.toml, for the tests of every certificate checker."""

import tomllib
from pathlib import Path
from typing import NamedTuple


class Tampered(NamedTuple):
    name: str
    line: str
    status: int
    says: str


def _changed(line, old, new):
    before, after = line.split(old)
    return before + new + after


_TABLE = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
VALID = _TABLE["valid"]
TAMPERED = [
    Tampered(f"{base}: {why}", _changed(VALID[base], c["old"], c["new"]), c["status"], c["says"])
    for base, changes in _TABLE["tampered"].items()
    for why, c in changes.items()
]
