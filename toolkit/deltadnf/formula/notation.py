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
_LONGEST_REPEATED_IN_ONE_LINE = 10_000  # the same, where the text should be a single line
_NAMES_SHOWN = 8  # in a message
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
    # Each x of a formula that has both `x` and `~x` as variables. That `~x` is quoted, so that it
    # is not read back as a negation.
    beside: frozenset[str] = frozenset()
    one_line: bool = False  # as in a cell of a table: a shared gate is repeated, and gets no name
    # The variables of the whole formula that a text is a part of. No gate may have such a name.
    taken: frozenset[str] = frozenset()

    def among(self, variables: Set[str]) -> "Style":
        """The style for a part of a formula that has these variables."""
        beside = frozenset(x[1:] for x in variables if x[0] == "~" and x[1:] in variables)
        return replace(self, beside=beside, taken=frozenset(x.lstrip("~") for x in variables))

    @property
    def is_worded(self) -> bool:
        """Whether OR is a word, as in gene rules. Then every inner conjunction is bracketed."""
        return self.disjunction.strip().isalpha()

    @property
    def brackets_products(self) -> bool:
        """Whether a conjunction is bracketed in a disjunction.

        That is needed beside `|` unless AND is `&` or a blank. The rules of a model, for example,
        read `a and b | c` as `a and (b | c)`.
        """
        and_may_bind_less = self.conjunction.strip() not in ("&", "")
        return self.is_worded or (and_may_bind_less and self.disjunction.strip() == "|")


DEFAULT_STYLE = Style()
_LATEX = Style(
    conjunction=r" \, ",
    disjunction=r" \vee ",
    true=r"\top",
    false=r"\bot",
    negation=r"\neg ",
    threshold=r"{} \text{{ of }} ({})",
    weighted=r"{1} \times {0}",
)
_IN_LATEX = {
    "\\": r"\backslash{}",
    "~": r"{\sim}",
    "^": r"{\wedge}",
    "<": r"{\lt}",
    ">": r"{\gt}",
    "-": r"\text{-}",
    **{c: "\\" + c for c in " {}_#$%&"},
}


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
    escaped = printable(name.replace("\\", "\\\\").replace('"', '\\"'))
    # A spreadsheet saves a comment in quotes, so a line that starts with `"# ` would be skipped.
    if escaped.startswith("# "):
        escaped = escaped.replace(" ", _escape(ord(" ")), 1)
    return f'"{escaped}"'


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
    """Δ is never shortened, so that it can be pasted into a command."""
    return f"Δ = {braces(delta)}" if delta else "Δ = ∅"


def first_few(names: Collection[str], between: str = ", ") -> str:
    """Some of the names in quotes, for a message."""
    shown = [repr(name) for name in islice(names, _NAMES_SHOWN)]
    if len(names) > _NAMES_SHOWN:
        shown.append("...")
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
    spelling = {name: spelt(name, others) for name in names}
    bracketed = len(terms) > 1 and style.brackets_products

    def product(term: Collection[str]) -> str:
        text = style.conjunction.join(map(spelling.__getitem__, term)) or style.true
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
    return r"\mathrm{" + "".join(_IN_LATEX.get(c, c) for c in printable(name)) + "}"


def _lines(circuit: Circuit, style: Style) -> dict[int, int]:
    """The gates that get a line of their own, the top last, each with its number of literals."""
    longest = _LONGEST_REPEATED_IN_ONE_LINE if style.one_line else _LONGEST_REPEATED
    uses = circuit.uses()
    lines = {}
    # For each node, the literals and the depth of the text that stands wherever it is used.
    literals = [1] * len(circuit.names)
    depth = [0] * len(circuit.names)
    for i, gate in circuit.numbered_gates():
        inputs = list(map(position, gate.inputs))
        literals.append(sum(literals[x] for x in inputs))
        depth.append(1 + max((depth[x] for x in inputs), default=0))
        is_shared = uses[i] > 1 and len(inputs) > 0
        # Negations and constants make a text longer too, and add no literals.
        may_be_long = literals[i] > longest or depth[i] > longest or literals[i] == 0
        if i == circuit.top or gate.name or (is_shared and may_be_long) or depth[i] > _DEEPEST:
            lines[i] = literals[i]
            # From here on, its label stands for it.
            literals[i] = 1
            depth[i] = 0
    return lines


def _labels(circuit: Circuit, style: Style, reserved: Set[str]) -> dict[int, str]:
    """What stands before the equals sign, for each gate with a line. One line may need none."""
    lines = _lines(circuit, style)
    variables = {x.lstrip("~") for x in circuit.names}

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

    for_a_part = unused(f"part{k}" for k in count(1))
    for_the_top = chain(unused(["top"]), for_a_part)
    labels = {}
    for i in reversed(lines):
        made_up = for_the_top if i == circuit.top else for_a_part
        labels[i] = own[i] if i in own else next(made_up)
    return labels


def _written(
    circuit: Circuit, style: Style, spell: Callable[[str], str], reserved: Set[str]
) -> list[str]:
    """The top's line, and then the lines of the other labelled gates in natural order."""
    labels = _labels(circuit, style, reserved)
    uses_left = circuit.uses()
    # For each node its text, and its outermost operator if it has one.
    texts = {i: (spell(name), "") for i, name in enumerate(circuit.names)}

    def operand(literal: int, bracketed: Set[str]) -> str:
        i = position(literal)
        text, operator = texts[i]
        uses_left[i] -= 1
        if uses_left[i] == 0:  # to keep the texts of a deep nest would take quadratic room
            del texts[i]
        if literal >= 0:
            return f"({text})" if operator in bracketed else text
        if i < len(circuit.names) and text.startswith("~"):  # the negation of `~x` is `x`
            return text[1:]
        return style.negation + (f"({text})" if operator else text)

    def text_of(gate: Gate) -> tuple[str, str]:
        brackets_products = style.brackets_products if gate.operator == "or" else style.is_worded
        bracketed = {"or", "and"} if brackets_products else {"or"}
        operands = [operand(i, bracketed) for i in gate.inputs]
        if not operands:
            return (style.true if gate.quota <= 0 else style.false), ""
        # The reader refuses a quota that cannot be reached, so such a gate is `false & ...`.
        if gate.quota > sum(weight for weight, _ in gate.weighted()):
            return style.conjunction.join([style.false, *operands]), "and"
        if gate.operator is None:
            if gate.weights:
                operands = list(map(style.weighted.format, operands, gate.weights))
            return style.threshold.format(max(gate.quota, 0), ", ".join(operands)), "of"
        sign = style.conjunction if gate.operator == "and" else style.disjunction
        return sign.join(operands), gate.operator

    lines = {}  # by label
    for i, gate in circuit.numbered_gates():
        text, operator = text_of(gate)
        label = labels.get(i)
        if label is None:
            texts[i] = text, operator
        elif label == "":  # the only line
            lines[label] = text
        else:
            lines[label] = f"{spell(label)} = {text}"
            texts[i] = spell(label), ""
    top = lines.pop(labels[circuit.top])
    return [top, *(lines[label] for label in natural_names(lines))]
