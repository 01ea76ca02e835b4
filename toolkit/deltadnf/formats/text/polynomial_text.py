"""A polynomial over GF(2) as text, such as `x*y + x + 1` or `(a + b)(c + 1)`."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import chain, islice, pairwise, tee

from ...formula.case import Case
from ...formula.polynomial import squared
from ...formula.terms import Names, variables_of
from ..doubts import Doubt
from ..options import Options
from .formula_doubts import doubts
from .tokens import AND_SIGNS, QUOTED, XOR_SIGN, Excerpt, Gap, Token, tokens

_NO_ALGEBRA = re.compile(rf"{QUOTED}|'[^'\n]+'|#(?!\d).*")
_POWER = re.compile(r"\*\*|[⁰¹²³⁴-⁹]|\^(?=[\s(]*+[-{0-9])")
_SIGN = rf"[+^{XOR_SIGN}{AND_SIGNS}]"
_C_LINE = re.compile(rf"(?m)^c(?: ++(?!{_SIGN}|:?=).*)?$")
_OPERANDS = ("name", "quoted", "true", "false", "open")


def read_polynomial(
    source: Excerpt, options: Options, line_is_term: bool = False, whole_input: bool = True
) -> Case:
    """The monomials with brackets multiplied out. Equal ones are all kept, to cancel later."""
    _refuse_powers(source)
    coming, kept = tee(_tokens_of(source, options, whole_input))
    gaps: list[Gap] = []
    monomials = _parsed(source, coming, options, line_is_term, gaps)
    found = list(kept)
    notes: list[str] = (
        [] if options.as_is else list(doubts(source, found, gaps, options, whole_input))
    )
    dashed = [(text, at) for kind, text, at in found if kind == "name" and "-" in text]
    if dashed and not options.as_is:
        name, offset = dashed[0]
        problem, other = f"{name!r} was read as one name", "it has a minus"
        notes.append(Doubt(source.place(offset), problem, other, remedy="write + for that"))
    return Case(monomials, notes=tuple(notes), polynomial=True)


def _tokens_of(source: Excerpt, options: Options, whole_input: bool) -> Iterator[Token]:
    """Without a label or a final semicolon. They come one by one, so that a limit ends the work."""
    rest = tokens(source, replace(options, or_sign=options.or_sign or "^"))
    start = list(islice(rest, 2))
    if whole_input and [kind for kind, _, _ in start] == ["name", "equals"]:
        options.remarks.append(f"{start[0][1]!r} is its label")
        start = []
    for token, following in pairwise(chain(start, rest, [None])):
        if token and (following or token[0] != "end"):
            yield token


def _refuse_powers(source: Excerpt) -> None:
    """`^` is XOR only as SymPy prints it: before no number, beside no `+`, and spaced or with &."""
    bare = _NO_ALGEBRA.sub(lambda found: "_" * len(found[0]), source.text)
    power = _POWER.search(bare)
    if "+" in bare or XOR_SIGN in bare:
        power = power or re.search(r"\^", bare)
    elif "&" not in bare:
        power = power or re.search(r"(?<=\S)\^|\^(?=\S)", bare)
    if power:
        raise source.error(
            power.start(),
            f"{power[0]!r} is not read here: a multilinear polynomial has no powers, and XOR is +",
        )


def without_c_comments(text: str, options: Options) -> str:
    """The text with its comments blank, if it has lines such as `c a remark`, as ANF files do.

    Such a line could be a product. So the other lines must write their operators, and a comment
    must have a word that they lack.
    """
    if options.letters or options.format not in ("auto", "formula", "formula-lines"):
        return text
    if not (comments := list(_C_LINE.finditer(text))):
        return text
    rest = _C_LINE.sub("", text)
    bare = _NO_ALGEBRA.sub(lambda found: "" if found[0][0] == "#" else "_", rest)
    names = set(re.findall(r"\w+", bare))
    words = {word for line in comments for word in re.findall(r"\b[^\W\d]{2}\w*", line[0])}
    if words <= names or not re.search(_SIGN, bare) or re.search(r"\w +\w|\S *\t", bare):
        return text
    may_be_a_factor = "c" in names or options.format == "formula-lines"
    doubtful = [line for line in comments if may_be_a_factor or re.search(_SIGN, line[0])]
    if doubtful and not options.as_is:
        place = Excerpt(text).place(doubtful[0].start())
        problem, other = "this line was taken for a comment", "its c is a variable"
        options.notes.append(Doubt(place, problem, other, remedy="write an operator after it"))
    options.remarks.append("the lines that start with c are comments")
    return rest


@dataclass
class _Sum:
    """An open bracket, or the whole text: the summands so far, and the product being read."""

    offset: int
    summands: list[Names] = field(default_factory=list)
    product: list[Names] = field(default_factory=lambda: [()])
    used: set[str] = field(default_factory=set)

    def multiply(self, factor: list[Names], source: Excerpt, offset: int, limit: int) -> None:
        names = variables_of(factor)
        if twice := names & self.used:
            raise source.error(offset, squared(min(twice)))
        if len(self.summands) + len(self.product) * len(factor) > limit:
            raise source.error(
                offset, f"this makes more than {limit:,} monomials; --max-terms raises the limit"
            )
        self.used |= names
        self.product = [m + n for m in self.product for n in factor]

    def end_product(self) -> list[Names]:
        self.summands += self.product
        self.product, self.used = [()], set()
        return self.summands


def _parsed(
    source: Excerpt, found: Iterable[Token], options: Options, line_is_term: bool, gaps: list[Gap]
) -> list[Names]:
    sums, wants_operand = [_Sum(0)], True
    previous: Token = ("start", "", 0)
    for token in found:
        kind, text, offset = token
        if problem := _meaningless(token, options):
            raise source.error(offset, problem)
        if kind not in _OPERANDS and wants_operand:
            raise source.error(offset, f"expected a name, not {text!r}")
        if kind in _OPERANDS and not wants_operand:
            if len(sums) > 1 or "\n" not in source.text[previous[2] : offset]:
                gaps += [(previous, token)] * (previous[0] != "close" and kind != "open")
            elif line_is_term:
                sums[0].end_product()
            else:
                raise source.error(
                    offset,
                    "no operator joins this line to the one before; write one, "
                    "or pass --format formula-lines to add the lines up",
                )
        if kind == "open":
            if len(sums) > options.max_depth:
                raise source.error(offset, "brackets nest too deep; --max-depth raises the limit")
            sums.append(_Sum(offset))
        elif kind == "or":
            sums[-1].end_product()
        elif kind == "close":
            if len(sums) == 1:
                raise source.error(offset, "this bracket closes nothing")
            inner = sums.pop()
            sums[-1].multiply(inner.end_product(), source, inner.offset, options.max_terms)
        elif kind != "and":
            factor: list[Names] = [] if kind == "false" else [()] if kind == "true" else [(text,)]
            sums[-1].multiply(factor, source, offset, options.max_terms)
        wants_operand = kind in ("open", "or", "and")
        previous = token
    if previous[0] == "start":
        raise source.error(0, "there is no polynomial here")
    if wants_operand:
        raise source.error(previous[2], f"a name must follow {previous[1]!r}")
    if len(sums) > 1:
        raise source.error(sums[-1].offset, "this bracket is never closed")
    return sums[0].end_product()


def _meaningless(token: Token, options: Options) -> str | None:
    """Why a token of formula text has no place in a polynomial, if it has none."""
    kind, text, _ = token
    if kind == "or" and text not in ("+", "^", XOR_SIGN, options.or_sign):
        return f"{text!r} is OR, which a polynomial does not have; its sum is + or {XOR_SIGN}"
    if kind == "not":
        return f"{text!r} is NOT, which a polynomial does not have; not x is (x + 1)"
    if kind == "name" and (text[0].isdigit() or text[0] == "-" or "(" in text):
        return f"the only coefficients are 0 and 1; if {text!r} is a name, quote it"
    return None if kind in (*_OPERANDS, "and", "or", "close") else f"unexpected {text!r}"
