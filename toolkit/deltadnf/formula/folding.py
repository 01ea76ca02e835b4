"""Folding a long list of terms into a small circuit. Lists of cut sets often fold very well."""

from collections.abc import Iterator
from hashlib import blake2b

import numpy as np

from .circuit import Circuit, Gate
from .rows import WORD, Indices, Packed, Rows, sizes

_LONGEST_TERM = 200  # names; folding recurses once for each


class _TooLarge(Exception):
    pass


def folded(formula: Packed, most: int) -> Circuit | None:
    """The terms with common prefixes taken out and equal endings shared.

    None if that takes more than about `most` gates, if there is no term, or if a term is empty or
    very long.
    """
    names = formula.names
    lengths = sizes(formula.rows)
    if len(lengths) == 0 or lengths.min() == 0 or lengths.max() > _LONGEST_TERM:
        return None
    gates: dict[Gate, int] = {}
    known_sums: dict[bytes, int] = {}

    def node(gate: Gate) -> int:
        if len(gates) > most:
            raise _TooLarge
        if gate.is_bracket:
            return gate.inputs[0]
        return gates.setdefault(gate, len(names) + len(gates))

    def sum_of(rows: Rows) -> int:
        """The node for the OR of some sorted rows."""
        # Taking out a common prefix keeps rows in order, so equal endings have equal bytes.
        key = blake2b(rows.tobytes()).digest()
        if key not in known_sums:
            products = [product_of(x, endings) for x, endings in _by_first_variable(rows)]
            known_sums[key] = node(Gate.of("or", products))
        return known_sums[key]

    def product_of(x: int, endings: Rows) -> int:
        if not endings[0].any():  # an empty ending comes first, and absorbs the others
            return x
        return node(Gate.of("and", [x, sum_of(endings)]))

    try:
        top = sum_of(formula.rows[np.lexsort(formula.rows.T)])
    except _TooLarge:
        return None
    return Circuit(names, (*gates, Gate(1, (top,))))


def _by_first_variable(rows: Rows) -> Iterator[tuple[int, Rows]]:
    """Each variable that starts some rows, with the rest of those rows in their old order."""
    first, rest = _first_taken_out(rows)
    order = first.argsort(kind="stable")
    variables, starts = np.unique(first[order], return_index=True)
    return zip(variables.tolist(), np.split(rest[order], starts[1:]), strict=True)


def _first_taken_out(rows: Rows) -> tuple[Indices, Rows]:
    """The first variable of each row, and the rows without it."""
    every = np.arange(len(rows))
    word = (rows != 0).argmax(axis=1)  # the first word of each row that is not zero
    held = rows[every, word]
    bit = held & (~held + WORD.type(1))  # the lowest bit that is set
    rest = rows.copy()
    rest[every, word] ^= bit
    return 64 * word + np.bitwise_count(bit - WORD.type(1)), rest
