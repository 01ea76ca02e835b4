"""What `json.dumps` writes, in pieces, and quickly for a long list of terms."""

import json
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from ..formula.terms import Names, canonical
from ..support.chunks import ITEMS, slices, sorted_once_each

_BETWEEN_NAMES = "\1"  # it sorts before every printable character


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
            before = ", " if i else "{"
            yield f"{before}{json.dumps(key)}: "
            yield from json_pieces(item)
        yield "}"
    elif isinstance(value, list | tuple) and len(value) > ITEMS:
        for i, some in enumerate(slices(value)):
            before = ", " if i else "["
            yield before + json.dumps(some)[1:-1]  # without the slice's own brackets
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
    """The terms in canonical order, each made into one string before they are sorted.

    With `_BETWEEN_NAMES` in them, the strings sort as tuples of names do, and far more quickly.
    """
    letters = "".join(value.names)
    needs_escapes = not letters.isprintable() or '"' in letters or "\\" in letters
    is_constant = not value.terms or not all(value.terms)
    if needs_escapes or is_constant:
        yield from json_pieces(canonical(value.terms))
        return
    joined: list[str] = []
    for terms in slices(value.terms):
        joined += map(_BETWEEN_NAMES.join, map(sorted, map(set, terms)))
    for i, some in enumerate(slices(sorted_once_each(joined))):
        text = '"], ["'.join(some).replace(_BETWEEN_NAMES, '", "')
        if not text.isascii():
            # `dumps` escapes the quotes between the names too. No name has a quote or a
            # backslash, so that is safely undone.
            text = json.dumps(text)[1:-1].replace('\\"', '"')
        before = ", " if i else "["
        yield f'{before}["{text}"]'
    yield "]"
