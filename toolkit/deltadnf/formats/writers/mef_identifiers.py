"""The identifiers that Open-PSA MEF allows, and similar ones for other names."""

import re
from collections.abc import Collection, Iterable, Iterator
from itertools import count

# XML's letters are those of an old Unicode. These ranges are safely among them.
_LETTERS = "A-Za-z_À-ÖØ-öø-ÿΑ-ΡΣ-Ωα-ωЁА-яё一-龥"
WORD = f"[{_LETTERS}][{_LETTERS}0-9]*(?:-[{_LETTERS}0-9]+)*"
PATH = rf"{WORD}(?:\.{WORD}){{0,20}}"


def identifiers(names: Collection[str], allowed: str, others: Iterable[str] = ()) -> dict[str, str]:
    ids = {name: name for name in names if re.fullmatch(allowed, name)}
    taken = {*ids, *others}
    for name in names:
        if name not in ids:
            stem = re.sub(f"[^{_LETTERS}0-9]|^(?=[0-9])", "_", name)
            taken.add(ids.setdefault(name, next(unused(stem, taken))))
    return ids


def unused(stem: str, taken: Collection[str]) -> Iterator[str]:
    return (name for k in count() if (name := f"{stem}_{k}" if k else stem) not in taken)
