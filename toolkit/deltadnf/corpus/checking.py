"""Finding what is untrue in a record."""

import json
from functools import lru_cache

from .. import check_certificate
from ..answers.decomposition import decompose
from ..results.decomposition import Decomposition
from ..support.errors import InputError
from .generation import origins, specimens_of
from .records import FACTS, Origin, Record, confirmed_by_reference, facts_about, id_of
from .suites import catalogue


def fault_of(record: Record, history: bool = True) -> str | None:
    """What is untrue in a record, if anything is.

    With `history`, its origin and who confirmed it are checked too. They have no bearing on a
    program's answer.
    """
    if record.id != id_of(record.terms, record.delta, record.polynomial):
        return "the id is not that of the terms and Δ"
    try:
        answer = decompose(record.terms, record.delta, "fast", polynomial=record.polynomial)
        fault = _in_answer(record, answer) or _in_certificate(record) or _in_facts(record, answer)
        if fault is None and history:
            return _in_judges(record, answer) or _in_origin(record)
    except InputError as error:
        return str(error)
    return fault


def _in_answer(record: Record, answer: Decomposition) -> str | None:
    if sorted(map(sorted, record.partition)) != sorted(map(list, answer.partition)):
        return f"the partition is not the finest, which is {list(map(list, answer.partition))}"
    component_of = dict(zip(map(frozenset, answer.partition), answer.components, strict=False))
    if record.partition:
        expected = [component_of[frozenset(block)] for block in record.partition]
    else:
        expected = list(answer.components)  # with no block there is still one component
    if list(map(record.normal, record.components)) == expected:
        return None
    if record.polynomial:
        return "the components are not the factors"
    return "the components are not the reduced projections onto the blocks and Δ"


def _in_certificate(record: Record) -> str | None:
    if record.polynomial:  # it has none
        return None
    terms = set(map(frozenset, record.terms))
    variables = set[str]().union(*terms)
    blocks = list(map(list, record.partition))
    clauses = list(map(frozenset, record.certificate))
    try:
        check_certificate.check_partition(variables, list(record.delta), blocks)
        check_certificate.check_clauses(terms, list(map(frozenset, blocks)), clauses)
    except check_certificate.Invalid as reason:
        return f"the certificate fails: {reason}"
    return None


def _in_facts(record: Record, answer: Decomposition) -> str | None:
    true = facts_about(record.terms, answer, record.polynomial)
    return _in_tags(set(record.tags) & FACTS, true)


def _in_tags(given: set[str], true: set[str]) -> str | None:
    false = given - true
    if false:
        return f"the tag {min(false)!r} is false"
    missing = true - given
    if missing:
        return f"the tag {min(missing)!r} is missing"
    return None


def _in_judges(record: Record, answer: Decomposition) -> str | None:
    judges = record.confirmed_by
    if "oracle" not in judges or len(set(judges)) < len(judges):
        return "confirmed_by must name the oracle, and nobody twice"
    if "reference" not in judges:
        return None
    if not confirmed_by_reference(record.terms, answer, record.polynomial):
        return "confirmed_by names the reference, which is not run on a case this large"
    return None


def has_a_family(record: Record) -> bool:
    """Whether the record says that one of the families made it, so that it can be made again."""
    return record.origin.family in catalogue(record.polynomial).families


def _in_origin(record: Record) -> str | None:
    if not has_a_family(record):
        return None
    # An origin holds a dict, so it is passed as JSON, which the cache can hash.
    made = _made_by(json.dumps(vars(record.origin)), record.polynomial)
    if record.id not in made:
        return "its origin does not make this case"
    given = set(record.tags) - FACTS
    return None if given in made[record.id] else _in_tags(given, made[record.id][0])


@lru_cache(maxsize=16)
def _made_by(origin_in_json: str, polynomial: bool) -> dict[str, list[set[str]]]:
    """The ids of an origin's cases, each with the family's tags for every time that it comes up."""
    given = Origin(**json.loads(origin_in_json))
    (origin,) = origins(given.family, given.parameters, given.seed or 0, 1, polynomial)
    if origin.seed != given.seed:  # a seed for a family that takes none, or the reverse
        return {}
    made: dict[str, list[set[str]]] = {}
    for specimen in specimens_of(origin, polynomial):
        key = id_of(specimen.terms, specimen.delta, polynomial)
        made.setdefault(key, []).append({origin.family, *specimen.tags})
    return made
