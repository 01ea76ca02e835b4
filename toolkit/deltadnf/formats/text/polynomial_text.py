"""A polynomial over GF(2) as text, such as `x*y + x + 1` or `(a + b)(c + 1)`."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import chain, islice, pairwise

from ...formula.case import Case
from ...formula.polynomial import squared
from ...formula.terms import Names, variables_of
from ..doubts import Doubt
from ..options import Options
from .formula_doubts import doubts
from .syntax import InfixReader
from .tokens import AND_SIGNS, QUOTED, XOR_SIGN, Excerpt, Gap, Token, tokens

_NO_ALGEBRA = re.compile(rf"{QUOTED}|'[^'\n]+'|#(?!\d).*")  # quoted names, and comments
_POWER = re.compile(r"\*\*|[⁰¹²³⁴-⁹]|\^(?=[\s(]*+[-{0-9])")  # x**2, x², x^2, x^(-1) or x^{n}
_SIGN = rf"[+^{XOR_SIGN}{AND_SIGNS}]"  # of a sum or a product
_C_LINE = re.compile(rf"(?m)^c(?: ++(?!{_SIGN}|:?=).*)?$")  # c, and then no sign and no =
_WORD = re.compile(r"\b[^\W\d]{2}\w*")  # it starts with two letters, unlike x or x1
_UNWRITTEN_OPERATOR = re.compile(r"\w +\w|\S *\t")  # a space between names, or a tab after one
_KINDS_OF_TOKEN = ("name", "quoted", "true", "false", "open", "close", "and", "or")


def read_polynomial(
    source: Excerpt, options: Options, line_is_term: bool = False, whole_input: bool = True
) -> Case:
    """The monomials with brackets multiplied out. Equal ones are all kept, to cancel later."""
    _refuse_powers(source)
    reader = _PolynomialReader(source, options, line_is_term)
    monomials = reader.read(_tokens_of(source, options, whole_input))
    notes: list[str] = []
    if not options.as_is:
        notes += doubts(source, reader.tokens, reader.gaps, options, whole_input)
        notes += _doubts_about_a_minus(source, reader.tokens)
    return Case(monomials, notes=tuple(notes), polynomial=True)


def _doubts_about_a_minus(source: Excerpt, found: Iterable[Token]) -> list[Doubt]:
    """One doubt, about the first name that could be a difference, or none."""
    for kind, text, offset in found:
        if kind == "name" and "-" in text:
            problem = f"{text!r} was read as one name"
            place = source.place(offset)
            return [Doubt(place, problem, "it has a minus", remedy="write + for that")]
    return []


def _tokens_of(source: Excerpt, options: Options, whole_input: bool) -> Iterator[Token]:
    """Without a label or a final semicolon. They come one by one, so that a limit ends the work."""
    rest = tokens(source, replace(options, or_sign=options.or_sign or "^"))
    start = list(islice(rest, 2))
    if whole_input and [kind for kind, _, _ in start] == ["name", "equals"]:
        options.remarks.append(f"{start[0][1]!r} is its label")
        start = []
    for token, following in pairwise(chain(start, rest, [None])):
        assert token is not None  # None comes only last
        kind, _, _ = token
        is_final_semicolon = kind == "end" and following is None
        if not is_final_semicolon:
            yield token


def _refuse_powers(source: Excerpt) -> None:
    """Refuse powers, and each `^` that could be one.

    `^` is taken for XOR only as SymPy prints it. Then no number follows it, the text has no other
    sign for a sum, and either `^` has spaces round it or the products are written with `&`.
    """
    bare = _NO_ALGEBRA.sub(lambda found: "_" * len(found[0]), source.text)
    power = _POWER.search(bare)
    if power is None:
        if "+" in bare or XOR_SIGN in bare:
            power = re.search(r"\^", bare)
        elif "&" not in bare:
            power = re.search(r"(?<=\S)\^|\^(?=\S)", bare)
    if power is not None:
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
    comments = list(_C_LINE.finditer(text))
    if not comments:
        return text
    rest = _C_LINE.sub("", text)
    bare = _NO_ALGEBRA.sub(lambda found: "" if found[0].startswith("#") else "_", rest)
    names = set(re.findall(r"\w+", bare))
    words = {word for line in comments for word in _WORD.findall(line[0])}
    has_a_word_of_its_own = not words <= names
    writes_its_operators = re.search(_SIGN, bare) and not _UNWRITTEN_OPERATOR.search(bare)
    if not (has_a_word_of_its_own and writes_its_operators):
        return text
    may_be_a_factor = "c" in names or options.format == "formula-lines"
    doubtful = [line for line in comments if may_be_a_factor or re.search(_SIGN, line[0])]
    if doubtful and not options.as_is:
        place = Excerpt(text).place(doubtful[0].start())
        problem = "this line was taken for a comment"
        other = "its c is a variable"
        options.notes.append(Doubt(place, problem, other, remedy="write an operator after it"))
    options.remarks.append("the lines that start with c are comments")
    return rest


@dataclass
class _Sum:
    """An open bracket, or the whole text: the summands so far, and the product being read."""

    offset: int
    summands: list[Names] = field(default_factory=list)
    product: list[Names] = field(default_factory=lambda: [()])
    in_product: set[str] = field(default_factory=set)  # the variables of its factors so far

    def end_product(self) -> None:
        self.summands += self.product
        self.product = [()]
        self.in_product = set()

    def close(self) -> list[Names]:
        self.end_product()
        return self.summands


class _PolynomialReader(InfixReader):
    """Multiplies the brackets out as it reads. A sum's sign has the kind "or"."""

    def __init__(self, source: Excerpt, options: Options, line_is_term: bool) -> None:
        super().__init__(source, start=0)
        self.tokens: list[Token] = []
        self.gaps: list[Gap] = []
        self._options = options
        self._line_is_term = line_is_term
        self._sums = [_Sum(0)]

    def read(self, found: Iterable[Token]) -> list[Names]:
        for token in found:
            _, _, offset = token
            problem = _meaningless(token, self._options)
            if problem is not None:
                raise self._source.error(offset, problem)
            self.take(token)
            self.tokens.append(token)
        self._require_complete("polynomial")
        return self._sums[0].close()

    def _operand(self, token: Token) -> None:
        kind, text, offset = token
        if kind == "open":
            if len(self._sums) > self._options.max_depth:
                problem = "brackets nest too deep; --max-depth raises the limit"
                raise self._source.error(offset, problem)
            self._sums.append(_Sum(offset))
        elif kind == "false":
            self._multiply([], offset)  # 0 has no monomial
        elif kind == "true":
            self._multiply([()], offset)  # 1 has the monomial with no variable
        else:
            self._multiply([(text,)], offset)

    def _operator(self, token: Token) -> None:
        kind, _, _ = token
        if kind == "or":  # after a product's sign, the product simply goes on
            self._sums[-1].end_product()

    def _close(self) -> None:
        inner = self._sums.pop()
        self._multiply(inner.close(), inner.offset)

    def _new_line(self, token: Token) -> None:
        if not self._line_is_term:
            raise self._lines_not_joined(token, "add the lines up")
        self._sums[-1].end_product()

    def _adjacent(self, previous: Token, token: Token) -> None:
        """Beside a bracket, as in `x(y + 1)`, a product needs no sign and raises no doubt."""
        previous_kind, _, _ = previous
        kind, _, _ = token
        if previous_kind != "close" and kind != "open":
            self.gaps.append((previous, token))

    def _multiply(self, factor: list[Names], offset: int) -> None:
        """Multiply the product that is being read by the factor at this offset."""
        current = self._sums[-1]
        names = variables_of(factor)
        twice = names & current.in_product
        if twice:
            raise self._source.error(offset, squared(min(twice)))
        limit = self._options.max_terms
        if len(current.summands) + len(current.product) * len(factor) > limit:
            raise self._source.error(
                offset, f"this makes more than {limit:,} monomials; --max-terms raises the limit"
            )
        current.in_product |= names
        current.product = [left + right for left in current.product for right in factor]


def _meaningless(token: Token, options: Options) -> str | None:
    """Why a token of formula text has no place in a polynomial, if it has none."""
    kind, text, _ = token
    if kind == "or" and text not in ("+", "^", XOR_SIGN, options.or_sign):
        return f"{text!r} is OR, which a polynomial does not have; its sum is + or {XOR_SIGN}"
    if kind == "not":
        return f"{text!r} is NOT, which a polynomial does not have; not x is (x + 1)"
    if kind == "name" and (text[0].isdigit() or text[0] == "-" or "(" in text):
        return f"the only coefficients are 0 and 1; if {text!r} is a name, quote it"
    if kind not in _KINDS_OF_TOKEN:
        return f"unexpected {text!r}"
    return None
