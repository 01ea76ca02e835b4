"""A lower bound on the nodes of a threshold's decision diagram, found without building it.

The diagram asks the heaviest input first. The inputs above a level leave some quotas, and two
quotas give the same function just when no sum of the inputs below lies between them. So the sums
cut the quotas into classes, and the nodes are the classes in which the level's input matters.
Leaving out sums can only merge classes, and leaving out quotas can only empty them.
"""

import numpy as np
from numpy.typing import NDArray

from .circuit import Gate

Sorted = NDArray[np.int64]

_SUMS_KEPT = 1 << 24  # on all levels together, which bounds the time and the memory
_BITS = 60  # of the total weight, so that no difference of two sums overflows


def has_more_nodes(gate: Gate, limit: int) -> bool:
    """True only if the diagram has more nodes than the limit. False proves nothing."""
    weights = sorted((weight for weight, _ in gate.weighted()), reverse=True)
    if not 0 < gate.quota <= sum(weights):
        return False
    # Longer numbers lose their last digits. That moves a quota against a sum by less than `error`.
    shift = max(0, sum(weights).bit_length() - _BITS)
    error = len(weights) + 1 if shift else 0
    weights = [weight >> shift for weight in weights]
    quota = gate.quota >> shift

    quotas = np.array([quota], np.int64)
    nodes = 0
    for weight, sums in zip(weights, _sums_below(weights, quota), strict=True):
        # The class that each quota falls into below, with this level's input off and with it on.
        off, off_is_sure = _classes(quotas, sums, error)
        on, on_is_sure = _classes(quotas - weight, sums, error)
        sure = off_is_sure & on_is_sure
        quotas = quotas[sure]
        off, on = off[sure], on[sure]
        is_first_of_its_class = _starts_a_run(off) | _starts_a_run(on)
        input_matters = off != on
        nodes += int(np.count_nonzero(is_first_of_its_class & input_matters))
        if nodes > limit:
            return True
        quotas = _with_shifted(quotas[is_first_of_its_class], -weight)
    return False


def _sums_below(weights: list[int], quota: int) -> list[Sorted]:
    """For each level, some sums of the inputs below it, among those that a quota can come near."""
    levels = [np.zeros(1, np.int64)]
    above = sum(weights)  # the weight of the inputs that are not yet in the sums
    for weight in reversed(weights[1:]):
        sums = _with_shifted(levels[-1], weight)
        above -= weight
        start, end = sums.searchsorted([quota - above, quota])
        # The nearest sum on each side stays, since it stands for all that are further out.
        near = sums[max(0, start - 1) : end + 1]
        levels.append(_thinned(near, _SUMS_KEPT // len(weights)))
    return levels[::-1]


def _thinned(sums: Sorted, most: int) -> Sorted:
    """About `most` sums: half spread by value, for the tails, and half by rank, for clusters."""
    if len(sums) <= most:
        return sums.copy()
    half = most // 2 + 1
    step_in_value = (sums[-1] - sums[0]) // half + 1
    step_in_rank = len(sums) // half + 1
    kept = _starts_a_run(sums // step_in_value)
    kept[::step_in_rank] = True
    return sums[kept]


def _classes(quotas: Sorted, sums: Sorted, error: int) -> tuple[Sorted, NDArray[np.bool_]]:
    """How many sums are below each quota, and whether that is so in spite of the error."""
    fewest = sums.searchsorted(quotas - error)
    return fewest, fewest == sums.searchsorted(quotas + error)


def _with_shifted(numbers: Sorted, step: int) -> Sorted:
    """The numbers, and the numbers plus `step`, each once."""
    both = np.sort(np.concatenate([numbers, numbers + step]), kind="stable")  # merges the two runs
    return both[_starts_a_run(both)]


def _starts_a_run(numbers: Sorted) -> NDArray[np.bool_]:
    starts = np.ones(len(numbers), np.bool_)
    starts[1:] = numbers[1:] != numbers[:-1]
    return starts
