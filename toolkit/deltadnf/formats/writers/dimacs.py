"""Writing DIMACS DNF."""

import json
import re
from collections.abc import Iterator

from ...formula.case import Case
from ...formula.formula import Listed
from ...formula.literals import negations_among
from ...formula.terms import variables_of


def dimacs_texts(case: Case, _to: str, _notes: list[str]) -> Iterator[str]:
    yield write_dimacs(case.terms)


def write_dimacs(terms: Listed) -> str:
    """Comments name the variables, unless their names are the numbers from 1 on."""
    names = variables_of(terms)
    negated = negations_among(names)
    variables = sorted({negated.get(name, name) for name in names})
    numbers = [str(i) for i in range(1, len(variables) + 1)]
    if set(variables) == set(numbers):
        variables = numbers  # so that each keeps its number, though "10" is sorted before "2"
    number = dict(zip(variables, numbers, strict=True))
    literal = {x: "-" + number[negated[x]] if x in negated else number[x] for x in names}
    lines = [f"c variable {i} is {_in_a_comment(x)}" for x, i in number.items() if x != i]
    lines.append(f"p dnf {len(variables)} {len(terms)}")
    lines += (" ".join([*map(literal.__getitem__, term), "0"]) for term in terms)
    return "\n".join(lines) + "\n"


def _in_a_comment(name: str) -> str:
    """The name as a JSON string, with the `n` of any `cnf` or `dnf` escaped.

    Some programs, such as drat-trim, look for the words of the header in comments too.
    """
    return re.sub("(?<=[cd])nf", r"\\u006ef", json.dumps(name))
