"""Evaluating a DNF at many points at once: which points contain one of these rows?"""

from collections.abc import Iterable, Iterator
from functools import reduce
from operator import and_, or_

import numpy as np

from .rows import (
    WORD,
    Flags,
    Indices,
    Rows,
    as_masks,
    as_rows,
    columns,
    holding,
    keys,
    mask_of,
    members,
    sizes,
    spread,
    union,
    words_for,
)

DIRECT_PAIRS = 8192  # up to this many comparisons of words, all of them are made
LEAF_ROWS = 2048  # up to this many rows, tables of bytes are used; more rows are split first
_POINTS_AT_ONCE = 4096  # that are looked up in the tables, which bounds the memory
_FEW_POINTS = 4  # so many are compared with every row, however many rows there are
_ONE_BY_ONE = 256  # up to this many variables are tested for being essential one by one
_SAMPLE = 256  # of the rows and of the points, by which a variable to split by is chosen
_WIDEST_TABLE = 8  # words in a row; for wider rows no tables of bytes are made


def satisfied(rows: Rows, points: Rows, favoured: Rows | None = None) -> Flags:
    """As `covered`, and quicker if many points are rows. The rows are as `distinct` gives them."""
    if _are_few(rows, points):
        return _compare_all(rows, points)
    # In a product most of the points that are asked about are themselves rows. Their keys find
    # those, and only the others need a search.
    point_keys = keys(points)
    order = point_keys.argsort()
    nearest = np.empty_like(order)
    nearest[order] = keys(rows).searchsorted(point_keys[order])
    found: Flags = np.all(rows.take(nearest, axis=0, mode="clip") == points, axis=1)
    found[~found] = covered(rows, points.compress(~found, axis=0), favoured)
    return found


def _are_few(rows: Rows, points: Rows) -> bool:
    return len(rows) * points.size <= DIRECT_PAIRS or len(points) <= _FEW_POINTS


def false_points(rows: Rows, batches: Iterable[Rows]) -> Rows | None:
    """The points that contain no row, from the first batch that has any."""
    for points in batches:
        true = satisfied(rows, points)
        if not true.all():
            return points.compress(~true, axis=0)
    return None


def minimal(rows: Rows, favoured: Rows | None = None) -> Rows:
    """The rows that contain no other, in the order given. The rows must be distinct."""
    size = sizes(rows)
    keep = np.ones(len(rows), np.bool_)
    left = np.arange(len(rows))
    while len(left):
        # The shortest rows that are left are minimal, and the rows that contain them go.
        is_shortest = size[left] == size[left].min()
        shortest, left = left[is_shortest], left[~is_shortest]
        redundant = covered(rows.take(shortest, axis=0), rows.take(left, axis=0), favoured)
        keep[left[redundant]] = False
        left = left[~redundant]
    return rows.compress(keep, axis=0)


def essential(rows: Rows, doubtful: int) -> int:
    """Those of the variables that some row cannot do without."""
    if doubtful.bit_count() > _ONE_BY_ONE:
        return doubtful & union(minimal(rows))
    return mask_of(
        x for x in members(doubtful) if false_points(rows, _shortened_rows(rows, x)) is not None
    )


def _shortened_rows(rows: Rows, x: int) -> Iterator[Rows]:
    """The rows that hold x, without x: first a few, since one is usually enough."""
    points = rows.compress(holding(rows, x), axis=0) ^ as_rows([1 << x], rows.shape[1])
    yield points[:_FEW_POINTS]
    yield points[_FEW_POINTS:]


def covered(rows: Rows, points: Rows, favoured: Rows | None = None) -> Flags:
    """For each point, whether it contains a row.

    The rows are split by a variable, one of the `favoured` if possible. Only the points that hold
    the variable need to meet the rows that hold it.
    """
    found = np.zeros(len(points), np.bool_)
    work = [(rows, np.arange(len(points)))]  # some rows, and the points that must meet them
    while work:
        rows, asking = work.pop()
        asking = asking[~found[asking]]
        asked = points.take(asking, axis=0)
        if _are_few(rows, asked):
            found[asking] = _compare_all(rows, asked)
            continue
        if len(rows) <= LEAF_ROWS:
            method = _look_up if rows.shape[1] <= _WIDEST_TABLE else _by_columns
            found[asking] = method(rows, asked)
            continue
        pivot = _pivot(rows, asked, favoured)
        if pivot is None:
            found[asking] = _by_columns(rows, asked)
            continue
        holds = holding(rows, pivot)
        work.append((rows.compress(~holds, axis=0), asking))
        work.append((rows.compress(holds, axis=0), asking[holding(asked, pivot)]))
    return found


