"""Formula text, such as `x & (a | b)`, or several lines that each define a gate."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ..formula.case import Case
from ..formula.circuit import Circuit
from .draft import nested
from .formula_doubts import doubts
from .options import Options
from .parser import Parser
from .polynomial_text import read_polynomial
from .tokens import LABEL, NAMES, Excerpt, Token, tokens

_MATH = re.compile(r"(?s)\s*(\$\$?|\\[\[(])(?P<inside>[^$]*?)(\$\$?|\\[\])])\s*")
_COMMENTS = re.compile(r"\A(?:\s*+(?:#|//|%).*)*+")
_WHOLE_NUMBER = re.compile("[0-9]{1,1000}")


def read_formula(
    source: Excerpt, options: Options, line_is_term: bool = False, whole_input: bool = True
) -> Case:
    """With `line_is_term`, a line break between two operands means OR."""
    source = _without_wrapping(source, options) if whole_input else source
    if options.polynomial:
        return read_polynomial(source, options, line_is_term, whole_input)
    found = list(with_lists(list(tokens(source, options))))
    parser = Parser(source, options, found, line_is_term)
    circuit = parser.draft.circuit(parser.top(whole_input))
    plain = all(kind not in ("list", "equals") for kind, _, _ in found)
    terms = circuit.as_terms() if plain else None
    notes = () if options.as_is else doubts(source, found, parser.gaps, options, whole_input)
    formula = nested(circuit, options) if terms is None else terms
    return Case(formula, notes=tuple(notes), _style=parser.style(), _negation=parser.negation())


def _without_wrapping(source: Excerpt, options: Options) -> Excerpt:
    """The text with blanks in place of a label before it and of LaTeX's dollars round it."""
    text = source.text
    if math := _MATH.fullmatch(text):
        text = " " * math.start("inside") + math["inside"]
    start = len(text) - len(_COMMENTS.sub("", text, count=1))
    if (label := LABEL.match(text, start)) and "\n" not in label["label"]:
        options.remarks.append(f"{label['label']!r} is its label")
        text = text[:start] + re.sub(".", " ", label[0]) + text[label.end() :]
    return replace(source, text=text)


def circuit_in(source: Excerpt, options: Options) -> Circuit:
    """The gates as they are written, with no label, no doubts and no demand to be unate."""
    parser = Parser(source, options, list(with_lists(list(tokens(source, options)))), False)
    return parser.draft.as_written(parser.top(True))


def with_lists(found: list[Token]) -> Iterator[Token]:
    """The tokens, with one `list` for each `And(`, `Or(` or `2 of (`, and one for each weight."""
    i, previous, in_threshold = 0, ("start", "", 0), [False]
    while i < len(found):
        token, step = found[i], 1
        kind, text, offset = token
        after_operand = previous[0] in (*NAMES, "true", "false", "close")
        if kind in ("and", "or") and found[i + 1 : i + 2] == [("open", "(", offset + len(text))]:
            doubled = previous[0] in ("and", "or") and previous[1].isalpha()
            if text.isalpha() and not after_operand and not doubled:
                token, step = ("list", kind, offset), 2
        elif kind == "name" and i + 2 < len(found) and found[i + 1][0] == "name":
            word, then = found[i + 1][1], found[i + 2][0]
            if then == "open" and word.lower() == "of" and _WHOLE_NUMBER.fullmatch(text):
                token, step = ("list", text, offset), 3
            elif text == "weight" and in_threshold[-1] and after_operand:
                if then in ("comma", "close") and _WHOLE_NUMBER.fullmatch(word):
                    token, step = ("weight", word, offset), 2
                else:
                    token = "stray", text, offset
        if token[0] in ("open", "list"):
            in_threshold.append(step == 3)
        elif kind == "close" and len(in_threshold) > 1:
            in_threshold.pop()
        yield (previous := token)
        i += step
