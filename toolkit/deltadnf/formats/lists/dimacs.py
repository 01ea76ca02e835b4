"""DIMACS DNF: `p dnf VARIABLES TERMS`, and then the terms, each a run of literals and a 0."""

import json
import re
import sys
from collections.abc import Iterable

from ...formula.case import Case, changed
from ...formula.terms import is_name
from ...support.errors import InputError
from ..draft import Draft
from ..options import Options
from .problem_line import HEADER, data_lines

_NAME = re.compile(r'\s*c variable ([1-9][0-9]{0,17}) is (".*)')
_WEIGHT = re.compile(r"\s*w\s+-?[1-9][0-9]*\s+[-+.0-9][-+./0-9eE]*(?:\s+0)?\s*")
_LITERAL = re.compile(r"0|-?[1-9][0-9]{0,17}")
_SHOWN = 40  # characters of a word that a message quotes


def read_dimacs(text: str, options: Options) -> Case:
    data = data_lines(text)
    lines = [(number, line) for number, line in data if not _WEIGHT.fullmatch(line)]
    if len(lines) < len(data):
        options.remarks.append("the weights of literals play no part")
    first, line = lines[0] if lines else (1, "")
    header = HEADER.fullmatch(line)
    if header and header[1] == "cnf":
        raise InputError(
            f"line {first}: a 'p cnf' file lists clauses, and only 'p dnf' is read; "
            "write the clauses as formula text, such as (1 | 2) & (1 | 3)"
        )
    is_dnf_header = header and header[1] == "dnf"
    if not is_dnf_header and (not lines or line.lstrip().startswith("p")):
        raise InputError(f"line {first}: expected the header 'p dnf VARIABLES TERMS'")
    if header:
        terms, line_of = _terms(lines[1:], variables=int(header[2]))
    else:
        terms, line_of = _terms(lines, variables=None)
    used = set(map(abs, line_of))
    if header:
        if len(terms) != int(header[3]):
            raise InputError(
                f"line {first}: the header says {header[3]} terms, but there are {len(terms)}"
            )
        unused = int(header[2]) - len(used)
        if unused:
            variables_are = "variable is" if unused == 1 else "variables are"
            options.remarks.append(f"{unused:,} {variables_are} in no term")
    names = _names(text, used)
    if all(literal > 0 for literal in line_of):
        return Case([tuple(map(names.__getitem__, term)) for term in terms], read_as="dimacs")
    return changed(_signed_case(terms, line_of, names, options), read_as="dimacs")


def _signed_case(
    terms: list[list[int]], line_of: dict[int, int], names: dict[int, str], options: Options
) -> Case:
    """The case of terms in which some literal is negative."""
    draft = Draft(options)
    node = {}
    for literal, line in line_of.items():
        if literal > 0:
            node[literal] = draft.variable(names[literal])
        else:  # the place is for the error if the formula is not unate
            node[literal] = ~draft.variable(names[-literal], f"line {line}")
    products = [draft.all_of(node[literal] for literal in term) for term in terms]
    return draft.case(draft.any_of(products))


def _terms(
    lines: Iterable[tuple[int, str]], variables: int | None
) -> tuple[list[list[int]], dict[int, int]]:
    """The terms, and the line on which each literal first stands."""
    terms: list[list[int]] = []
    term: list[int] = []
    line_of: dict[int, int] = {}
    for number, line in lines:
        for word in re.findall(r"[^\s,;]+", line.partition("#")[0]):
            if not _LITERAL.fullmatch(word):
                raise InputError(f"line {number}: {word[:_SHOWN]!r} is no literal, such as 3 or -3")
            literal = int(word)
            if literal == 0:
                terms.append(term)
                term = []
            elif variables is not None and abs(literal) > variables:
                raise InputError(f"line {number}: {word!r} is no variable from 1 to {variables}")
            else:
                term.append(literal)
                line_of.setdefault(literal, number)
    if term:
        raise InputError(f"line {number}: the last term does not end with 0; is the file whole?")
    return terms, line_of


def _names(text: str, variables: set[int]) -> dict[int, str]:
    """The name that a comment gives each variable, or else its number."""
    given = _names_in_comments(text)
    owner = {sys.intern(str(x)): x for x in variables.difference(given)}
    for x, (number, name) in given.items():
        if x in variables and owner.setdefault(name, x) != x:
            raise InputError(f"line {number}: variable {owner[name]} is named {name!r} too")
    return {x: name for name, x in owner.items()}


def _names_in_comments(text: str) -> dict[int, tuple[int, str]]:
    """For each variable that a comment names, the line of that comment and the name."""
    given: dict[int, tuple[int, str]] = {}
    for number, line in enumerate(text.split("\n"), 1):
        comment = _NAME.match(line)
        if comment is None:
            continue
        try:
            name = json.loads(comment[2])
        except ValueError:
            name = None
        if not is_name(name):
            raise InputError(f"line {number}: the name must be one non-empty JSON string")
        _, first_name = given.setdefault(int(comment[1]), (number, name))
        if first_name != name:
            raise InputError(f"line {number}: variable {comment[1]} has another name already")
    return given
