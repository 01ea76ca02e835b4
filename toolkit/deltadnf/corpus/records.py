"""The record of a corpus: one case with its confirmed answer. record.schema.json describes it."""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass
from typing import Any

from deltadnf_oracle.verdicts import Confirmed, Verdict

from ..answers.decomposition import decompose, verify
from ..certificates.evidence import all_clauses
from ..engines.reference import QUICK, find_partition_work, reference_work
from ..formats.lists.json_cases import components_in_json, names_in_json, sets_in_json
from ..formula.polynomial import summed
from ..formula.rows import Packed
from ..formula.subsets import minimal
from ..formula.terms import AnyTerms, Names, Terms, canonical
from ..results.decomposition import Decomposition
from ..support.errors import InputError, VerificationError

VERSION = 1
POLYNOMIAL_VERSION = 3  # not 2, since a record is a certificate too, and 2 is that of a circuit
AFFORDABLE = 25 * QUICK  # for the reference, in steps, so that no clock decides what is written

# The tags that say what is true of a case. Its other tags come from its origin.
FACTS = frozenset({
    "decomposable", "indecomposable", "delta", "no-delta", "has-inessential", "has-redundant",
    "has-absorbable", "has-cancelling", "has-constant",
})  # fmt: skip

_JUDGES = ("oracle", "reference")
_CASE = ("id", "terms", "delta", "partition", "components", "tags", "origin")
_FIELDS = {
    VERSION: ("version", *_CASE, "certificate", "confirmed_by"),
    POLYNOMIAL_VERSION: ("version", "kind", *_CASE, "confirmed_by"),
}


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
    polynomial: bool = False

    @property
    def size(self) -> int:
        return len(self.terms) + sum(map(len, self.terms)) + len(self.delta)

    def line(self) -> str:
        version = POLYNOMIAL_VERSION if self.polynomial else VERSION
        values = vars(self) | {"version": version, "origin": vars(self.origin)}
        if self.polynomial:
            # Release 0.1.0 knows no `kind`. The null keeps it from reading the terms as a DNF.
            values |= {"kind": "polynomial", "delta": None}
        return json.dumps({key: values[key] for key in _FIELDS[version]}) + "\n"

    def request(self) -> str:
        return json.dumps({"id": self.id, "terms": self.terms, "delta": self.delta}) + "\n"

    def verdict(self, blocks: AnyTerms, components: Iterable[AnyTerms] | None = None) -> Verdict:
        """The verdict on an answer to this case."""
        return verify(self.terms, self.delta, blocks, components, polynomial=self.polynomial)

    def has_components(self, components: Iterable[Sequence[Names]]) -> bool:
        """Whether these are the record's components, in any order."""
        return sorted(map(self.normal, components)) == sorted(map(self.normal, self.components))

    def normal(self, component: Sequence[Names]) -> Terms:
        """A component in canonical order. Repeats mean nothing in a DNF, but do in a polynomial."""
        if self.polynomial:
            return tuple(sorted(tuple(sorted(monomial)) for monomial in component))
        return canonical(component)

    @staticmethod
    def from_json(value: object) -> Record:
        if not isinstance(value, dict):
            raise InputError("a record is a JSON object")
        if type(value.get("version")) is not int or value["version"] not in _FIELDS:
            raise InputError(
                f"'version' must be {VERSION}, or {POLYNOMIAL_VERSION} for a polynomial; "
                "a later one needs a later deltadnf"
            )
        _check_fields(value.keys(), set(_FIELDS[value["version"]]))
        polynomial = value["version"] == POLYNOMIAL_VERSION
        if polynomial:
            if (value["kind"], value["delta"]) != ("polynomial", None):
                raise InputError("in this version 'kind' must be \"polynomial\", and 'delta' null")
            value = value | {"delta": [], "certificate": []}
        if not (isinstance(value["id"], str) and re.fullmatch("[0-9a-f]{16}", value["id"])):
            raise InputError("'id' must be a string of 16 hex digits")
        if value["components"] == []:
            raise InputError("'components' must have at least one member")
        judges = names_in_json(value["confirmed_by"], "confirmed_by", numbers=False)
        if not set(judges) <= set(_JUDGES):
            raise InputError(f"'confirmed_by' may hold only {' and '.join(_JUDGES)}")
        origin: Any = value["origin"]
        if not _is_origin(origin):
            raise InputError("'origin' must have a family, whole-number parameters and a seed")
        return Record(
            id=value["id"],
            terms=tuple(sets_in_json(value["terms"], "terms", numbers=False)),
            delta=names_in_json(value["delta"], "delta", numbers=False),
            partition=tuple(sets_in_json(value["partition"], "partition", numbers=False)),
            components=tuple(map(tuple, components_in_json(value["components"], numbers=False))),
            tags=names_in_json(value["tags"], "tags", numbers=False),
            origin=Origin(**origin),
            certificate=tuple(sets_in_json(value["certificate"], "certificate", numbers=False)),
            confirmed_by=judges,
            polynomial=polynomial,
        )


