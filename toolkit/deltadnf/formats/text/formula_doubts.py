"""Ways in which formula text that was read without error may not mean what its writer thinks."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ..doubts import Doubt
from ..lone_rows import lone_ends
from ..name_doubts import doubts_about
from ..options import Options
from .tokens import LETTER, NAMES, OPERATOR, Excerpt, Gap, Token

_PERHAPS_OR = frozenset({"v", "V", "U", "u", "ou", "oder", "vel"})
_STARTS_A_TERM = frozenset({*NAMES, "true", "false", "not", "open", "list"})
_ENDS_A_TERM = frozenset({*NAMES, "true", "false", "close", "comma", "end"})


def doubts(
    source: Excerpt, found: Sequence[Token], gaps: Sequence[Gap], options: Options, whole: bool
) -> Iterator[Doubt]:
    """`whole` is false for a cell of a table, of which the other rows can tell more."""
    first = {text: at for kind, text, at in reversed(found) if kind in ("name", "quoted")}
    quoted = {text for kind, text, _ in found if kind == "quoted"}
    written = [token for token in found if token[0] == "and"]
    no_and = not (written or gaps or any(kind == "list" for kind, _, _ in found))
    # Among words, as in a gene rule, an OR of names with dots and dashes is nothing unusual.
    worded = any(kind == "or" and text.isalpha() for kind, text, _ in found)
    names = doubts_about(
        first.keys(),
        quoted,
        lambda x: source.place(first[x]),
        no_and and not worded,
        polynomial=options.polynomial,
    )
    if whole:
        yield from _about_lines(source, found)
    yield from _about_gaps(source, found, gaps, written, options)
    yield from names
    if len(found) == 1 and found[0][0] == "quoted":
        _, text, at = found[0]
        if " " in text and (whole or OPERATOR.search(text)):
            problem = "the whole formula is in quotes, so it was read as one name"
            yield Doubt(source.place(at), problem, "it is a formula", remedy="remove them")
    if not whole:
        return
    if not options.letters and (name := _run_together(found)):
        problem = f"{name!r} was read as one name"
        yield Doubt(source.place(first[name]), problem, "it is the paper's notation", ["--letters"])
    numbers = {name for name in first.keys() - quoted if name[0].isdigit()}
    if numbers and numbers <= {"0", "1"}:
        yield Doubt(
            source.place(first[min(numbers)]),
            "0 and 1 were read as names",
            "they are constants",
            remedy="write false and true",
        )


def _about_lines(source: Excerpt, found: Sequence[Token]) -> Iterator[Doubt]:
    """Where each line is a term, the first and the last may be a title and a footer."""
    if "\n" not in source.text.strip() or any(kind == "equals" for kind, _, _ in found):
        return
    rows: list[list[str]] = []
    offsets: list[int] = []
    with_a_sign: set[int] = set()  # the rows that have a sign for AND or OR, and so are no prose
    depth = 0
    for before, (kind, text, at) in zip([None, *found], found, strict=False):
        follows_a_term = before is not None and (
            depth == 0 and before[0] in _ENDS_A_TERM and "\n" in source.text[before[2] : at]
        )
        if before is None or (follows_a_term and kind in _STARTS_A_TERM):
            rows.append([])
            offsets.append(at)
        if kind in NAMES:
            rows[-1].append(text)
        elif kind in ("and", "or") and not text.isalpha():
            with_a_sign.add(len(rows) - 1)
        depth += (kind in ("open", "list")) - (kind == "close")
    terms = list(map(tuple, rows))

    def line_of(term: int) -> int:
        return source.line + source.text.count("\n", 0, offsets[term])

    ends = lone_ends(terms)
    if 0 in with_a_sign:
        ends = replace(ends, head=0)
    if len(terms) - 1 in with_a_sign:
        ends = replace(ends, tail=0)
    yield from ends.doubts(terms, line_of)


def _about_gaps(
    source: Excerpt,
    found: Sequence[Token],
    gaps: Sequence[Gap],
    written: Sequence[Token],
    options: Options,
) -> Iterator[Doubt]:
    """The first doubt about taking adjacency for AND."""
    ors = [token for token in found if token[0] == "or"]
    between = [b for (_, b), (c, _) in pairwise(gaps) if b is c and b[0] == "name"]
    times = Counter(text for kind, text, _ in found if kind == "name")
    one_term = not ors and not options.letters and all(kind != "equals" for kind, _, _ in found)
    repeats = one_term and max(times.values(), default=0) > 1
    spaced = [b for a, b in gaps if source.text[b[2] - 1].isspace()]
    tight = [at for _, text, at in ors if not source.text[at - 1 : at + len(text) + 1].count(" ")]
    calls = [a for a, b in gaps if a[0] == "name" and b == ("open", "(", a[2] + len(a[1]))]
    if odd := [b for b in between if not ors and (b[1] in _PERHAPS_OR or (written and repeats))]:
        _, word, at = max(odd, key=lambda token: token[1] in _PERHAPS_OR)
        problem = f"{word!r} was read as a name"
        yield Doubt(source.place(at), problem, "it stands for OR", ["--or", word])
    elif _is_times(between, times, gaps):
        place = source.place(gaps[0][1][2])
        yield Doubt(place, "'x' was read as a name", "it stands for AND", ["--and", "x"])
    elif named := [a for a in calls if re.search(r"[^\W\d]{3}", a[1]) and times[a[1]] == 1]:
        _, word, at = named[0]
        problem = f"{word!r} was read as a factor"
        yield Doubt(source.place(at), problem, "it names a function", remedy="remove it")
    elif gaps and written:
        _, word, at = gaps[0][1]
        problem = (
            f"no operator stands before {word!r}, which was read as AND though "
            f"{written[0][1]!r} is written elsewhere"
        )
        yield Doubt(source.place(at), problem, remedy="write the operator that is meant")
    elif spaced and tight:
        problem = (
            "the spacing suggests that this OR binds tighter than the spaces, as in KEGG's "
            "notation, but AND binds tighter here"
        )
        remedy = "write brackets and operators as they are meant"
        yield Doubt(source.place(tight[0]), problem, remedy=remedy)
    elif _is_kegg(times) and (plus := [at for _, sign, at in ors if sign == "+"]):
        other = "it means AND, as in KEGG's notation"
        yield Doubt(source.place(plus[0]), "'+' was read as OR", other, ["--and", "+"])
    elif repeats and gaps:
        problem = "all this was read as one term, though a name recurs"
        yield Doubt(source.place(gaps[0][1][2]), problem, remedy="write OR between terms")


def _is_times(between: Sequence[Token], names: Counter[str], gaps: Sequence[Gap]) -> bool:
    """Whether an x stands in every gap and nowhere else, among names that start with capitals."""
    crosses = sum(text == "x" for _, text, _ in between)
    others = all(name == "x" or name[0].isupper() for name in names)
    return others and 0 < crosses == names["x"] and 2 * crosses == len(gaps)


def _is_kegg(names: Counter[str]) -> bool:
    return any(re.match("K[0-9]{5}", name) for name in names)


def _run_together(found: Sequence[Token]) -> str | None:
    """A name that looks like several of the paper's letters, if the whole text looks like that."""
    if any(
        kind in ("and", "quoted", "equals", "list") or (kind == "or" and text.isalpha())
        for kind, text, _ in found
    ):
        return None
    words = {text: LETTER.findall(text) for kind, text, _ in found if kind == "name"}
    if any("".join(ls) != word or len(set(ls)) < len(ls) for word, ls in words.items()):
        return None
    used = [letter for letters in words.values() for letter in letters]
    runs = [word for word, letters in words.items() if len(letters) > 1]
    shares_a_letter = len(set(used)) < len(used)
    is_as_in_the_paper = any(t[1] == "∨" for t in found) and any(len(x) > 1 for x in used)
    return runs[0] if runs and (shares_a_letter or is_as_in_the_paper) else None
