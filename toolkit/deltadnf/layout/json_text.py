"""What `json.dumps` writes, in pieces, and quickly for a long list of terms."""

import json
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from ..formula.terms import Names, canonical
from ..support.chunks import ITEMS, slices, sorted_once_each

_BETWEEN_NAMES = "\1"


@dataclass(frozen=True)
class Canonical:
    """Stands for `canonical(terms)`. `names` are all the names in the terms."""

    terms: Sequence[Collection[str]]
    names: Names


def json_pieces(value: object) -> Iterator[str]:
    if isinstance(value, Canonical):
        yield from _canonical_pieces(value)
    elif isinstance(value, dict) and value and all(isinstance(key, str) for key in value):
        for i, (key, item) in enumerate(value.items()):
            yield f"{', ' if i else '{'}{json.dumps(key)}: "
            yield from json_pieces(item)
        yield "}"
    elif isinstance(value, list | tuple) and len(value) > ITEMS:
        for i, some in enumerate(slices(value)):
            yield (", " if i else "[") + json.dumps(some)[1:-1]
        yield "]"
    elif isinstance(value, list | tuple) and any(map(_is_long, value)):
        for i, item in enumerate(value):
            yield ", " if i else "["
            yield from json_pieces(item)
        yield "]"
    else:
        yield json.dumps(value)


def _is_long(value: object) -> bool:
    return isinstance(value, Canonical) or (isinstance(value, list | tuple) and len(value) > ITEMS)


def _canonical_pieces(value: Canonical) -> Iterator[str]:
    """Joined by a character below all theirs, names sort as their tuples do, and far quicker."""
    letters = "".join(value.names)
    escaped = not letters.isprintable() or '"' in letters or "\\" in letters
    if escaped or not value.terms or not all(value.terms):
        yield from json_pieces(canonical(value.terms))
        return
    joined: list[str] = []
    for terms in slices(value.terms):
        joined += map(_BETWEEN_NAMES.join, map(sorted, map(set, terms)))
    for i, some in enumerate(slices(sorted_once_each(joined))):
        text = '"], ["'.join(some).replace(_BETWEEN_NAMES, '", "')
        if not text.isascii():  # the only quotes are ours, and there is no backslash
            text = json.dumps(text)[1:-1].replace('\\"', '"')
        yield f'{", " if i else "["}["{text}"]'
    yield "]"
