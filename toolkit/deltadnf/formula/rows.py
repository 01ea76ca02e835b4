"""Sets of variables as bits. One set is an integer; many are the rows of a matrix of words."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from .numbered import Numbered
from .terms import Names, Terms

Rows = NDArray[np.uint64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]
Label = TypeVar("Label", str, int)

WORD = np.dtype("<u8")
_GOLDEN = np.uint64(0x9E3779B97F4A7C15)  # 2⁶⁴ over the golden ratio, a good multiplier for hashing
_WORDS_IN_CACHE = 1 << 14  # so many are hashed at once
_CELLS_AT_ONCE = 1 << 20  # bits that are spread out to a byte each, in packing and spelling out
_FEW_BITS = 32  # so many are found one by one, and more in the digits of the mask
_FEW_ROWS = 512  # so many are spread out whole to get their columns


@dataclass(frozen=True, eq=False)
class Packed:
    """A formula: its distinct terms, in which bit i stands for `names[i]`. Names are sorted."""

    names: Names
    rows: Rows

    @staticmethod
    def of(terms: Sequence[Collection[str]] | Numbered) -> Packed:
        formula = terms if isinstance(terms, Numbered) else Numbered.of(terms)
        width = 64 * words_for(len(formula.names))
        rows = np.empty((len(formula), width // 64), WORD)
        step = max(1, _CELLS_AT_ONCE // width)
        for start in range(0, len(formula), step):
            ends = formula.ends[start : start + step + 1]
            cells = np.zeros((len(ends) - 1) * width, np.bool_)
            # For each literal of these terms: where its row starts, and its variable.
            row_starts = np.arange(0, len(cells), width).repeat(np.diff(ends))
            variables = formula.place.take(formula.codes[ends[0] : ends[-1]])
            cells[row_starts + variables] = True
            words = np.packbits(cells, bitorder="little").view(WORD)
            rows[start : start + step] = words.reshape(-1, width // 64)
        return Packed(formula.names, distinct(rows))

    @cached_property
    def _bit(self) -> dict[str, int]:
        return {name: i for i, name in enumerate(self.names)}

    def mask(self, names: Iterable[str]) -> int:
        return mask_of(map(self._bit.__getitem__, set(names)))

    def named(self, mask: int) -> Names:
        return tuple(self.names[i] for i in members(mask))

    def terms(self, rows: Rows) -> Terms:
        """The rows as terms, each with its names in order."""
        return tuple(spelt_out(rows, self.names))


def spelt_out(rows: Rows, labels: Sequence[Label]) -> list[tuple[Label, ...]]:
    """Each row as the labels of its variables, in order."""
    table = np.array(labels, dtype=object)
    spelt: list[tuple[Label, ...]] = []
    step = max(1, _CELLS_AT_ONCE // (64 * rows.shape[1]))
    for start in range(0, len(rows), step):
        part: Rows = rows[start : start + step]
        _, variables = spread(part).nonzero()
        flat = tuple(table[variables].tolist())
        ends: list[int] = sizes(part).cumsum().tolist()
        spelt += [flat[i:j] for i, j in pairwise([0, *ends])]
    return spelt


def words_for(variables: int) -> int:
    return max(1, (variables + 63) // 64)


def mask_of(variables: Iterable[int]) -> int:
    """No variable may be given twice."""
    return sum(1 << x for x in variables)


def members(mask: int) -> list[int]:
    """The positions of the set bits."""
    if mask.bit_count() > _FEW_BITS:
        return [i for i, digit in enumerate(reversed(f"{mask:b}")) if digit == "1"]
    positions = []
    while mask:
        lowest = mask & -mask
        positions.append(lowest.bit_length() - 1)
        mask ^= lowest
    return positions


def as_rows(masks: Iterable[int], words: int) -> Rows:
    data = b"".join(mask.to_bytes(8 * words, "little") for mask in masks)
    return np.frombuffer(data, WORD).reshape(-1, words)


def as_mask(row: Rows) -> int:
    return int.from_bytes(row.tobytes(), "little")


def as_masks(rows: Rows) -> list[int]:
    if rows.shape[1] == 1:
        return rows[:, 0].tolist()  # type: ignore[no-any-return]
    return [as_mask(row) for row in rows]


def restricted(rows: Rows, mask: int) -> Rows:
    """Each row's intersection with the mask."""
    return rows & as_rows([mask], rows.shape[1])


def holding(rows: Rows, x: int) -> Flags:
    """For each row, whether it holds x."""
    word, bit = divmod(x, 64)
    holds: Flags = (rows[:, word] & WORD.type(1 << bit)) != 0
    return holds


def spread(rows: Rows) -> NDArray[np.uint8]:
    """The matrix with one byte for each bit."""
    return np.unpackbits(rows.view(np.uint8), axis=1, bitorder="little")


def sizes(rows: Rows) -> Indices:
    return row_sums(np.bitwise_count(rows).astype(WORD)).astype(np.intp)


def row_sums(rows: Rows) -> Rows:
    sums: Rows = np.einsum("ij->i", rows)  # far quicker than `sum` along a short axis
    return sums


def columns(rows: Rows, variables: Sequence[int]) -> dict[int, int]:
    """For each variable, the rows that hold it, as the bits of an integer."""
    if len(rows) <= _FEW_ROWS:
        bits = list(np.packbits(spread(rows).T[variables], axis=1, bitorder="little"))
    else:
        by_byte = rows.view(np.uint8).T.copy()
        holds = (by_byte[x // 8] & (1 << (x % 8)) for x in variables)
        bits = [np.packbits(column, bitorder="little") for column in holds]
    return {x: int.from_bytes(b.tobytes(), "little") for x, b in zip(variables, bits, strict=True)}


def union(rows: Rows) -> int:
    return as_mask(np.bitwise_or.reduce(rows))


def keys(rows: Rows) -> Rows:
    """A word for each row, equal for equal rows. Different rows may share one."""
    if rows.shape[1] == 1:
        return rows[:, 0]
    # Each word is scrambled in a way of its own, and the results are added.
    offsets = np.arange(rows.shape[1], dtype=WORD) * _GOLDEN
    key = np.empty(len(rows), WORD)
    step = max(1, _WORDS_IN_CACHE // rows.shape[1])
    for start in range(0, len(rows), step):
        mixed = rows[start : start + step] + offsets
        for shift in (30, 27):
            mixed ^= mixed >> shift
            mixed *= _GOLDEN
        mixed ^= mixed >> 31
        key[start : start + step] = row_sums(mixed)
    return key


def distinct(rows: Rows) -> Rows:
    """Each row once, in order of `keys`. The result does not depend on the order given."""
    if len(rows) <= 1:
        return rows
    if rows.shape[1] == 1:
        rows = np.sort(rows, axis=0)
        return rows.compress(np.append(True, rows[1:, 0] != rows[:-1, 0]), axis=0)
    key = keys(rows)
    order = key.argsort()
    same_key = np.diff(key[order]) == 0  # as the row before
    del key  # to make room for the sorted rows
    rows = rows.take(order, axis=0)
    keys_collide = (rows[1:] != rows[:-1]).any(where=same_key[:, None])
    if not keys_collide:
        return rows.compress(np.append(True, ~same_key), axis=0)
    rows = np.unique(rows, axis=0)  # this compares whole rows, which is slower
    return rows[keys(rows).argsort(kind="stable")]


def scattered(how_many: int, below: int, salt: int) -> Indices:
    """Positions that look random, and are the same on every machine."""
    steps = np.arange(salt, salt + how_many, dtype=WORD)
    return (((steps * steps * _GOLDEN) >> 24) % below).astype(np.intp)
