"""The minimal winning coalitions of a weighted game. A player is a weight and a bit mask.

With the players taken heaviest first, a coalition is minimal when it wins by its last member.
"""

from collections import Counter
from collections.abc import Sequence

Players = Sequence[tuple[int, int]]


def _heaviest_first(players: Players) -> list[tuple[int, int, int]]:
    """Each player's weight and mask, with the weight of all who come later."""
    ordered = []
    later = 0
    for weight, mask in sorted(players):
        ordered.append((weight, mask, later))
        later += weight
    return ordered[::-1]


def _total_weight(players: Players) -> int:
    return sum(weight for weight, _ in players)


def count_exceeds(quota: int, players: Players, limit: int) -> bool:
    """Whether there are more than `limit` minimal winning coalitions. None of them is listed."""
    # A coalition is open if it has not won, but can yet win. These are counted by their weight.
    open_with = Counter[int]()
    if 0 < quota <= _total_weight(players):
        open_with[0] = 1
    won = 0
    for weight, _, later in _heaviest_first(players):
        before = open_with
        open_with = Counter()
        for total, ways in before.items():
            if total + later >= quota:  # they can do without this player
                open_with[total] += ways
            if total + weight >= quota:
                won += ways
            else:
                open_with[total + weight] += ways
        # Each open coalition leads to a winning one of its own, so this sum never falls.
        if won + open_with.total() > limit:
            return True
    return False


def minimal_winning(quota: int, players: Players) -> list[int]:
    """Each minimal winning coalition, as the union of its members' masks."""
    if quota <= 0:
        return [0]
    if quota > _total_weight(players):
        return []
    ordered = _heaviest_first(players)
    winning = []
    work = [(0, 0, 0)]
    while work:
        place, total, members = work.pop()
        weight, player, later = ordered[place]
        if total + later >= quota:  # they can do without this player
            work.append((place + 1, total, members))
        if total + weight < quota:
            work.append((place + 1, total + weight, members | player))
        else:
            winning.append(members | player)
    return winning
