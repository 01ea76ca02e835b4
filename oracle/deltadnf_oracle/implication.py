"""The one question that all checks come down to: do these functions imply those?

Between lists of terms it is settled by evaluation, unless that is too much work. Then, and for
circuits, it goes to the solver.
"""

from collections.abc import Collection, Iterable, Sequence
from functools import reduce
from itertools import compress, product
from math import prod
from operator import or_

from .encoding import Encoding, Function
from .formula import Formula
from .points import Terms, points_of

_PRODUCTS_FOR_A_TERM = 16
_MOST_PAIRS = 4 * 10**10  # of a term and a point
_WIDEST_MASK = 1000  # variables


def counterexample(
    premises: Iterable[Function], conclusions: Iterable[Function], encoding: Encoding
) -> frozenset[str] | None:
    """A point at which all the premises are true and some conclusion is false, if there is one."""
    encoding.session.check_time()
    given = dict.fromkeys(premises)
    if not (wanted := [f for f in dict.fromkeys(conclusions) if f not in given]):
        return None
    factors, goals = ([f for f in some if isinstance(f, Formula)] for some in (given, wanted))
    if len(factors + goals) == len(given) + len(wanted) and _is_affordable(factors, goals):
        false = next(filter(None, (_false_unions(factors, goal) for goal in goals)), None)
        return None if false is None else frozenset(min(map(sorted, false)))
    if (true := encoding.point(given, not_all=wanted)) is None:
        return None
    if all(f.value(true) for f in wanted) or not all(f.value(true) for f in given):
        raise RuntimeError("the solver's model is no counterexample")
    return true


def _is_affordable(factors: Sequence[Formula], goals: Sequence[Formula]) -> bool:
    sizes, longest = [len(f.terms) for f in factors], max(len(goal.terms) for goal in goals)
    if len(sizes) == 1 and any(goal.variables < factors[0].variables for goal in goals):
        return sizes[0] * longest <= _MOST_PAIRS
    return prod(sizes) <= _PRODUCTS_FOR_A_TERM * (sum(sizes) + longest)


def _false_unions(factors: Sequence[Formula], goal: Formula) -> Terms:
    """The unions of one term from each factor at which the goal is false."""
    if len(factors) == 1 and goal.variables < factors[0].variables:
        return factors[0].points.false_ones(goal.terms)
    names = goal.variables.union(*(factor.variables for factor in factors))
    choices: Iterable[Terms] = product(*(factor.terms for factor in factors))
    # Nearly every union is a term of the goal, and needs no evaluation. Masks show that soonest.
    if is_narrow := len(names) <= _WIDEST_MASK:
        choices = compress(choices, _are_new(factors, goal, names))
    unions = {frozenset[str]().union(*choice) for choice in choices}
    unions.difference_update(() if is_narrow else map(frozenset, goal.terms))
    return points_of(list(unions), len(names)).false_ones(goal.terms) if unions else []


def _are_new(factors: Sequence[Formula], goal: Formula, names: Collection[str]) -> list[bool]:
    """For each union in turn, whether the goal lacks it. A set of names is a bit mask here."""
    bit = {x: 1 << i for i, x in enumerate(names)}.__getitem__
    *masks, terms = ([reduce(or_, map(bit, t), 0) for t in f.terms] for f in (*factors, goal))
    unions, known = [0], set(terms)
    for own in masks:
        unions = [union | term for union in unions for term in own]
    return [union not in known for union in unions]
