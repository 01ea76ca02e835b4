"""The claimed answer that `verify` is given, as it stands in its file."""

import sys
from typing import NamedTuple

from ..formats import Options
from ..formats.lists.json_cases import (
    components_in_json,
    names_in_json,
    parse_json,
    refuse_near_keys,
    refuse_other_kind,
    sets_in_json,
)
from ..formats.sources.decoding import text_of
from ..formula.circuit import Operator
from ..formula.notation import count_of
from ..formula.terms import Names
from ..gate.claim import Claim
from ..support.errors import InputError, prefixed

_OPTIONAL = ("components", "formulas", "inessential", "decomposable")
# Any other value of `by` is ignored, since a stored claim may name its author there.
_OPERATORS: dict[str, Operator] = {"and": "and", "or": "or"}


class Asked(NamedTuple):
    """What a claim says that the question was, if it says so."""

    delta: Names | None
    by: Operator | None


def fields_of(claim: Claim) -> list[str]:
    """Those that are there to be judged."""
    return ["partition", *(key for key in _OPTIONAL if getattr(claim, key) is not None)]


def in_words(claim: Claim) -> str:
    parts, fields = [f"a partition of {count_of(len(claim.partition), 'block')}"], fields_of(claim)
    for key in fields[1:]:
        counted = key in ("components", "formulas")
        parts.append(count_of(len(getattr(claim, key)), key[:-1]) if counted else key)
    absent = [key for key in _OPTIONAL[:3] if key not in fields]
    return ", ".join(parts) + (f"; not claimed: {', '.join(absent)}" if absent else "")


def read_claim(path: str, limits: Options) -> tuple[Claim, Asked]:
    reading = Options(max_bytes=limits.max_bytes)
    with prefixed(f"{path}: "):
        with sys.stdin.buffer if path == "-" else open(path, "rb") as file:
            value = parse_json(text_of(file, reading))
        given = {"partition": value} if isinstance(value, list) else value
        if not isinstance(given, dict) or "partition" not in given:
            raise InputError("a claim is a JSON object with a 'partition'")
        given = {key: value for key, value in given.items() if value is not None}
        refuse_near_keys(given, ("delta", *_OPTIONAL))
        refuse_other_kind(given, limits.polynomial)
        if not isinstance(given.get("decomposable", False), bool):
            raise InputError("decomposable must be true or false")
        claim = Claim(
            sets_in_json(given.get("partition"), "partition"),
            components_in_json(given["components"]) if "components" in given else None,
            names_in_json(given["formulas"], "formulas", False) if "formulas" in given else None,
            names_in_json(given["inessential"], "inessential") if "inessential" in given else None,
            given.get("decomposable"),
        )
        delta = names_in_json(given["delta"], "delta") if "delta" in given else None
        return claim, Asked(delta, _OPERATORS.get(str(given.get("by")).lower()))
