"""Writing formula text, with the operators that the input had."""

from collections.abc import Iterator
from functools import partial

from ...formula.case import Case
from ...formula.circuit import with_negations_pushed_down
from ...formula.literals import with_every_name_used
from ...formula.notation import as_text, literal_count
from ..options import Options
from ..text.formula import with_lists
from ..text.tokens import Excerpt, tokens


def formula_texts(case: Case, _to: str, _notes: list[str]) -> Iterator[str]:
    for quoted in (False, True):
        yield write_formula(case, quoted) + "\n"


def write_formula(case: Case, quoted: bool = False) -> str:
    """With `quoted`, every name stands in quotes, which leaves the reader nothing to doubt."""
    formula = case._formula
    if formula.is_nested:
        # Negations read best on variables, unless that repeats a gate which has a name.
        given = formula.as_named_circuit()
        forms = with_negations_pushed_down(given), given
        shortest = min(forms, key=partial(literal_count, style=case._style))
        circuit = with_every_name_used(shortest)
        text = as_text(circuit, case._style, reserved=formula.gate_names)
    else:
        text = formula.text(case._style)
    if quoted or case._negation != "~":
        return "".join(_respelt(text, quoted, case._negation))
    return text


def _respelt(text: str, quoted: bool, negation: str) -> Iterator[str]:
    """The pieces of the text, with this sign or word for NOT, and with its names `quoted`."""
    end = 0
    for kind, word, offset in with_lists(list(tokens(Excerpt(text), Options()))):
        if kind == "not" or (kind == "name" and quoted):
            yield text[end:offset]
            if kind == "name":
                yield f'"{word}"'
            elif negation[-1].isalpha():
                yield negation + " "
            else:
                yield negation
            end = offset + len(word)
    yield text[end:]
