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
    terms, line_of = _terms(lines[1:] if header else lines, int(header[2]) if header else None)
    used = set(map(abs, line_of))
    if header and len(terms) != int(header[3]):
        raise InputError(
            f"line {first}: the header says {header[3]} terms, but there are {len(terms)}"
        )
    if header and (unused := int(header[2]) - len(used)):
        options.remarks.append(
            f"{unused:,} {'variable is' if unused == 1 else 'variables are'} in no term"
        )
    names = _names(text, used)
    if min(line_of, default=1) > 0:
        return Case([tuple(map(names.__getitem__, term)) for term in terms], read_as="dimacs")
    draft = Draft(options)
    node = {x: draft.variable(names[abs(x)], f"line {n}" * (x < 0)) for x, n in line_of.items()}
    products = [draft.all_of(node[x] if x > 0 else ~node[x] for x in term) for term in terms]
    return changed(draft.case(draft.any_of(products)), read_as="dimacs")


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
                raise InputError(f"line {number}: {word[:40]!r} is no literal, such as 3 or -3")
            if not (literal := int(word)):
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
    given: dict[int, tuple[int, str]] = {}
    for number, line in enumerate(text.split("\n"), 1):
        if comment := _NAME.match(line):
            try:
                name = json.loads(comment[2])
            except ValueError:
                name = None
            if not is_name(name):
                raise InputError(f"line {number}: the name must be one non-empty JSON string")
            if given.setdefault(int(comment[1]), (number, name))[1] != name:
                raise InputError(f"line {number}: variable {comment[1]} has another name already")
    owner = {sys.intern(str(x)): x for x in variables.difference(given)}
    for x, (number, name) in given.items():
        if x in variables and owner.setdefault(name, x) != x:
            raise InputError(f"line {number}: variable {owner[name]} is named {name!r} too")
    return {x: name for name, x in owner.items()}