def _check_fields(given: Set[str], expected: Set[str]) -> None:
    wrong = expected ^ given
    if wrong:
        field = min(wrong)
        fault = "missing" if field in expected else "unknown"
        raise InputError(f"the field {field!r} is {fault}")


def _is_origin(value: object) -> bool:
    if not isinstance(value, dict) or value.keys() != {"family", "parameters", "seed"}:
        return False
    parameters = value["parameters"]
    has_family = isinstance(value["family"], str)
    has_parameters = isinstance(parameters, dict) and all(
        type(number) is int for number in parameters.values()
    )
    has_seed = value["seed"] is None or type(value["seed"]) is int
    return has_family and has_parameters and has_seed


def id_of(terms: AnyTerms, delta: Iterable[str], polynomial: bool = False) -> str:
    """A name for a case that depends on its kind, terms and Δ, and not on their order."""
    case = [sorted(map(sorted, terms)), "polynomial" if polynomial else sorted(delta)]
    text = json.dumps(case, separators=(",", ":"))
    return hashlib.sha256(text.encode("ascii")).hexdigest()[:16]


def solved(
    terms: Terms, delta: Names, origin: Origin, tags: Iterable[str] = (), polynomial: bool = False
) -> Record:
    """The record of a case, once the oracle and, if it is affordable, the reference agree."""
    answer = decompose(terms, delta, "fast", polynomial=polynomial)
    assert isinstance(answer.verdict, Confirmed)  # with no time limit, anything else has raised
    by_reference = confirmed_by_reference(terms, answer, polynomial)
    return Record(
        id=id_of(terms, delta, polynomial),
        terms=terms,
        delta=delta,
        partition=answer.partition,
        components=answer.components,
        tags=tuple(sorted({origin.family, *tags, *facts_about(terms, answer, polynomial)})),
        origin=origin,
        certificate=all_clauses(answer.verdict),
        confirmed_by=_JUDGES if by_reference else ("oracle",),
        polynomial=polynomial,
    )


def confirmed_by_reference(terms: Terms, answer: Decomposition, polynomial: bool) -> bool:
    """Whether the reference is affordable. If so it is run, and must give this answer."""
    delta = answer.delta
    if polynomial:
        work = find_partition_work(summed(terms))
    else:
        work = reference_work(Packed.of(terms), delta)
    if work > AFFORDABLE:
        return False
    literal = decompose(terms, delta, "reference", verify=False, polynomial=polynomial)
    if (literal.partition, literal.components) != (answer.partition, answer.components):
        raise VerificationError(f"the engines disagree on {terms} with Δ = {delta}")
    return True


def facts_about(terms: Terms, answer: Decomposition, polynomial: bool) -> set[str]:
    """Those of the tags in FACTS that are true of a case."""
    facts = {"decomposable" if answer.decomposable else "indecomposable"}
    if answer.inessential:
        facts.add("has-inessential")
    if polynomial:
        monomials = summed(terms)
        if _one_contains_another(canonical(monomials)):
            facts.add("has-absorbable")
        if len(monomials) < len(terms):
            facts.add("has-cancelling")
        if () in monomials:
            facts.add("has-constant")
    else:
        facts.add("delta" if answer.delta else "no-delta")
        if _one_contains_another(terms):
            facts.add("has-redundant")
    return facts


def _one_contains_another(terms: Terms) -> bool:
    rows = Packed.of(terms).rows
    return len(minimal(rows)) < len(rows)
