"""Weighted voting games, `[quota; weight, …]`, as their minimal winning coalitions."""

import re
from collections import Counter
from fractions import Fraction
from itertools import accumulate
from math import lcm

from ..formula.case import Case, Options, with_all_variables
from ..formula.terms import Names
from .tokens import Excerpt

START = re.compile(r"\s*\[\s*[-+]?[\d./]+\s*[;:]")

_TOKEN = re.compile(r"(?m:^[ \t]*(?://|%).*)|#.*|[\[\];:,]|[^\s\[\];:,#]+")
_NUMBER = re.compile(r"[0-9]{1,30}(\.[0-9]{1,30}|/[1-9][0-9]{0,29})?")


def read_game(text: str, options: Options) -> Case:
    """The players are named 1, 2, … in the order of their weights. Dummies are inessential."""
    numbers = _numbers(Excerpt(text))
    scale = lcm(*(number.denominator for number in numbers))
    quota, *weights = (int(number * scale) for number in numbers)
    players = [str(i) for i in range(1, len(weights) + 1)]
    heaviest_first = sorted(zip(weights, players, strict=True), key=lambda pair: -pair[0])
    return Case(with_all_variables(players, _minimal_winning(quota, heaviest_first, options)))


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


def _minimal_winning(quota: int, players: list[tuple[int, str]], options: Options) -> list[Names]:
    """With players heaviest first, a coalition is minimal when it wins by its last member."""
    if quota == 0:
        return [()]
    later = list(accumulate((weight for weight, _ in players[:0:-1]), initial=0))[::-1]
    # Counting comes first, so that a game that is too large is refused at once. Every coalition
    # that is still open can yet win, so the count only grows.
    open_at, won = Counter({0: 1}), 0
    for (weight, _), rest in zip(players, later, strict=True):
        before, open_at = open_at, Counter()
        for total, ways in before.items():
            if total + rest >= quota:
                open_at[total] += ways
            if total + weight >= quota:
                won += ways
            else:
                open_at[total + weight] += ways
        options.check_expansion(won + open_at.total())
    winning: list[Names] = []
    literals = 0
    work: list[tuple[int, int, Names]] = [(0, 0, ())]
    while work:
        place, total, members = work.pop()
        weight, player = players[place]
        if total + later[place] >= quota:
            work.append((place + 1, total, members))
        if total + weight < quota:
            work.append((place + 1, total + weight, (*members, player)))
        else:
            winning.append((*members, player))
            literals += len(members) + 1
            options.check_expansion(won, literals)
    return winning
