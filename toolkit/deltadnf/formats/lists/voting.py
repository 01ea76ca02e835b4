"""Weighted voting games, `[quota; weight, …]`, as one threshold gate."""

import re
from fractions import Fraction
from math import lcm

from ...formula.case import Case
from ..draft import Draft
from ..options import Options
from ..sources.opening import Opening
from ..text.tokens import Excerpt

START = re.compile(r"\s*\[\s*[-+]?[\d./]+\s*[;:]")

_TOKEN = re.compile(r"(?m:^[ \t]*(?://|%).*)|#.*|[\[\];:,]|[^\s\[\];:,#]+")
_NUMBER = re.compile(r"[0-9]{1,30}(\.[0-9]{1,30}|/[1-9][0-9]{0,29})?")


def has_signature(opening: Opening) -> bool:
    return bool(START.match(opening.start))


def read_game(text: str, options: Options) -> Case:
    """The players are named 1, 2, … in the order of their weights. Dummies are inessential."""
    numbers = _numbers(Excerpt(text))
    scale = lcm(*(number.denominator for number in numbers))
    quota, *weights = (int(number * scale) for number in numbers)
    draft = Draft(options)
    players = [draft.variable(str(i)) for i in range(1, len(weights) + 1)]
    game = draft.at_least(quota, players, weights, Excerpt(text).place(text.index("[")))
    return Case(draft.nested(game))


def _numbers(source: Excerpt) -> list[Fraction]:
    """The quota, and then the weights."""
    found = _tokens(source)
    words = [match[0] for match in found]
    is_a_game = len(words) >= 5 and words[0] == "[" and words[2] in ";:" and words[-1] == "]"
    if not is_a_game:
        raise source.error(
            found[0].start() if found else 0, "a game is written [quota; weight, weight, ...]"
        )
    opening, quota, _, *between, closing = found
    weights = [match for match in between if match[0] not in ",;"]
    for match in (quota, *weights):
        if not _NUMBER.fullmatch(match[0]):
            raise source.error(match.start(), f"expected a number of 0 or more, not {match[0]!r}")
    game = source.text[opening.start() : closing.end()]
    thousands = re.search(r"\d,\d{3}(?!\d)", game)
    if thousands and re.search(r",\s", game):
        offset = opening.start() + thousands.start()
        raise source.error(offset, "write numbers without a separator of thousands")
    if {",", ";"} <= {match[0] for match in between}:
        problem = "commas among semicolons; write decimals with a point"
        raise source.error(between[0].start(), problem)
    numbers = [Fraction(match[0]) for match in (quota, *weights)]
    if not weights or sum(numbers[1:]) < numbers[0]:
        raise source.error(quota.start(), "all the weights together do not reach the quota")
    return numbers


def _tokens(source: Excerpt) -> list[re.Match[str]]:
    """Without the comments, and without the commas and semicolons that end the text."""
    found = [match for match in _TOKEN.finditer(source.text) if match[0].lstrip()[0] not in "#/%"]
    while found and found[-1][0] in ",;":
        found.pop()
    return found
