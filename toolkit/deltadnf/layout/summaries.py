"""Long answers in a few lines, for a terminal."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..formula.circuit import Circuit, below, position
from ..formula.notation import count_of
from ..formula.ordering import natural_key
from ..formula.terms import Names
from .screen import Screen, some_of

_MOST_LINES = 24  # blocks, or parts of a formula, that get a line each
_ROWS_OF_NAMES = 18  # rows of the screen that those lines share, though each gets at least one
_WORDS_ROUND_NAMES = 56  # characters of such a line that are set aside for all but the names


class Block(NamedTuple):
    names: Names
    size: int


def block_lines(blocks: Sequence[Block], unit: str, screen: Screen) -> Iterator[str]:
    """A line for each block, with its size in `unit`s. Of too many, the smallest share a line."""
    blocks = sorted(blocks, key=first_name)
    if len(blocks) > _MOST_LINES:
        singles = [block for block in blocks if len(block.names) == 1]
        others = [block for block in blocks if len(block.names) > 1]
    else:
        singles = []
        others = list(blocks)
    others.sort(key=lambda block: (-len(block.names), -block.size))
    shown = others[:_MOST_LINES]
    rest = others[_MOST_LINES:]
    room = _room_for_names(len(shown), screen)
    for names, size in sorted(shown, key=first_name):
        variables = count_of(len(names), "variable")
        yield f"  block of {variables} {some_of(names, room)}: {count_of(size, unit)}"
    if rest:
        variables = _span([len(block.names) for block in rest], "variable")
        sizes = _span([block.size for block in rest], unit)
        yield f"  {count_of(len(rest), 'more block')} of {variables}: {sizes} each"
    if singles:
        listed = some_of((block.names[0] for block in singles), screen.room(rows=1))
        sizes = _span([block.size for block in singles], unit)
        yield f"  {count_of(len(singles), 'block')} of 1 variable {listed}: {sizes} each"


def outline_lines(circuit: Circuit, screen: Screen) -> Iterator[str]:
    """The top gate of a formula, and the size of each of its operands."""
    nodes = circuit.nodes
    top = circuit.gates[-1]
    first_gate = len(circuit.names)
    operands = list(map(position, top.inputs))
    kind = f"an {top.operator.upper()}" if top.operator else "a threshold"
    yield f"The formula is {kind} of {count_of(len(operands), 'part')}:"
    parts = [i for i in operands if i >= first_gate]
    shown = parts[:_MOST_LINES]
    room = _room_for_names(len(shown), screen)
    for part in shown:
        inside = below(nodes, part)
        names = [circuit.names[i] for i in inside if i < first_gate]
        variables = count_of(len(names), "variable")
        gates = len(inside) - len(names)
        yield f"  part over {variables} {some_of(names, room)}: {count_of(gates, 'gate')}"
    if len(parts) > len(shown):
        yield f"  {count_of(len(parts) - len(shown), 'more part')}"
    alone = [circuit.names[i] for i in operands if i < first_gate]
    if alone:
        yield f"  {count_of(len(alone), 'single variable')} {some_of(alone, screen.room(rows=2))}"


def first_name(block: Block) -> tuple[str, str]:
    return min(map(natural_key, block.names))


def _room_for_names(lines: int, screen: Screen) -> int:
    """How many characters the names may take up in each of so many lines."""
    rows_each = max(1, _ROWS_OF_NAMES // (lines + 1))
    return screen.room(rows_each) - _WORDS_ROUND_NAMES


def _span(numbers: Sequence[int], noun: str) -> str:
    least, most = min(numbers), max(numbers)
    if least == most:
        return count_of(most, noun)
    return f"{least:,} to {count_of(most, noun)}"
