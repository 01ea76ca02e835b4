"""Fault trees in the Galileo format, as Storm and DFTCalc write it, if their gates are static."""

import math
import re
from collections.abc import Iterable, Iterator, Set
from functools import partial
from typing import NamedTuple

from ...formula.case import BadRow, Case
from ...formula.descriptions import Descriptions
from ...formula.notation import first_few
from ...formula.probabilities import Element, Expression, Probabilities
from ...support.errors import InputError
from ..doubts import Doubt
from ..draft import Draft
from ..gate_count import GateCount, chooses_tops
from ..options import Options
from ..sources.opening import Opening
from ..tops import as_rows

SIGNATURE = re.compile(
    r"""(?imx) (?: ^ | ; | \*/ ) [ \t]*+
    (?: toplevel (?: [ \t]*+ "[^"\n]*+" \s*+ (?: ; | ^ ) | \s++ [^\s;,|&*+]++ \s*+ ; )
      | "[^"\n]++" [ \t]++ (?: lambda | prob ) = [^\s;"]++ (?: [ \t]++ \w++ = [^\s;"]++ )*+ ; )"""
)
_TOKEN = re.compile(
    r"""(?sx) (?P<blank> \s++ | //[^\n]*+ | \#(?!\d)[^\n]*+ | %(?!\S)[^\n]*+ | /\*.*?\*/ )
    | "(?P<quoted> [^"\n]++ )"
    | (?P<bare> [;=] | (?: [^\s;="“”/] | /(?![/*]) )++ )
    | (?P<stray> . )"""
)
_STATIC = re.compile(r"and|or|vot(?P<votes>[0-9]{1,9})|(?P<k>[0-9]{1,9})of(?P<n>[0-9]{1,9})")
_DYNAMIC = re.compile(r"(?:pand|por)(?:[-_<].*)?|[wch]sp|spare|[fpr]dep|seq|sand|mutex")
_NUMERICAL = {"lambda", "prob", "dorm", "repair", "phases", "rate", "shape", "mean", "stddev"}
_ARITHMETIC = "+-*/^(),"


class _Token(NamedTuple):
    """`word` is what it says as a keyword, and is empty for a name in quotes."""

    text: str
    word: str
    line: int

    @property
    def place(self) -> str:
        return f"line {self.line}"

    @property
    def is_gate_type(self) -> bool:
        return bool(self.word and (_STATIC.fullmatch(self.word) or _DYNAMIC.fullmatch(self.word)))


def has_signature(opening: Opening) -> bool:
    return any(map(SIGNATURE.search, opening.ends))


def read_galileo(text: str, options: Options) -> list[Case | BadRow]:
    draft = Draft(options)
    tops: dict[str, int] = {}
    gates: list[str] = []
    events: list[tuple[_Token, dict[str, str]]] = []
    statements = list(_counted(_statements(text), options))
    defined = {first.text for first, *rest in statements if not _is_directive(first, rest)}
    for first, *rest in statements:
        if _is_directive(first, rest):
            if len(rest) != 1:
                raise InputError(f"{first.place}: {first.word} takes one name, and then ';'")
            if first.word == "toplevel":
                if tops:
                    raise InputError(f"{first.place}: a second toplevel")
                tops[rest[0].text] = draft.reference(_name(rest[0], defined), first.place)
        elif _is_basic_event(rest):
            events.append((first, _attributes(rest)))
            draft.define(_name(first, defined), draft.variable(first.text), first.place)
        else:
            gates.append(_name(first, defined))
            draft.define(first.text, _gate(first, rest, defined, draft), first.place)
    _check_attributes(events, options)
    given = {event.text: _probability(attributes) for event, attributes in events if attributes}
    tree = partial(draft.tree, probabilities=Probabilities(given), descriptions=Descriptions())
    if options.every_top:
        tops |= draft.tops(gates)
        if tops:
            return as_rows(tops.items(), tree)
    if options.output is not None:
        return [tree(draft.top(gates))]
    if not tops:
        raise InputError("there is no toplevel; add one, or choose a gate with --select")
    (top,) = tops.values()
    return [tree(top)]


def _statements(text: str) -> Iterator[list[_Token]]:
    line = 1
    tokens: list[_Token] = []
    for match in _TOKEN.finditer(text):
        if match.lastgroup == "blank":
            line += match[0].count("\n")
        elif match.lastgroup == "quoted":
            tokens.append(_Token(match["quoted"], "", line))
        elif match.lastgroup == "stray":
            if match[0] == "/":
                raise InputError(f"line {line}: a comment is not closed")
            raise InputError(f'line {line}: a name needs a straight quote (") at each end')
        elif match[0] != ";":
            tokens.append(_Token(match[0], match[0].lower(), line))
        elif tokens:
            yield tokens
            tokens = []
    if tokens:
        raise InputError(f"{tokens[-1].place}: expected ';' after {tokens[-1].text!r}")


def _counted(statements: Iterable[list[_Token]], options: Options) -> Iterator[list[_Token]]:
    count = GateCount(options, applies=not chooses_tops(options))
    for statement in statements:
        if len(statement) > 2 and statement[1].is_gate_type:
            count.add(statement[0].place)
        yield statement


def _is_directive(first: _Token, rest: list[_Token]) -> bool:
    """Whether `toplevel` or `param` starts a statement that does not define that name."""
    defines = len(rest) > 1 and (rest[0].is_gate_type or rest[1].word == "=")
    return first.word in ("toplevel", "param") and not defines


