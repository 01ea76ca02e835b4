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

_OPTIONAL_LISTS = ("components", "formulas", "inessential")
_OPTIONAL = (*_OPTIONAL_LISTS, "decomposable")
# Any other value of `by` is ignored, since a stored claim may name its author there.
_OPERATORS: dict[str, Operator] = {"and": "and", "or": "or"}


class Asked(NamedTuple):
    """What a claim says that the question was, if it says so."""

    delta: Names | None
    by: Operator | None


def fields_of(claim: Claim) -> list[str]:
    """The names of the fields that the claim has, all of which are judged."""
    return ["partition", *(key for key in _OPTIONAL if getattr(claim, key) is not None)]


def in_words(claim: Claim) -> str:
    """What is claimed, and what is not."""
    parts = [f"a partition of {count_of(len(claim.partition), 'block')}"]
    if claim.components is not None:
        parts.append(count_of(len(claim.components), "component"))
    if claim.formulas is not None:
        parts.append(count_of(len(claim.formulas), "formula"))
    if claim.inessential is not None:
        parts.append("inessential")
    if claim.decomposable is not None:
        parts.append("decomposable")
    absent = [key for key in _OPTIONAL_LISTS if getattr(claim, key) is None]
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
        return _claim_in(given), _asked_in(given)


def _claim_in(given: dict[str, object]) -> Claim:
    decomposable = given.get("decomposable")
    if decomposable is not None and not isinstance(decomposable, bool):
        raise InputError("decomposable must be true or false")
    partition = sets_in_json(given.get("partition"), "partition")
    components = None
    if "components" in given:
        components = components_in_json(given["components"])
    formulas = None
    if "formulas" in given:
        formulas = names_in_json(given["formulas"], "formulas", numbers=False)
    inessential = None
    if "inessential" in given:
        inessential = names_in_json(given["inessential"], "inessential")
    return Claim(partition, components, formulas, inessential, decomposable)


def _asked_in(given: dict[str, object]) -> Asked:
    delta = names_in_json(given["delta"], "delta") if "delta" in given else None
    by = _OPERATORS.get(str(given.get("by")).lower())
    return Asked(delta, by)
