"""JSON: a bare list of terms, a model, or a case or a certificate on each line."""

import json
import re
from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches

from ...formula.case import BadRow, Case, changed, variables_in
from ...formula.circuit import Operator
from ...formula.terms import Names, has_repeats, is_name, looks_like_matrix
from ...support.errors import InputError, at_line
from ..models.cobra import is_cobra, read_cobra
from ..name_doubts import matrix_doubt, padded_twins
from ..options import Options
from ..sources.decoding import COMMENT_LINE
from ..sources.opening import Opening
from .json_gates import case_of_gates
from .monomial_lists import refuse_other_format

_START = re.compile(r'\{\s*(\}|"(?:[^"\\]|\\.)*+"\s*:|"?\w+"?\s*:\s*\[|$)|\[\s*(\[|\]|\{|$)')
# A string, which is kept, or else a comment or a trailing comma.
_LOOSE = re.compile(r'("(?:[^"\\\n]|\\.)*+"?)|//.*|#.*|(?<=[^\s\[{,])\s*+,(?=\s*+[\]}])')
_READ_OF_A_CERTIFICATE = {"version", "names", "gates", "delta"}
_OTHERS_OF_A_CERTIFICATE = {"id", "by", "partition", "clauses", "diagrams", "splits"}
_LEAST_LIKENESS = 0.8  # by difflib's ratio, from 0 to 1, of a misspelt key to the right one
_SHOWN = 40  # characters of a value that a message quotes


def parse_json(text: str, first_line: int = 1) -> object:
    """The value of a JSON text. Comments and trailing commas are let through; repeated keys not."""
    try:
        try:
            return json.loads(text, object_pairs_hook=_without_repeats)
        except json.JSONDecodeError:
            for _ in range(2):  # a comment may hide that a comma is the last
                text = _LOOSE.sub(_blank_unless_a_string, text)
            return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        place = f"line {first_line + error.lineno - 1}, column {error.colno}"
        raise InputError(f"not JSON: {error.msg}", place=place) from None
    except RecursionError:
        problem = "the JSON nests far deeper than a case does"
        raise InputError(problem, place=f"line {first_line}") from None
    except ValueError as error:
        raise InputError(error, place=f"the JSON from line {first_line}") from None


def _blank_unless_a_string(match: re.Match[str]) -> str:
    """Blanks of the same length keep the places of errors right."""
    return match[1] or re.sub(r"[^\n]", " ", match[0])


def parse_strict_json(text: str, line: int) -> object:
    """The value of a line that other programs must be able to read too."""
    value = parse_json(text, line)
    try:
        json.loads(text)
    except json.JSONDecodeError as error:
        place = f"line {line}, column {error.colno}"
        raise InputError(f"not JSON: {error.msg}", place=place) from None
    return value


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    found: dict[str, object] = {}
    for key, value in pairs:
        if key in found:
            raise ValueError(f"the key {key!r} occurs twice")
        found[key] = value
    return found


def names_in_json(value: object, place: str, numbers: bool = True) -> Names:
    """A list of names. With `numbers`, a whole number stands for its digits."""
    if not isinstance(value, list):
        raise InputError(f"{place} must be a list of names, not {_sketch(value)}")
    for i, name in enumerate(value):
        if not (is_name(name) or (numbers and type(name) is int)):
            wanted = "a non-empty string" + (" or a whole number" if numbers else "")
            raise InputError(f"{place}[{i}] must be {wanted}, not {_sketch(name)}")
    return tuple(map(str, value))


def sets_in_json(value: object, place: str, numbers: bool = True) -> list[Names]:
    if not isinstance(value, list):
        raise InputError(f"{place} must be a list of lists of names, not {_sketch(value)}")
    return [names_in_json(names, f"{place}[{i}]", numbers) for i, names in enumerate(value)]


def components_in_json(value: object, numbers: bool = True) -> list[list[Names]]:
    if not isinstance(value, list):
        raise InputError(f"components must be a list of DNFs, not {_sketch(value)}")
    return [sets_in_json(terms, f"components[{i}]", numbers) for i, terms in enumerate(value)]


def refuse_near_keys(keys: Collection[str], optional: Iterable[str]) -> None:
    """Other keys are ignored, but not one that looks like an optional key misspelt."""
    absent = [key for key in optional if key not in keys]
    for key in keys:
        spelt_out = key.replace("Δ", "delta").lower()
        meant = get_close_matches(spelt_out, absent, cutoff=_LEAST_LIKENESS)
        if meant:
            raise InputError(f"the key {key!r} is not known (did you mean {meant[0]!r}?)")


