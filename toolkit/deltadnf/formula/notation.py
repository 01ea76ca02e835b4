"""Writing names and formulas: as text that reads back the same, and as LaTeX."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, replace
from itertools import chain, count, islice

from .circuit import Circuit, Gate, position
from .ordering import natural_names
from .terms import variables_of

KEYWORDS = frozenset({"and", "or", "not", "true", "false"})
UNSUPPORTED_OPERATORS = frozenset({"xor", "xnor", "nand", "nor", "implies", "iff"})

_QUOTED_WORDS = KEYWORDS | UNSUPPORTED_OPERATORS | {"of", "weight"}
_LONGEST_REPEATED = 12  # literals of a shared gate that is written out at each use, not named
_LONGEST_REPEATED_IN_ONE_LINE = 10_000
_NAMES_SHOWN = 8
_DEEPEST = 2000  # brackets in one line of text

_PLAIN = re.compile(r"\w[\w.\-<>\[\]:/'@$%]*")


@dataclass(frozen=True)
class Style:
    """How the operators and constants are spelt."""

    conjunction: str = " & "
    disjunction: str = " | "
    true: str = "true"
    false: str = "false"
    negation: str = "~"
    threshold: str = "{} of ({})"
    weighted: str = "{} weight {}"
    beside: frozenset[str] = frozenset()  # each x for which `~x` is a name, and not its negation
    one_line: bool = False  # as in a cell of a table: a shared gate is repeated, and gets no name
    taken: frozenset[str] = frozenset()  # the variables of the whole, which no gate may be called

    def among(self, variables: Set[str]) -> "Style":
        """The style for a part of a formula that has these variables."""
        beside = frozenset(x[1:] for x in variables if x[0] == "~" and x[1:] in variables)
        return replace(self, beside=beside, taken=frozenset(x.lstrip("~") for x in variables))

    @property
    def is_worded(self) -> bool:
        """Among words, as gene rules are written, a conjunction is bracketed wherever it stands."""
        return self.disjunction.strip().isalpha()

    @property
    def brackets_products(self) -> bool:
        """Whether a conjunction is bracketed in a disjunction.

        In the rules of a model, `|` binds tighter than any written AND but `&`.
        """
        is_loose = self.conjunction.strip() not in ("&", "")
        return self.is_worded or (is_loose and self.disjunction.strip() == "|")


DEFAULT_STYLE = Style()
_LATEX = Style(
    r" \, ", r" \vee ", r"\top", r"\bot", r"\neg ", r"{} \text{{ of }} ({})", r"{1} \times {0}"
)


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
        and name.lower() not in _QUOTED_WORDS
        and "->" not in name
        and not name.endswith(":")
        and name.count("[") == name.count("]")
        and any(map(str.isalnum, name))
    )


def braces(names: Iterable[str]) -> str:
    return "{" + ", ".join(map(spelt, natural_names(names))) + "}"


def printed_delta(delta: Collection[str]) -> str:
    """It is never shortened, so that it can be pasted into a command."""
    return f"Δ = {braces(delta)}" if delta else "Δ = ∅"


def first_few(names: Collection[str], between: str = ", ") -> str:
    """Some of the names in quotes, for a message."""
    shown = [*map(repr, islice(names, _NAMES_SHOWN)), *["..."] * (len(names) > _NAMES_SHOWN)]
    return between.join(shown)


def count_of(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + ("" if number == 1 else "s")


def as_text(
    circuit: Circuit, style: Style = DEFAULT_STYLE, reserved: Set[str] = frozenset()
) -> str:
    """Formula text, with a line for each gate that has a name, or needs one for sharing or depth.

    No name that is made up is among the `reserved`.
    """
    names = set(circuit.names) | style.beside
    return "\n".join(_written(circuit, style, lambda name: spelt(name, names), reserved))


def sum_as_text(terms: Sequence[Collection[str]], style: Style = DEFAULT_STYLE) -> str:
    """Formula text for a list of terms, which may be long."""
    names = variables_of(terms)
    others = names | style.beside
    spelling = {name: spelt(name, others) for name in names}.__getitem__
    bracketed = len(terms) > 1 and style.brackets_products

    def product(term: Collection[str]) -> str:
        text = style.conjunction.join(map(spelling, term)) or style.true
        return f"({text})" if bracketed and len(term) > 1 else text

    return style.disjunction.join(map(product, terms)) or style.false


def as_latex(circuit: Circuit, whole: Style, reserved: Set[str]) -> str:
    """No name that is made up is taken in the style of the `whole`, or is among the `reserved`."""
    style = replace(_LATEX, taken=whole.taken)
    return r", \quad ".join(_written(circuit, style, latex_name, reserved))


def literal_count(circuit: Circuit, style: Style) -> int:
    """How many names stand in the text of the circuit, to the right of any equals sign."""
    return sum(_lines(circuit, style).values())


def latex_name(name: str) -> str:
    match = re.fullmatch(r"([A-Za-z])([0-9]*)", name)
    if match:
        return match[1] + (f"_{{{match[2]}}}" if match[2] else "")
    special = {"\\": r"\backslash{}", "~": r"{\sim}", "^": r"{\wedge}", " ": r"\ "}
    special |= {"<": r"{\lt}", ">": r"{\gt}", "-": r"\text{-}"} | {c: "\\" + c for c in "{}_#$%&"}
    return r"\mathrm{" + "".join(special.get(c, c) for c in printable(name)) + "}"


def _lines(circuit: Circuit, style: Style) -> dict[int, int]:
    """The gates that get a line of their own, the top last, each with its number of literals."""
    uses, lines = circuit.uses(), {}
    longest = _LONGEST_REPEATED_IN_ONE_LINE if style.one_line else _LONGEST_REPEATED
    literals, depth = [1] * len(circuit.names), [0] * len(circuit.names)
    for i, gate in circuit.numbered_gates():
        inputs = list(map(position, gate.inputs))
        literals.append(sum(map(literals.__getitem__, inputs)))
        depth.append(1 + max(map(depth.__getitem__, inputs), default=0))
        long = literals[i] > longest or depth[i] > longest or not literals[i]
        is_shared = uses[i] > 1 and inputs and long
        if i == circuit.top or gate.name or is_shared or depth[i] > _DEEPEST:
            lines[i], literals[i], depth[i] = literals[i], 1, 0
    return lines


def _labels(circuit: Circuit, style: Style, reserved: Set[str]) -> dict[int, str]:
    """What stands before the equals sign, for each gate with a line. One line may need none."""
    lines, variables = _lines(circuit, style), {x.lstrip("~") for x in circuit.names}

    def is_variable(name: str) -> bool:
        return name in variables or name in style.taken

    # A name that starts with ~ would read back as a negation.
    named = ((i, gate.name) for i, gate in circuit.numbered_gates() if gate.name)
    own = {i: name for i, name in named if name[0] != "~" and not is_variable(name)}
    if len(lines) == 1:
        return {circuit.top: own.get(circuit.top, "")}
    kept = set(own.values())

    def unused(names: Iterable[str]) -> Iterator[str]:
        return (x for x in names if not (is_variable(x) or x in kept or x in reserved))

    parts = unused(f"part{k}" for k in count(1))
    tops = chain(unused(["top"]), parts)
    return {i: own.get(i) or next(tops if i == circuit.top else parts) for i in reversed(lines)}


def _written(
    circuit: Circuit, style: Style, spell: Callable[[str], str], reserved: Set[str]
) -> list[str]:
    label, uses = _labels(circuit, style, reserved), circuit.uses()
    # For each node its text, and its outermost operator if it has one.
    texts = {i: (spell(name), "") for i, name in enumerate(circuit.names)}

    def operand(i: int, bracketed: Set[str]) -> str:
        text, operator = texts[position(i)]
        uses[position(i)] -= 1
        if not uses[position(i)]:
            del texts[position(i)]
        if 0 <= ~i < len(circuit.names) and text.startswith("~"):
            return text[1:]
        if i < 0:
            return style.negation + (f"({text})" if operator else text)
        return f"({text})" if operator in bracketed else text

    def text_of(gate: Gate) -> tuple[str, str]:
        products_too = style.brackets_products if gate.operator == "or" else style.is_worded
        bracketed = {"or", "and"} if products_too else {"or"}
        operands = [operand(i, bracketed) for i in gate.inputs]
        if not operands:
            return (style.true if gate.quota <= 0 else style.false), ""
        if gate.quota > sum(weight for weight, _ in gate.weighted()):  # no text may say that
            return style.conjunction.join([style.false, *operands]), "and"
        if gate.operator is None:
            if gate.weights:
                operands = list(map(style.weighted.format, operands, gate.weights))
            return style.threshold.format(max(gate.quota, 0), ", ".join(operands)), "of"
        sign = style.conjunction if gate.operator == "and" else style.disjunction
        return sign.join(operands), gate.operator

    lines = {}
    for i, gate in circuit.numbered_gates():
        texts[i] = text_of(gate)
        if i in label:
            name = label[i] and spell(label[i])
            lines[label[i]] = f"{name} = {texts[i][0]}" if name else texts[i][0]
            texts[i] = name, ""
    top = lines.pop(label[circuit.top])
    return [top, *map(lines.__getitem__, natural_names(lines))]
