"""The identifiers that Open-PSA MEF allows, and similar ones for other names."""

import re
from collections.abc import Collection, Iterable, Iterator
from itertools import count

# XML's letters are those of an old Unicode. These ranges are safely among them.
_LETTERS = "A-Za-z_À-ÖØ-öø-ÿΑ-ΡΣ-Ωα-ωЁА-яё一-龥"
WORD = f"[{_LETTERS}][{_LETTERS}0-9]*(?:-[{_LETTERS}0-9]+)*"
PATH = rf"{WORD}(?:\.{WORD}){{0,20}}"


def identifiers(names: Collection[str], allowed: str, others: Iterable[str] = ()) -> dict[str, str]:
    """Each name itself if it matches `allowed`, and else a similar one that is none of `others`."""
    ids = {name: name for name in names if re.fullmatch(allowed, name)}
    taken = {*ids, *others}
    for name in names:
        if name not in ids:
            stem = re.sub(f"[^{_LETTERS}0-9]|^(?=[0-9])", "_", name)
            ids[name] = next(unused(stem, taken))
            taken.add(ids[name])
    return ids


def unused(stem: str, taken: Collection[str]) -> Iterator[str]:
    """Those of `stem`, `stem_1`, `stem_2` and so on that are not taken."""
    for k in count():
        name = f"{stem}_{k}" if k else stem
        if name not in taken:
            yield name
