"""Folding a long list of terms into a small circuit. Lists of cut sets often fold very well."""

from hashlib import blake2b

import numpy as np

from .circuit import Circuit, Gate
from .rows import WORD, Indices, Packed, Rows, sizes

_DEEPEST = 200  # names in a term


class _TooLarge(Exception):
    pass


def folded(formula: Packed, most: int) -> Circuit | None:
    """The terms with common prefixes taken out and equal endings shared, in `most` gates."""
    names, rows = formula.names, formula.rows
    if not 0 < sizes(rows).min(initial=_DEEPEST) <= sizes(rows).max(initial=0) <= _DEEPEST:
        return None
    gates: dict[Gate, int] = {}
    endings: dict[bytes, int] = {}

    def node(gate: Gate) -> int:
        if len(gates) > most:
            raise _TooLarge
        return (
            gate.inputs[0] if gate.is_bracket else gates.setdefault(gate, len(names) + len(gates))
        )

    def ending(rows: Rows) -> int:
        """Taking out a common prefix keeps rows in order, so equal endings have equal bytes."""
        key = blake2b(rows.tobytes()).digest()
        if key not in endings:
            first, rest = _first_taken_out(rows)
            order = first.argsort(kind="stable")
            variables, starts = np.unique(first[order], return_index=True)
            parts = zip(variables.tolist(), np.split(rest[order], starts[1:]), strict=True)
            products = (
                node(Gate.of("and", [x, ending(part)])) if part[0].any() else x for x, part in parts
            )
            endings[key] = node(Gate.of("or", products))
        return endings[key]

    try:
        top = ending(rows[np.lexsort(rows.T)])
    except _TooLarge:
        return None
    return Circuit(names, (*gates, Gate(1, (top,))))


def _first_taken_out(rows: Rows) -> tuple[Indices, Rows]:
    """The first variable of each row, and the rows without it."""
    every = np.arange(len(rows))
    word = (rows != 0).argmax(axis=1)  # the first word of each row that is not zero
    held = rows[every, word]
    bit = held & (~held + WORD.type(1))  # the lowest bit that is set
    rest = rows.copy()
    rest[every, word] ^= bit
    return 64 * word + np.bitwise_count(bit - WORD.type(1)), rest
