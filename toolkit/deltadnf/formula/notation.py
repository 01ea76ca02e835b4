"""Writing names and formulas: as text that reads back the same, and as LaTeX."""

import re
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import cache

from .expression import Expression, Operator, fold, names_in

KEYWORDS = frozenset({"and", "or", "not", "true", "false"})
UNSUPPORTED_OPERATORS = frozenset({"xor", "xnor", "nand", "nor", "implies", "iff"})

_PLAIN = re.compile(r"\w[\w.\-<>\[\]:/'@$%]*")


@dataclass(frozen=True)
class Style:
    """How the operators and constants are spelt."""

    conjunction: str = " & "
    disjunction: str = " | "
    true: str = "true"
    false: str = "false"


DEFAULT_STYLE = Style()
_LATEX = Style(r" \, ", r" \vee ", r"\top", r"\bot")


def printable(text: str) -> str:
    """The text with every character that could steer a terminal written as an escape."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else _escape(ord(c)) for c in text)


def _escape(code: int) -> str:
    return f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}"


def spelt(name: str, others: Collection[str] = ()) -> str:
    """The name as formula text has it, in quotes where need be, when `others` are beside it."""
    negated = name.startswith("~") and name[1:] not in others
    if is_plain(name[1:] if negated else name):
        return name
    quoted = '"' + printable(name.replace("\\", "\\\\").replace('"', '\\"')) + '"'
    # A line that starts so is a comment as a spreadsheet saves it.
    return re.sub('^"# ', r'"#\\u0020', quoted)


def is_plain(name: str) -> bool:
    """Whether the name is written with no quotes."""
    return (
        _PLAIN.fullmatch(name) is not None
        and name.lower() not in KEYWORDS | UNSUPPORTED_OPERATORS
        and "->" not in name
        and name.count("[") == name.count("]")
        and any(map(str.isalnum, name))
    )


def braces(names: Iterable[str]) -> str:
    return "{" + ", ".join(map(spelt, names)) + "}"


def count_of(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + ("" if number == 1 else "s")


def as_text(expression: Expression, style: Style = DEFAULT_STYLE) -> str:
    names = names_in(expression)
    return _written(expression, style, cache(lambda name: spelt(name, names)))


def as_latex(expression: Expression) -> str:
    return _written(expression, _LATEX, latex_name)


def latex_name(name: str) -> str:
    if match := re.fullmatch(r"([A-Za-z])([0-9]*)", name):
        return match[1] + (f"_{{{match[2]}}}" if match[2] else "")
    special = {"\\": r"\backslash{}", "~": r"{\sim}", "^": r"{\wedge}", " ": r"\ "}
    special |= {"<": r"{\lt}", ">": r"{\gt}", "-": r"\text{-}"} | {c: "\\" + c for c in "{}_#$%&"}
    return r"\mathrm{" + "".join(special.get(c, c) for c in printable(name)) + "}"


def _written(expression: Expression, style: Style, spell: Callable[[str], str]) -> str:
    # Each value is a text and its outermost operator, if it has one.
    def node(
        operator: Operator, operands: list[tuple[str, Operator | None]]
    ) -> tuple[str, Operator | None]:
        if not operands:
            return (style.true if operator == "and" else style.false), None
        # Among words, as gene rules are written, a conjunction is bracketed too.
        bracketed = {"or", "and"} if style.disjunction.strip().isalpha() else {"or"}
        texts = (f"({text})" if inner in bracketed else text for text, inner in operands)
        return (style.conjunction if operator == "and" else style.disjunction).join(texts), operator

    return fold(expression, lambda name: (spell(name), None), node)[0]
