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
_THREE_LETTERS = re.compile(r"[^\W\d]{3}")


def doubts(
    source: Excerpt, found: Sequence[Token], gaps: Sequence[Gap], options: Options, whole: bool
) -> Iterator[Doubt]:
    """`whole` is false for a cell of a table, of which the other rows can tell more."""
    # Going backward leaves the first offset of each name.
    first = {text: at for kind, text, at in reversed(found) if kind in NAMES}
    quoted = {text for kind, text, _ in found if kind == "quoted"}
    ands = [token for token in found if token[0] == "and"]
    no_and = not (ands or gaps or any(kind == "list" for kind, _, _ in found))
    # Among words, as in a gene rule, an OR of names with dots and dashes is nothing unusual.
    worded = any(kind == "or" and text.isalpha() for kind, text, _ in found)
    about_names = doubts_about(
        first.keys(),
        quoted,
        lambda name: source.place(first[name]),
        no_and and not worded,
        polynomial=options.polynomial,
    )
    if whole:
        yield from _about_lines(source, found)
    about_gaps = _about_gaps(source, found, gaps, ands, options)
    if about_gaps:
        yield about_gaps
    yield from about_names
    if len(found) == 1 and found[0][0] == "quoted":
        _, text, at = found[0]
        if " " in text and (whole or OPERATOR.search(text)):
            problem = "the whole formula is in quotes, so it was read as one name"
            yield Doubt(source.place(at), problem, "it is a formula", remedy="remove them")
    if not whole:
        return
    run = None if options.letters else _run_together(found)
    if run:
        problem = f"{run!r} was read as one name"
        yield Doubt(source.place(first[run]), problem, "it is the paper's notation", ["--letters"])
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
    previous_kind = "start"
    previous_at = 0
    for kind, text, at in found:
        follows_a_term = depth == 0 and previous_kind in _ENDS_A_TERM
        starts_a_row = (
            follows_a_term and kind in _STARTS_A_TERM and "\n" in source.text[previous_at:at]
        )
        if starts_a_row or not rows:
            rows.append([])
            offsets.append(at)
        if kind in NAMES:
            rows[-1].append(text)
        elif kind in ("and", "or") and not text.isalpha():
            with_a_sign.add(len(rows) - 1)
        if kind in ("open", "list"):
            depth += 1
        elif kind == "close":
            depth -= 1
        previous_kind = kind
        previous_at = at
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
    ands: Sequence[Token],
    options: Options,
) -> Doubt | None:
    """The first doubt about taking adjacency for AND, or a plus for OR."""
    ors = [token for token in found if token[0] == "or"]
    between = _names_between_gaps(gaps)
    times = Counter(text for kind, text, _ in found if kind == "name")
    one_term = not ors and not options.letters and all(kind != "equals" for kind, _, _ in found)
    repeats = one_term and max(times.values(), default=0) > 1

    any_name_may_be_or = ands and repeats
    may_be_or = [token for token in between if any_name_may_be_or or token[1] in _PERHAPS_OR]
    if may_be_or and not ors:
        _, word, at = max(may_be_or, key=lambda token: token[1] in _PERHAPS_OR)
        problem = f"{word!r} was read as a name"
        return Doubt(source.place(at), problem, "it stands for OR", ["--or", word])

    if _is_times(between, times, gaps):
        place = _place_of(gaps[0], source)
        return Doubt(place, "'x' was read as a name", "it stands for AND", ["--and", "x"])

    for (kind, word, at), following in gaps:
        is_called = kind == "name" and following == ("open", "(", at + len(word))
        if is_called and _THREE_LETTERS.search(word) and times[word] == 1:
            problem = f"{word!r} was read as a factor"
            return Doubt(source.place(at), problem, "it names a function", remedy="remove it")

    if gaps and ands:
        _, (_, word, at) = gaps[0]
        _, sign, _ = ands[0]
        problem = (
            f"no operator stands before {word!r}, which was read as AND though "
            f"{sign!r} is written elsewhere"
        )
        return Doubt(source.place(at), problem, remedy="write the operator that is meant")

    has_spaced_gap = any(source.text[at - 1].isspace() for _, (_, _, at) in gaps)
    tight = [at for _, sign, at in ors if " " not in source.text[at - 1 : at + len(sign) + 1]]
    if has_spaced_gap and tight:
        problem = (
            "the spacing suggests that this OR binds tighter than the spaces, as in KEGG's "
            "notation, but AND binds tighter here"
        )
        remedy = "write brackets and operators as they are meant"
        return Doubt(source.place(tight[0]), problem, remedy=remedy)

    if _is_kegg(times):
        pluses = [at for _, sign, at in ors if sign == "+"]
        if pluses:
            other = "it means AND, as in KEGG's notation"
            return Doubt(source.place(pluses[0]), "'+' was read as OR", other, ["--and", "+"])

    if repeats and gaps:
        problem = "all this was read as one term, though a name recurs"
        return Doubt(_place_of(gaps[0], source), problem, remedy="write OR between terms")
    return None


def _names_between_gaps(gaps: Sequence[Gap]) -> list[Token]:
    """The names that have an operand on each side, and no operator."""
    return [
        token
        for (_, token), (start_of_next, _) in pairwise(gaps)
        if token is start_of_next and token[0] == "name"
    ]


def _place_of(gap: Gap, source: Excerpt) -> str:
    """The place of the operand after the gap."""
    _, (_, _, offset) = gap
    return source.place(offset)


def _is_times(between: Sequence[Token], names: Counter[str], gaps: Sequence[Gap]) -> bool:
    """Whether an x stands in every gap and nowhere else, among names that start with capitals."""
    crosses = sum(1 for _, text, _ in between if text == "x")
    others_have_capitals = all(name == "x" or name[0].isupper() for name in names)
    is_only_between = crosses > 0 and crosses == names["x"]
    fills_every_gap = 2 * crosses == len(gaps)  # each x has a gap on either side
    return others_have_capitals and is_only_between and fills_every_gap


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
    for word, letters in words.items():
        is_only_letters = "".join(letters) == word
        if not is_only_letters or len(set(letters)) < len(letters):
            return None
    used = [letter for letters in words.values() for letter in letters]
    runs = [word for word, letters in words.items() if len(letters) > 1]
    shares_a_letter = len(set(used)) < len(used)
    has_a_subscript = any(len(letter) > 1 for letter in used)
    is_as_in_the_paper = has_a_subscript and any(text == "∨" for _, text, _ in found)
    return runs[0] if runs and (shares_a_letter or is_as_in_the_paper) else None
