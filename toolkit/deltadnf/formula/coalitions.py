"""The minimal winning coalitions of a weighted game. A player is a weight and a bit mask.

With the players taken heaviest first, a coalition is minimal when it wins by its last member.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate

Players = Sequence[tuple[int, int]]


def _heaviest_first(players: Players) -> list[tuple[int, int, int]]:
    """Each player's weight and mask, with the weight of all who come later."""
    lightest_first = sorted(players)
    lighter = accumulate((weight for weight, _ in lightest_first), initial=0)
    return [(*player, rest) for player, rest in zip(lightest_first, lighter, strict=False)][::-1]


def count_exceeds(quota: int, players: Players, limit: int) -> bool:
    """Whether there are more than `limit` of them, found without listing any."""
    # Every coalition that is still open can yet win, so the count only grows.
    open_at, won = Counter({0: 1} if 0 < quota <= sum(w for w, _ in players) else {}), 0
    for weight, _, rest in _heaviest_first(players):
        before, open_at = open_at, Counter()
        for total, ways in before.items():
            if total + rest >= quota:
                open_at[total] += ways
            if total + weight >= quota:
                won += ways
            else:
                open_at[total + weight] += ways
        if won + open_at.total() > limit:
            return True
    return False


def minimal_winning(quota: int, players: Players) -> list[int]:
    if not 0 < quota <= sum(weight for weight, _ in players):
        return [0] if quota <= 0 else []
    ordered, winning, work = _heaviest_first(players), [], [(0, 0, 0)]
    while work:
        place, total, members = work.pop()
        weight, player, rest = ordered[place]
        if total + rest >= quota:
            work.append((place + 1, total, members))
        if total + weight < quota:
            work.append((place + 1, total + weight, members | player))
        else:
            winning.append(members | player)
    return winning
