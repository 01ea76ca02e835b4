"""What a set of names shows: that two may be one, or that one may be several."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Sequence, Set
from decimal import Decimal

from ..formula.terms import MATRIX_REMEDY
from .doubts import Doubt
from .tables.content import shape

_KEGG = re.compile(r"K[0-9]{5}")
_LEADING_ZEROS = re.compile(r"(?<!\d)0+(?=\d)")
_NOT = "-'"
_SIGN = re.compile(
    r"""(?<=.) (?: _(?:and|AND|x)_ | -(?:and|AND|x)- | (?<=\w)~
                 | (?: _ | [^\w\s()\[\]{}~!¬'] )+ ) (?=.)""",
    re.VERBOSE,
)
_NEVER_IN_NAMES = frozenset(",;*&•·")
_USUAL_IN_NAMES = frozenset("-_")
_SAMPLE = 2000  # names, in which a separator shows if there is one
_MOST_SIGNS = 10  # that are tried, the commonest first

Place = Callable[[str], str]  # where a name first stands


def doubts_about(
    names: Set[str],
    quoted: Set[str],
    place: Place,
    no_and: bool,
    *,
    polynomial: bool,
    in_a_list: bool = False,
) -> Iterator[Doubt]:
    """At most one doubt of each kind. `no_and` says that nothing in the input is read as AND."""
    ordered = sorted(names)
    negation = "({} + 1) in polynomial text" if polynomial else "~{}"
    signed = [name for name in ordered if not name.isalnum()]
    bare = [name for name in signed if name not in quoted]
    suspects: list[str] = []  # the names in which a sign may stand for AND
    if no_and and len(names) > 1:
        suspects = signed if in_a_list else bare
    found = (
        _spelt_twice(ordered, names, place, negation),
        _joined(suspects, place, in_a_list) or _with_odd_sign(bare, names, place, negation),
    )
    return filter(None, found)


def padded_twins(names: Set[str], place: str) -> Doubt | None:
    """Where names are exact, as in JSON, only case and a space at an end pass for accidents."""
    first: dict[str, str] = {}
    for name in sorted(names):
        other = first.setdefault(name.strip().casefold(), name)
        if other != name:
            return _two_spellings(place, other, name)
    return None


def matrix_doubt(place: str) -> Doubt:
    problem = "these look like the rows of a 0/1 matrix"
    return Doubt(place, problem, remedy=MATRIX_REMEDY, confirmed_by=())


def _two_spellings(place: str, one: str, other: str) -> Doubt:
    problem = f"{one!a} and {other!a} were read as two unrelated names"
    return Doubt(place, problem, "they are one", remedy="spell them alike")


def _spelt_twice(ordered: list[str], names: Set[str], place: Place, negation: str) -> Doubt | None:
    first: dict[str, str] = {}
    for name in ordered:
        other = first.setdefault(_plainest(name), name)
        if other != name:
            return _two_spellings(place(name), other, name)
        for negated in ("-" + name, "/" + name, name + "'"):
            if negated in names:
                return Doubt(
                    place(name),
                    f"{name!a} and {negated!a} were read as two unrelated names",
                    "one is the negation of the other",
                    remedy=f"write {negation.format(name)}",
                )
    return None


def _plainest(name: str) -> str:
    """The name without what people vary: case, spaces, leading zeros and the sign for NOT."""
    if name.isascii() and name.isidentifier():
        return _LEADING_ZEROS.sub("", name.lower())
    is_whole_number = re.fullmatch(r"[0-9]{1,20}(\.0*)?([eE]\+?[0-9]{1,2})?", name)
    if is_whole_number:
        return str(int(Decimal(name)))
    plain = "".join(unicodedata.normalize("NFKC", name).casefold().split())
    plain = re.sub("^[!¬]", "~", plain)
    # Leading zeros go, unless they follow a decimal point, and so do characters of no width.
    return re.sub(r"(?<![\d.])0+(?=\d)|[\u200b-\u200d\u2060]", "", plain)


def _joined(names: list[str], place: Place, in_a_list: bool) -> Doubt | None:
    """A name in which some sign may stand for AND, since nothing else does."""
    sign = sign_for_and(names[:_SAMPLE], in_a_list)
    if sign is None:
        return None
    name = next(name for name in names if sign in name)
    flags = ["--columns", "1"] if sign in (",", ";") else ["--and", sign]
    return Doubt(place(name), f"{name!r} was read as one name", f"{sign!r} stands for AND", flags)


def sign_for_and(names: Sequence[str], in_a_list: bool) -> str | None:
    """The commonest sign at which the names fall apart into what may be the members of terms."""
    times = Counter[str](sign for name in names for sign in dict.fromkeys(_SIGN.findall(name)))
    for sign, _ in times.most_common(_MOST_SIGNS):
        cut = [re.split(f" *{re.escape(sign)} *", name) for name in names if sign in name]
        if _falls_apart(cut, sign, in_a_list):
            return sign
    return None


def _falls_apart(names: list[list[str]], sign: str, in_a_list: bool) -> bool:
    """Whether the pieces into which the sign cuts these names look like the members of terms."""
    if sign in _NEVER_IN_NAMES:
        return len(names) > 1
    times = Counter(piece for pieces in names for piece in set(pieces))
    if sign in _USUAL_IN_NAMES:  # `EDG-A` has two kinds of piece, and `gA-gB` has one
        first_shapes = {shape(pieces[0]) for pieces in names}
        last_shapes = {shape(pieces[-1]) for pieces in names}
        has_few_pieces = len(times) <= len(names)
        return in_a_list and has_few_pieces and not first_shapes.isdisjoint(last_shapes)
    # With a dot or a colon, digits may be a number or a time.
    words = {x for x in times if len(sign) > 1 or re.search(r"[^\W\d]", x)}
    is_evident = sign in (".", "×") and not in_a_list
    joins_two_words = any(sum(piece in words for piece in pieces) > 1 for pieces in names)
    return joins_two_words and (is_evident or any(times[word] > 1 for word in words))


def _with_odd_sign(bare: list[str], names: Set[str], place: Place, negation: str) -> Doubt | None:
    for name in bare:
        whole = f"{name!r} was read as one name"
        if re.search(rf"{_KEGG.pattern}[-+ ]|[-+]{_KEGG.pattern}", name):
            other = "it is KEGG's notation, which is not supported"
            return Doubt(place(name), whole, other, remedy="rewrite it with 'and' and 'or'")
        if _looks_negated(name, names):
            remedy = f"write {negation.format(name.strip(_NOT))}"
            return Doubt(place(name), whole, "its sign stands for NOT", remedy=remedy)
        if "." in (name[0], name[-1]):
            return Doubt(place(name), whole, "'.' stands for AND", ["--and", "."])
        if name[-1] in ":,;":
            return Doubt(place(name), whole, f"{name[-1]!r} is no part of it", remedy="remove that")
        if "^" in name:
            return Doubt(place(name), whole, "'^' stands for AND", remedy="write & for it")
    return _with_rare_sign(bare, names, place)


def _looks_negated(name: str, names: Set[str]) -> bool:
    """As `-3`, `-a` and `a'` do. If `a` is a name too, the doubt is left to `_spelt_twice`."""
    if re.match("-[0-9]", name):
        return True
    has_sign_for_not = re.fullmatch(r"-[^\W\d]\w*|[^\W\d]\d*'", name) is not None
    return has_sign_for_not and name.strip(_NOT) not in names


def _with_rare_sign(bare: list[str], names: Set[str], place: Place) -> Doubt | None:
    """A name with a sign of punctuation that fewer than half of the names have."""
    for sign in ",;:=?/":
        having = [name for name in bare if sign in name]
        if having and 2 * len(having) < len(names):
            return Doubt(
                place(having[0]),
                f"{having[0]!r} was read as one name, though most others have no {sign!r}",
                "it is several",
                remedy="put a known operator in place of the sign",
            )
    return None
