"""What a set of names shows: that two may be one, or that one may be several."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Set
from decimal import Decimal

_KEGG = re.compile(r"K[0-9]{5}")
_LEADING_ZEROS = re.compile(r"(?<!\d)0+(?=\d)")
_NOT = "-'"
AS_IS = "and otherwise pass --as-is"


def doubts_about(
    names: Set[str],
    quoted: Set[str],
    place: Callable[[str], str],
    no_and: bool,
    *,
    polynomial: bool,
    in_a_list: bool = False,
) -> Iterator[str]:
    """At most one doubt of each kind. `no_and` says that nothing in the input is read as AND."""
    ordered, negation = sorted(names), "({} + 1) in polynomial text" if polynomial else "~{}"
    signed = [name for name in ordered if not name.isalnum()]
    bare = [name for name in signed if name not in quoted]
    found = (
        _spelt_twice(ordered, names, negation),
        _joined(signed if in_a_list else bare, quoted, no_and and len(names) > 1, in_a_list)
        or _with_odd_sign(bare, names, negation),
    )
    yield from (f"{place(name)}: {doubt}" for name, doubt in filter(None, found))


def _spelt_twice(ordered: list[str], names: Set[str], negation: str) -> tuple[str, str] | None:
    first: dict[str, str] = {}
    for name in ordered:
        if (other := first.setdefault(_plainest(name), name)) != name:
            return name, (
                f"{other!a} and {name!a} were read as two unrelated names; if they are one, "
                f"spell them alike, {AS_IS}"
            )
        for negated in ("-" + name, "/" + name, name + "'"):
            if negated in names:
                return name, (
                    f"{name!a} and {negated!a} were read as two unrelated names; if one is the "
                    f"negation of the other, write {negation.format(name)}, {AS_IS}"
                )
    return None


def _plainest(name: str) -> str:
    """The name without what people vary: case, spaces, leading zeros and the sign for NOT."""
    if name.isascii() and name.isidentifier():
        return _LEADING_ZEROS.sub("", name.lower())
    if re.fullmatch(r"[0-9]{1,20}(\.0*)?([eE]\+?[0-9]{1,2})?", name):
        return str(int(Decimal(name)))
    plain = "".join(unicodedata.normalize("NFKC", name).casefold().split())
    return re.sub(r"(?<![\d.])0+(?=\d)|[\u200b-\u200d\u2060]", "", re.sub("^[!¬]", "~", plain))


def _joined(
    names: list[str], quoted: Set[str], no_and: bool, in_a_list: bool
) -> tuple[str, str] | None:
    """A name in which some sign may stand for AND, since nothing else does."""
    for sign in ",;*&+•·.×/:-_" if no_and else "":
        parts = {
            name: [part.strip() for part in name.split(sign)] for name in names if sign in name[1:]
        }
        words = Counter(x for some in parts.values() for x in set(some) if re.search(r"[^\W\d]", x))
        split = [name for name, some in parts.items() if sum(x in words for x in some) > 1]
        recurring = sum(times > 1 for times in words.values())
        # Names such as YCL005W-A and pump_a have parts that recur, though seldom so many.
        enough = 0 if sign in ".*&•·×" and not in_a_list else 3 if sign in "-_" else 1
        if sign in ",;*&•·":
            split, enough = list(parts), 0 if len(parts) > 1 else 1
        if split and recurring >= enough and not (sign in "-_" and set(split) <= quoted):
            flag = "--columns 1" if sign in ",;" else f"--and '{sign}'"
            return split[0], (
                f"{split[0]!r} was read as one name; if {sign!r} stands for AND, pass {flag}, "
                f"{AS_IS}"
            )
    return None


def _with_odd_sign(bare: list[str], names: Set[str], negation: str) -> tuple[str, str] | None:
    for name in bare:
        if re.search(rf"{_KEGG.pattern}[-+ ]|[-+]{_KEGG.pattern}", name):
            return name, (
                f"{name!r} was read as one name, but looks like KEGG's notation, which is not "
                f"supported; rewrite it with 'and' and 'or', {AS_IS}"
            )
        if name[0] == "." or name[-1] in ".:,;" or re.match(r"-[0-9]", name):
            sign = "-" if name[0] == "-" else "." if name[0] == "." else name[-1]
            advice = {
                ".": "stands for AND, pass --and '.'",
                "-": f"stands for NOT, write {negation.format(name[1:])}",
            }
            return name, (
                f"{name!r} was read with its {sign!r}; if that "
                f"{advice.get(sign, 'is no part of it, remove it')}, {AS_IS}"
            )
        if "^" in name:
            return name, (
                f"{name!r} was read as one name; if '^' stands for AND, write & for it, {AS_IS}"
            )
        if re.fullmatch(r"-[^\W\d]\w*|[^\W\d]\d*'", name) and name.strip(_NOT) not in names:
            return name, (
                f"{name!r} was read as a name; if it is a negation, write "
                f"{negation.format(name.strip(_NOT))}, {AS_IS}"
            )
    for sign in ",;:=?/":
        having = [name for name in bare if sign in name]
        if having and 2 * len(having) < len(names):
            return having[0], (
                f"{having[0]!r} was read as one name, though most others have no {sign!r}; "
                f"if it is one, quote it, and otherwise put a known operator in place of the sign"
            )
    return None
