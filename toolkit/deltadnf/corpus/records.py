"""The record of a corpus: one case with its confirmed answer. record.schema.json describes it."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass, fields

from deltadnf_oracle import Confirmed

from ..answers.decomposition import decompose
from ..answers.engine_answers import QUICK, reference_work
from ..formats.json_cases import components_in_json, names_in_json, sets_in_json
from ..formula.rows import Packed
from ..formula.subsets import minimal
from ..formula.terms import AnyTerms, Names, Terms
from ..support.errors import InputError, VerificationError

VERSION = 1
AFFORDABLE = 25 * QUICK  # for the reference, in steps, so that no clock decides what is written


@dataclass(frozen=True)
class Origin:
    family: str
    parameters: dict[str, int]
    seed: int | None


@dataclass(frozen=True)
class Record:
    """`terms` and `delta` are as a program is given them: in any order, perhaps with repeats."""

    id: str
    terms: Terms
    delta: Names
    partition: tuple[Names, ...]
    components: tuple[Terms, ...]
    tags: Names
    origin: Origin
    certificate: tuple[Names, ...]
    confirmed_by: Names

    @property
    def size(self) -> int:
        return len(self.terms) + sum(map(len, self.terms)) + len(self.delta)

    def line(self) -> str:
        return json.dumps({"version": VERSION} | vars(self) | {"origin": vars(self.origin)}) + "\n"

    def request(self) -> str:
        return json.dumps({"id": self.id, "terms": self.terms, "delta": self.delta}) + "\n"

    @staticmethod
    def from_json(value: object) -> Record:
        if not isinstance(value, dict):
            raise InputError("a record is a JSON object")
        if type(value.get("version")) is not int or value["version"] != VERSION:
            raise InputError(f"'version' must be {VERSION}; a later one needs a later deltadnf")
        keys = {"version", *(field.name for field in fields(Record))}
        if wrong := sorted(keys ^ value.keys()):
            raise InputError(
                f"the field {wrong[0]!r} is {'missing' if wrong[0] in keys else 'unknown'}"
            )
        origin = value["origin"]
        if not (
            isinstance(origin, dict)
            and origin.keys() == {"family", "parameters", "seed"}
            and isinstance(origin["family"], str)
            and isinstance(origin["parameters"], dict)
            and all(type(number) is int for number in origin["parameters"].values())
            and type(origin["seed"]) in (int, type(None))
        ):
            raise InputError("'origin' must have a family, whole-number parameters and a seed")
        return Record(
            id=str(value["id"]),
            terms=tuple(sets_in_json(value["terms"], "terms", numbers=False)),
            delta=names_in_json(value["delta"], "delta", numbers=False),
            partition=tuple(sets_in_json(value["partition"], "partition", numbers=False)),
            components=tuple(map(tuple, components_in_json(value["components"], numbers=False))),
            tags=names_in_json(value["tags"], "tags", numbers=False),
            origin=Origin(**origin),
            certificate=tuple(sets_in_json(value["certificate"], "certificate", numbers=False)),
            confirmed_by=names_in_json(value["confirmed_by"], "confirmed_by", numbers=False),
        )


def id_of(terms: AnyTerms, delta: Iterable[str]) -> str:
    """A name for a case that depends on its terms and Δ, and not on their order."""
    content = json.dumps([sorted(map(sorted, terms)), sorted(delta)], separators=(",", ":"))
    return hashlib.sha256(content.encode("ascii")).hexdigest()[:16]


def solved(terms: Terms, delta: Names, origin: Origin, tags: Iterable[str] = ()) -> Record:
    """The record of a case, once the oracle and, if it is affordable, the reference agree."""
    answer = decompose(terms, delta, "fast")
    assert isinstance(answer.verdict, Confirmed)  # with no time limit, anything else has raised
    formula, confirmed_by = Packed.of(terms), ["oracle"]
    if reference_work(formula, delta) <= AFFORDABLE:
        literal = decompose(terms, delta, "reference", verify=False)
        if (literal.partition, literal.components) != (answer.partition, answer.components):
            raise VerificationError(f"the engines disagree on {terms} with Δ = {delta}")
        confirmed_by.append("reference")
    facts = {
        "decomposable" if answer.decomposable else "indecomposable": True,
        "delta" if delta else "no-delta": True,
        "has-inessential": bool(answer.inessential),
        "has-redundant": len(minimal(formula.rows)) < len(formula.rows),
    }
    return Record(
        id=id_of(terms, delta),
        terms=terms,
        delta=delta,
        partition=answer.partition,
        components=answer.components,
        tags=tuple(sorted({origin.family, *tags, *filter(facts.get, facts)})),
        origin=origin,
        certificate=answer.verdict.clauses,
        confirmed_by=tuple(confirmed_by),
    )
