"""Terms as sorted tuples of numbers, for formulas that have many variables and use each seldom."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence, Set
from itertools import chain, groupby

Row = tuple[int, ...]


class Subsets:
    """Rows, each filed under its rarest variable, so that few are tried against any point."""

    def __init__(self, rows: Collection[Row]) -> None:
        """The rows only say how rare each variable is. None is filed yet."""
        self._times = Counter(chain.from_iterable(rows))
        self._under = defaultdict[int, list[Row]](list)
        self._has_the_empty_row = False

    def file(self, rows: Iterable[Row]) -> None:
        for row in rows:
            if row:
                rarest = min(row, key=self._times.__getitem__)
                self._under[rarest].append(row)
            else:
                self._has_the_empty_row = True

    def any_inside(self, point: Set[int] | Row) -> bool:
        """Whether the point contains a row that has been filed."""
        files = filter(None, map(self._under.get, point))
        candidates = chain.from_iterable(files)
        return self._has_the_empty_row or any(map(frozenset(point).issuperset, candidates))


def minimal(rows: Iterable[Row]) -> list[Row]:
    """Each row that contains no other, once."""
    ordered = sorted(dict.fromkeys(rows), key=len)
    if not ordered or len(ordered[0]) == len(ordered[-1]):
        return ordered
    if not ordered[0]:  # every other row contains the empty one
        return [()]
    shorter = Subsets(ordered)
    kept: list[Row] = []
    for _, group in groupby(ordered, key=len):
        new = [row for row in group if not shorter.any_inside(row)]
        shorter.file(new)
        kept += new
    return kept


def occurrences(rows: Iterable[Row]) -> dict[int, list[int]]:
    """For each variable, the positions of the rows that hold it."""
    found = defaultdict[int, list[int]](list)
    for position, row in enumerate(rows):
        for x in row:
            found[x].append(position)
    return dict(found)


def projections(rows: Sequence[Row], blocks: Sequence[Row], delta: Set[int]) -> list[list[Row]]:
    """The minimal terms of the projection onto each block and Δ, from one pass over the rows."""
    place = {x: i for i, block in enumerate(blocks) for x in block}
    # A row's Δ-atom is its part in Δ. These count the rows with each, and those that meet a block.
    atoms = Counter[Row]()
    met = [Counter[Row]() for _ in blocks]
    found: list[list[Row]] = [[] for _ in blocks]
    for row in rows:
        atom = tuple(filter(delta.__contains__, row))
        atoms[atom] += 1
        own = sorted(filter(place.__contains__, row), key=place.__getitem__)
        for i, piece in groupby(own, key=place.__getitem__):
            found[i].append(tuple(sorted((*atom, *piece))))
            met[i][atom] += 1
    projected = []
    for terms, meeting in zip(found, met, strict=True):
        # A row that misses a block leaves its Δ-atom in that block's projection.
        left_over = [atom for atom, count in atoms.items() if meeting[atom] < count]
        projected.append(minimal(terms + left_over))
    return projected


def summands(rows: Sequence[Row], blocks: Sequence[Row]) -> list[list[Row]]:
    """For each block, the rows that meet no other. No row may meet two."""
    place = {x: i for i, block in enumerate(blocks) for x in block}
    found: list[list[Row]] = [[] for _ in blocks]
    in_no_block: list[Row] = []
    for row in rows:
        member = next(filter(place.__contains__, row), None)
        if member is None:
            in_no_block.append(row)
        else:
            found[place[member]].append(row)
    return [own + in_no_block for own in found]
