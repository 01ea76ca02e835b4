"""What cobrapy's grammar makes of formula text that we have written."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import pairwise

from ...formula.notation import count_of, printable
from ..options import Options
from ..text.formula import with_lists
from ..text.tokens import AND_SIGNS, NAMES, Excerpt, Token, tokens
from .gene_rules import COBRAPY

GENE_RULE_FORMATS = ("cobra", "sbml", "rules")

Labelled = tuple[str | None, str]  # an id, if there is one, and the text of its rule

_LOOSE_AND_SIGNS = ("&&", "\\", *AND_SIGNS.replace("&", ""))
_THE_WORD_AND = re.compile(r"and\b(?<!\wand)")  # plain letters first, for a quick search
_ROW = re.compile(r'("(?:[^"]|"")*+"|[^,\t]*+)[,\t](.+)')
_LACKED = {
    "list": "has no thresholds",
    "not": "has no negation",
    "equals": "has no named gates",
    "true": "takes a constant for a gene",
    "false": "takes a constant for a gene",
}


def binds_otherwise(text: str) -> bool:
    """Whether the text is like `a and b | c`, in which cobrapy would bind the OR first."""
    if "|" not in text or not _may_have_a_loose_and(text):  # the text may be very long
        return False
    in_brackets = [set[str]()]  # the operators so far, in each bracket that is open
    for kind, word, _ in _tokens(text):
        if kind in ("open", "list"):
            in_brackets.append(set())
        elif kind == "close":
            in_brackets.pop()
        elif kind in ("comma", "equals"):
            in_brackets[-1].clear()
        elif kind in ("and", "or"):
            in_brackets[-1].add(COBRAPY.operators.get(word, kind))
            if in_brackets[-1] >= {"and", "tight or"}:
                return True
    return False


def _may_have_a_loose_and(text: str) -> bool:
    has_a_sign = any(sign in text for sign in _LOOSE_AND_SIGNS)
    return has_a_sign or _THE_WORD_AND.search(text.lower()) is not None


def rules_in_table(text: str) -> list[Labelled]:
    """The rules of a table that we wrote. The `csv` module would refuse a long cell."""
    rows = map(_ROW.fullmatch, text.split("\n")[1:])
    return [(_content(row[1]), _content(row[2])) for row in rows if row]


def notes_on_cobrapy(rules: Iterable[Labelled]) -> list[str]:
    """A note for each kind of thing in the rules that cobrapy would misread or refuse."""
    found: dict[str, list[str]] = {}
    for label, text in rules:
        place = "" if label is None else f" in {printable(label)}"
        for problem, example in _problems(text).items():
            found.setdefault(problem, []).append(example + place)
    notes = []
    for problem, (first, *others) in found.items():
        more = f", and {count_of(len(others), 'more rule')}" if others else ""
        notes.append(f"cobrapy {problem}, so it would not read {first}{more} as meant")
    return notes


def _problems(text: str) -> dict[str, str]:
    """Each problem of a rule, with its first example."""
    found: dict[str, str] = {}
    for before, token in pairwise([("start", "", 0), *_tokens(text)]):
        for problem, example in _problems_at(before, token):
            found.setdefault(problem, example)
    return found


def _problems_at(before: Token, token: Token) -> Iterator[tuple[str, str]]:
    kind, word, _ = token
    if kind in _LACKED:
        yield _LACKED[kind], repr(f"{word} of" if kind == "list" else word)
    elif kind == "quoted":
        yield "keeps quotes as part of a gene's name", f'"{printable(word)}"'
    elif kind == "name" and not _is_gene(word):
        yield "allows only some characters in a gene's name", repr(word)
    elif kind in ("and", "or") and word not in COBRAPY.operators:
        yield "has only 'and', 'or', & and | as operators", repr(word)
    kind_before, word_before, _ = before
    if kind_before in (*NAMES, "close") and kind in (*NAMES, "open"):
        yield "needs an operator between two genes", repr(f"{word_before} {word}")


def _is_gene(word: str) -> bool:
    """cobrapy makes an identifier of a name by escaping some signs, and Python normalizes it."""
    escaped = re.sub(r"^[0-9]|\W", "_", word)
    is_normal = unicodedata.is_normalized("NFKC", word)
    return re.fullmatch(COBRAPY.name, word) is not None and escaped.isidentifier() and is_normal


def _tokens(text: str) -> Iterator[Token]:
    return with_lists(list(tokens(Excerpt(text), Options())))


def _content(cell: str) -> str:
    return cell[1:-1].replace('""', '"') if cell.startswith('"') else cell
