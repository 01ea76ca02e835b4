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
    found = [m for m in _TOKEN.finditer(source.text) if m[0].lstrip()[0] not in "#/%"]
    while found and found[-1][0] in ",;":
        found.pop()
    words = [match[0] for match in found]
    if len(words) < 5 or words[0] != "[" or words[2] not in ";:" or words[-1] != "]":
        raise source.error(
            found[0].start() if found else 0, "a game is written [quota; weight, weight, ...]"
        )
    listed = [found[1], *(match for match in found[3:-1] if match[0] not in ",;")]
    for match in listed:
        if not _NUMBER.fullmatch(match[0]):
            raise source.error(match.start(), f"expected a number of 0 or more, not {match[0]!r}")
    game = source.text[found[0].start() : found[-1].end()]
    if (glued := re.search(r"\d,\d{3}(?!\d)", game)) and re.search(r",\s", game):
        place = found[0].start() + glued.start()
        raise source.error(place, "write numbers without a separator of thousands")
    if {",", ";"} <= set(words[3:]):
        raise source.error(found[3].start(), "commas among semicolons; write decimals with a point")
    if len(listed) == 1 or sum(Fraction(m[0]) for m in listed[1:]) < Fraction(listed[0][0]):
        raise source.error(found[1].start(), "all the weights together do not reach the quota")
    return [Fraction(match[0]) for match in listed]