def _is_basic_event(rest: list[_Token]) -> bool:
    """Whether the name that is defined is followed by nothing, or by `key=value`."""
    if not rest:
        return True
    return len(rest) > 1 and rest[1].word == "=" and not rest[0].is_gate_type


def _name(token: _Token, defined: Set[str] = frozenset()) -> str:
    """A keyword is a name like any other, if the file defines it."""
    is_keyword = token.word == "toplevel" or token.is_gate_type
    if token.word == "=" or (is_keyword and token.text not in defined):
        raise InputError(
            f"{token.place}: {token.text!r} is no name that the file defines; is a ';' missing?"
        )
    return token.text


def _gate(name: _Token, rest: list[_Token], defined: Set[str], draft: Draft) -> int:
    kind, *children = rest
    about = f"{kind.place}: {name.text!r}"
    if _DYNAMIC.fullmatch(kind.word):
        raise InputError(f"{about} is a dynamic gate, {kind.text}; only static trees are read")
    static = _STATIC.fullmatch(kind.word)
    if static is None:
        raise InputError(f"{about} has the type {kind.text!r}, and not and, or, KofN or votK")
    inputs = [draft.reference(_name(child, defined), child.place) for child in children]
    if kind.word == "and":
        quota = len(inputs)
    elif kind.word == "or":
        quota = 1
    else:
        quota = int(static["votes"] or static["k"])
    miscounts_inputs = static["n"] is not None and int(static["n"]) != len(inputs)
    if not 1 <= quota <= len(inputs) or miscounts_inputs:
        raise InputError(f"{about} cannot be {kind.text} with {len(inputs)} inputs")
    if kind.word == "and":
        return draft.all_of(inputs)
    if kind.word == "or":
        return draft.any_of(inputs)
    return draft.at_least(quota, inputs, place=kind.place)


def _attributes(tokens: list[_Token]) -> dict[str, str]:
    """Each `key=value`. A value goes on past a space only next to a sign of arithmetic."""
    values: dict[str, list[str]] = {}
    value: list[str] | None = None  # the pieces of the latest value; None before the first key
    next_words = [*(token.word for token in tokens[1:]), ""]
    for token, next_word in zip(tokens, next_words, strict=False):
        awaits_value = value == []
        if token.word == "=" and awaits_value:
            continue
        is_new_key = next_word == "=" and token.word and token.word not in values
        if is_new_key and not awaits_value:
            _name(token)  # which refuses a keyword
            value = []
            values[token.word] = value
        elif value is not None and (awaits_value or _continues(value[-1], token.text)):
            value.append(token.text)
        else:
            raise InputError(f"{token.place}: {token.text!r} is not expected; is a ';' missing?")
    if value == []:
        raise InputError(f"{tokens[-1].place}: expected a value after '='")
    return {key: " ".join(value) for key, value in values.items()}


def _continues(piece: str, next_piece: str) -> bool:
    return piece[-1] in _ARITHMETIC or next_piece[0] in _ARITHMETIC


def _check_attributes(events: list[tuple[_Token, dict[str, str]]], options: Options) -> None:
    """Note the attributes that may change the logic in another tool. Here none ever does."""
    doubts: dict[str, list[_Token]] = {}
    for event, attributes in events:
        for key, value in attributes.items():
            number = _number(value)
            if key == "repl" and number != 1:
                raise InputError(
                    f"{event.place}: repl={value} makes {event.text!r} several events; "
                    "give each a name of its own"
                )
            if (key, number) in (("prob", 0), ("prob", 1), ("lambda", 0)):
                doubt = "events that never or always fail are kept as variables"
            elif key not in _NUMERICAL and key != "repl":
                doubt = f"the attribute {key!r} is not applied"
            else:
                continue
            doubts.setdefault(doubt, []).append(event)
    for doubt, found in doubts.items():
        problem = f"{doubt}: {first_few([event.text for event in found])}"
        options.notes.append(Doubt(found[0].place, problem, confirmed_by=()))


def _probability(attributes: dict[str, str]) -> Expression | None:
    """A constant, or a constant rate with or without repair, as Open-PSA MEF writes it."""
    # In a static tree no event is ever dormant.
    numbers = {key: _number(x) for key, x in attributes.items() if key not in ("dorm", "repl")}
    if "repair" in numbers and 0 in (numbers["repair"], numbers.get("lambda")):
        del numbers["repair"]  # it has no effect, and SCRAM's GLM needs a failure rate above 0
    if not all(x is not None and 0 <= x < math.inf for x in numbers.values()):
        return None
    floats = {key: Element(1, "float", {"value": repr(x)}) for key, x in numbers.items()}
    time = Element(1, "system-mission-time", {})
    match sorted(numbers):
        case ["prob"] if float(attributes["prob"]) <= 1:
            return (floats["prob"]._replace(depth=0),)
        case ["lambda"]:
            return Element(0, "exponential", {}), floats["lambda"], time
        case ["lambda", "repair"]:
            on_demand = Element(1, "float", {"value": "0"})
            return Element(0, "GLM", {}), on_demand, floats["lambda"], floats["repair"], time
    return None


def _number(value: str) -> float | None:
    try:
        return float(value)
    except ValueError:
        return None
