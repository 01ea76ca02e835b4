"""The one question that all checks come down to: do these functions imply those?

Between lists of terms, or lists of clauses, it is settled by evaluation, unless that is too much
work. Otherwise it goes to the solver. For short lists the answer is yes only if both say so.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import reduce
from itertools import compress, islice, product
from math import prod
from operator import or_
from typing import TypeGuard, TypeVar

from ..solver import OracleFault, Session
from .clauses import Clauses, point_between
from .encoding import Encoding, Function
from .formula import Formula
from .points import Points, Terms, points_of

Kind = TypeVar("Kind")

_MOST_TERMS_ASKED_TWICE = 500  # in all the lists together; the solver then needs milliseconds
_MOST_UNIONS_FOR_A_TERM = 16  # so that evaluation takes time in step with the lists
_MOST_GOALS = 8  # the unions are made anew for each
_MOST_PAIRS = 4 * 10**10  # of a term and a point; one bit operation serves many points
_WIDEST_MASK = 1000  # variables; beyond this a set of names takes less room than a bit mask
_UNIONS_AT_ONCE = 50_000  # which bounds the memory, and the time between looks at the clock


def counterexample(
    premises: Iterable[Function], conclusions: Iterable[Function], encoding: Encoding
) -> frozenset[str] | None:
    """A point at which all the premises are true and some conclusion is false, if there is one."""
    encoding.session.check_time()
    distinct = dict.fromkeys(premises)
    given: Sequence[Function] = list(distinct)
    wanted: Sequence[Function] = [f for f in dict.fromkeys(conclusions) if f not in distinct]
    if not wanted:
        return None
    if _are_all(given, Clauses) and _are_all(wanted, Clauses):
        true = point_between(given, wanted)
        size = sum(len(f.clauses) for f in [*given, *wanted])
    elif _are_all(given, Formula) and _are_all(wanted, Formula) and _is_affordable(given, wanted):
        true = _found_by_evaluation(given, wanted, encoding.session)
        size = sum(len(f.terms) for f in [*given, *wanted])
    else:
        return _found_by_the_solver(given, wanted, encoding)
    if true is None and size <= _MOST_TERMS_ASKED_TWICE:
        return _found_by_the_solver(given, wanted, encoding)
    return true


def are_equivalent(
    some: Collection[Function], others: Collection[Function], encoding: Encoding
) -> bool:
    """Whether the conjunction of some functions is the conjunction of the others."""
    return (
        counterexample(some, others, encoding) is None
        and counterexample(others, some, encoding) is None
    )


def _are_all(functions: Sequence[object], kind: type[Kind]) -> TypeGuard[Sequence[Kind]]:
    return all(isinstance(function, kind) for function in functions)


def _found_by_the_solver(
    given: Collection[Function], wanted: Collection[Function], encoding: Encoding
) -> frozenset[str] | None:
    """The model is checked, so the solver is believed only when it says that there is none."""
    true = encoding.point(given, not_all=wanted)
    if true is None:
        return None
    if all(f.value(true) for f in wanted) or not all(f.value(true) for f in given):
        raise OracleFault("the solver's model is no counterexample")
    return true


def _found_by_evaluation(
    factors: Sequence[Formula], goals: Sequence[Formula], session: Session
) -> frozenset[str] | None:
    for goal in goals:
        for points in session.in_time(_points_to_try(factors, goal)):
            false = points.false_ones(goal.terms)
            if false:
                return frozenset(min(map(sorted, false)))
    return None


def _is_affordable(factors: Sequence[Formula], goals: Sequence[Formula]) -> bool:
    """Whether evaluation takes little work, compared with the length of the lists."""
    sizes = [len(factor.terms) for factor in factors]
    longest_goal = max(len(goal.terms) for goal in goals)
    if any(_can_use_own_points(factors, goal) for goal in goals):
        return sizes[0] * longest_goal <= _MOST_PAIRS
    most_unions = _MOST_UNIONS_FOR_A_TERM * (sum(sizes) + longest_goal)
    return len(goals) <= _MOST_GOALS and prod(sizes) <= most_unions


def _can_use_own_points(factors: Sequence[Formula], goal: Formula) -> bool:
    """One factor's unions are its terms, and few of them are terms of a goal with fewer names."""
    return len(factors) == 1 and goal.variables < factors[0].variables


def _points_to_try(
    factors: Sequence[Formula], goal: Formula
) -> Iterator[Points[int] | Points[set[int]]]:
    """The factors imply the goal just when it is true at each union of one term from each."""
    if _can_use_own_points(factors, goal):
        yield factors[0].points
        return
    # Nearly every union is a term of the goal, and needs no evaluation. Masks show that soonest.
    names = goal.variables.union(*(factor.variables for factor in factors))
    choices: Iterable[Terms] = product(*(factor.terms for factor in factors))
    known = set[frozenset[str]]()
    if len(names) <= _WIDEST_MASK:
        choices = compress(choices, _are_new(factors, goal, names))
    else:
        known.update(map(frozenset, goal.terms))
    unions = (frozenset[str]().union(*choice) for choice in choices)
    while batch := set(islice(unions, _UNIONS_AT_ONCE)):
        new = list(batch - known)
        if new:
            yield points_of(new, len(names))


def _are_new(factors: Sequence[Formula], goal: Formula, names: Iterable[str]) -> list[bool]:
    """For each union in turn, whether the goal lacks it. A set of names is a bit mask here."""
    bit = {x: 1 << i for i, x in enumerate(names)}

    def masks_of(formula: Formula) -> list[int]:
        return [reduce(or_, map(bit.__getitem__, term), 0) for term in formula.terms]

    known = set(masks_of(goal))
    unions = [0]
    for masks in map(masks_of, factors):
        unions = [union | mask for union in unions for mask in masks]
    return [union not in known for union in unions]