def _pivot(rows: Rows, points: Rows, favoured: Rows | None) -> int | None:
    """A variable that many rows hold and many points lack, judged by samples of both."""
    in_rows = spread(rows[:: len(rows) // _SAMPLE + 1].copy())
    in_points = spread(points[:: len(points) // _SAMPLE + 1].copy())
    lacking = len(in_points) - in_points.sum(axis=0, dtype=np.int32)
    pairs_spared = in_rows.sum(axis=0, dtype=np.int32) * lacking
    # A split that spares under a hundredth of the pairs is not worth making.
    pairs_spared[pairs_spared * 100 < len(in_rows) * len(in_points)] = 0
    if favoured is not None:
        among_favoured = pairs_spared * spread(favoured)[0]
        if among_favoured.any():
            pairs_spared = among_favoured
    return int(pairs_spared.argmax()) if pairs_spared.any() else None


def _by_columns(rows: Rows, points: Rows) -> Flags:
    """For each row, intersect the sets of points that hold its variables. It suits sparse rows."""
    points_with = columns(points, members(union(rows)))
    every_point = (1 << len(points)) - 1
    found = 0
    for row in as_masks(rows):
        found |= reduce(and_, map(points_with.__getitem__, members(row)), every_point)
    (flags,) = spread(as_rows([found], words_for(len(points))))
    is_found: Flags = flags[: len(points)].astype(np.bool_)
    return is_found


def _compare_all(rows: Rows, points: Rows) -> Flags:
    """`outside[p, r]` is zero just if row r has no variable outside point p."""
    if rows.shape[1] > _WIDEST_TABLE:
        outside = np.bitwise_or.reduce(rows[None] & ~points[:, None], axis=2)
    else:  # reducing along a short axis is slow
        outside = reduce(or_, (r & ~p[:, None] for r, p in zip(rows.T, points.T, strict=True)))
    found: Flags = np.any(outside == 0, axis=1)
    return found


def _look_up(rows: Rows, points: Rows) -> Flags:
    """For each byte of a point, a table gives the rows that fit in it; intersect those."""
    used_bytes = np.flatnonzero(np.bitwise_or.reduce(rows).view(np.uint8))
    tables = _tables(rows, used_bytes)
    words = words_for(len(rows))
    found = np.empty(len(points), np.bool_)
    for start in range(0, len(points), _POINTS_AT_ONCE):
        lacking = (~points[start : start + _POINTS_AT_ONCE]).view(np.uint8)
        fitting = np.full((len(lacking), words), ~WORD.type(0))
        for table, byte in zip(tables, used_bytes, strict=True):
            fitting &= table.take(lacking[:, byte], axis=0)
        any_fits = reduce(or_, fitting.T)  # reducing along a short axis is slow
        found[start : start + _POINTS_AT_ONCE] = any_fits != 0
    return found


def _tables(rows: Rows, used_bytes: Indices) -> Rows:
    """`tables[k, b]` has a bit for each row, set if the row's k-th used byte has no bit of b."""
    words = words_for(len(rows))
    # The last row is repeated to fill the last word up: asking about a row twice does no harm.
    padded = rows.view(np.uint8).take(np.arange(64 * words), axis=0, mode="clip")[:, used_bytes]
    by_variable = np.ascontiguousarray(np.unpackbits(padded.T, axis=0, bitorder="little"))
    rows_without = ~np.packbits(by_variable, axis=1).view(WORD).reshape(-1, 8, 1, words)
    tables = np.empty((len(used_bytes), 256, words), WORD)
    tables[:, 0] = ~WORD.type(0)
    for bit in range(8):  # the entries with this as their highest bit come from those below
        size = 1 << bit
        np.bitwise_and(tables[:, :size], rows_without[:, bit], out=tables[:, size : 2 * size])
    return tables