def refuse_other_kind(value: Mapping[str, object], polynomial: bool) -> None:
    if value.get("kind") == "polynomial" and not polynomial:
        raise InputError("this says that it is about a polynomial, so it needs --polynomial")


def case_in_json(value: object, polynomial: bool = False, refuses: bool = True) -> Case:
    """Terms that look like a matrix raise a doubt.

    With `refuses`, they are an error if they are written as numbers and a row repeats one.
    """
    if isinstance(value, list):
        value = {"terms": value}
    keys = [key for key in ("terms", "sets") if isinstance(value, dict) and key in value]
    if not isinstance(value, dict) or len(keys) != 1:
        raise InputError("a JSON case is an object with either 'terms' or 'sets'")
    refuse_near_keys(value, ["delta"])
    refuse_other_kind(value, polynomial)
    if polynomial and value.get("delta") is None:  # as in a stored record
        value = value | {"delta": []}
    (key,) = keys
    terms = sets_in_json(value[key], key)
    notes = []
    if looks_like_matrix(terms):
        doubt = matrix_doubt(key)
        if refuses and has_repeats(terms) and not isinstance(value[key][0][0], str):
            raise InputError(doubt)
        notes.append(doubt)
    delta = names_in_json(value.get("delta", []), "delta")
    # Any other value of `by` is ignored, since a stored case may name its author there.
    by: Operator = "or" if str(value.get("by")).lower() == "or" else "and"
    return Case(terms, delta, _id_in(value), notes=tuple(notes), by=by)


def _id_in(value: Mapping[str, object]) -> str | None:
    return None if value.get("id") is None else str(value["id"])


def _case_or_certificate(value: object, options: Options) -> Case:
    """A certificate of version 1 is a case with more keys, but one of version 2 has gates."""
    if isinstance(value, dict) and _is_certificate_with_gates(value):
        return _case_in_certificate(value, options)
    case = case_in_json(value, options.polynomial, refuses=options.format == "auto")
    is_stored = isinstance(value, dict) and "version" in value  # its names are beyond doubt
    if options.as_is or is_stored:
        return case
    doubt = padded_twins(variables_in(case), "terms")
    return changed(case, notes=(*case.notes, doubt)) if doubt else case


def _is_certificate_with_gates(value: Mapping[str, object]) -> bool:
    if "terms" in value or "sets" in value:  # a case may have other keys, but not a second formula
        return "gates" in value and "clauses" in value
    return "gates" in value or value.get("version") == 2


def _case_in_certificate(value: Mapping[str, object], options: Options) -> Case:
    """The formula, Δ, operator and id. Judging the rest is the work of check_certificate.py."""
    if options.polynomial:
        raise InputError("a certificate with gates holds a formula, so it takes no --polynomial")
    if type(value.get("version")) is not int or value["version"] != 2:
        raise InputError("'version' must be 2 in a certificate with gates")
    unknown = value.keys() - _READ_OF_A_CERTIFICATE - _OTHERS_OF_A_CERTIFICATE
    if unknown:
        raise InputError(f"the key {min(unknown)!r} is not known in a certificate of version 2")
    missing = _READ_OF_A_CERTIFICATE - value.keys()
    if missing:
        raise InputError(f"the key {min(missing)!r} is missing from this certificate of version 2")
    names = names_in_json(value["names"], "names", numbers=False)
    delta = names_in_json(value["delta"], "delta", numbers=False)
    return case_of_gates(names, value["gates"], _operator_in(value), delta, _id_in(value), options)


def _operator_in(certificate: Mapping[str, object]) -> Operator:
    by = certificate.get("by", "and")
    if by not in ("and", "or"):
        raise InputError(f'by must be "and" or "or", not {_sketch(by)}')
    return "or" if by == "or" else "and"


def has_signature(opening: Opening) -> bool:
    return bool(_START.match(opening.start))


def read_json(text: str, options: Options) -> list[Case | BadRow]:
    lines = [
        (number, line)
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip() and not COMMENT_LINE.match(line)
    ]
    has_a_case_on_each_line = len(lines) > 1 and re.fullmatch(r"\s*\{.*\}\s*", lines[0][1])
    if not has_a_case_on_each_line:
        value = parse_json(text)
        if not is_cobra(value):
            return [_case_or_certificate(value, options)]
        if options.polynomial:
            refuse_other_format("cobra")
        return read_cobra(value, options)
    cases: list[Case | BadRow] = []
    for number, line in lines:
        try:
            cases.append(_case_or_certificate(parse_json(line, number), options))
        except InputError as error:
            cases.append(BadRow("", at_line(number, error)))
    return cases


def _sketch(value: object) -> str:
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "an object"
    return json.dumps(value, default=repr)[:_SHOWN]
