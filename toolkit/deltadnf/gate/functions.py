"""Formulas as the oracle takes them, and whether two are the same function."""

from collections import Counter
from collections.abc import Collection, Set

import deltadnf_oracle as oracle
from deltadnf_oracle import Confirmed, NotEquivalent, Undecided
from deltadnf_oracle.fast.clauses import Clauses
from deltadnf_oracle.fast.encoding import Function
from deltadnf_oracle.fast.formula import Formula as Sum

from ..formula.case import Case
from ..formula.circuit import Circuit, Gate, Operator
from ..formula.formula import Formula, Listed, Written
from ..formula.term_list import TermList
from ..formula.terms import checked
from .checking import Checking, withheld_at_a_fault


def sealed(formula: Formula) -> Formula:
    """The formula in a form that nobody can change, before the verdict or after it."""
    written = formula.written
    return formula if isinstance(written, Circuit) else TermList(tuple(map(tuple, written)))


def function_of(written: Written) -> Function:
    """Each name is a variable of its own here, whether or not it starts with `~`."""
    if not isinstance(written, Circuit):
        return Sum(written)
    gates = ((g.quota, g.inputs, g.weights or (1,) * len(g.inputs)) for g in written.gates)
    return oracle.Circuit([*written.names, *gates])


def function_to_split(written: Written, by: Operator) -> Function:
    """The oracle knows only splits by AND. Those of the dual ¬φ(¬x) are φ's splits by OR."""
    if by == "and":
        return function_of(written)
    if isinstance(written, Circuit):
        return oracle.Circuit([*written.names, *map(_dual, written.gates)])
    return Clauses(written)


def _dual(gate: Gate) -> oracle.Gate:
    """The engines get `Gate.dual`, in which a fault must not go unseen."""
    weights = gate.weights or (1,) * len(gate.inputs)
    return sum(weights) - gate.quota + 1, gate.inputs, weights


def function_of_case(case: Case) -> Function:
    """The terms of a case that a Python caller has made are checked here."""
    written = case._formula.written
    return function_of(written if isinstance(written, Circuit) else checked(written, "term"))


@withheld_at_a_fault()
def same_function(
    one: Function, other: Function, checking: Checking
) -> Confirmed | NotEquivalent | Undecided:
    return oracle.verify_equivalence(one, other, **checking.limits())


def same_terms(one: Listed, other: Listed) -> bool:
    """Whether two lists differ at most in their order, which needs no oracle."""
    return set(map(tuple, map(sorted, one))) == set(map(tuple, map(sorted, other)))


def over_shared_variables(one: Function, other: Function) -> tuple[Function, Function, set[str]]:
    """The two with `~x` as the negation of x, and each x for which that cannot be meant.

    A formula that has both `x` and `~x` as names takes them for separate variables.
    """
    apart = with_two_literals(one.variables) | with_two_literals(other.variables)
    return _with_negations(one, apart), _with_negations(other, apart), apart


def conjunction(one: Function, other: Function) -> oracle.Circuit:
    gates: list[oracle.Gate] = []
    tops = [_add(function, gates, ()) for function in (one, other)]
    return oracle.Circuit([*gates, ("and", tops)])


def variable_of(name: str) -> str:
    return name.lstrip("~") or "~"


def with_two_literals(names: Collection[str]) -> set[str]:
    return {x for x, times in Counter(map(variable_of, names)).items() if times > 1}


def _with_negations(function: Function, apart: Set[str]) -> Function:
    negated = {x for x in function.variables if x != variable_of(x) and variable_of(x) not in apart}
    if not negated:
        return function
    gates: list[oracle.Gate] = []
    top = _add(function, gates, negated)
    return oracle.Circuit([*gates, ("and", [top])])


def _add(function: Function, gates: list[oracle.Gate], negated: Collection[str]) -> int:
    """Add the function's gates to a list, and return the input that stands for it."""

    def added(gate: oracle.Gate) -> int:
        gates.append(gate)
        return len(gates) - 1

    def literal(name: str) -> int:
        if name not in negated:
            return added(name)
        signs = len(name) - len(variable := variable_of(name))
        return ~added(variable) if signs % 2 else added(variable)

    if isinstance(function, Sum):
        place = {name: literal(name) for name in sorted(function.variables)}
        terms = [added(("and", [place[x] for x in term])) for term in function.terms]
        return added(("or", terms))
    assert isinstance(function, oracle.Circuit)  # `function_of` makes nothing else
    made: list[int] = []
    for gate in function.gates:
        if isinstance(gate, str):
            made.append(literal(gate))
        else:
            inputs = [made[i] if i >= 0 else ~made[~i] for i in gate.inputs]
            made.append(added((gate.quota, inputs, gate.weights)))
    return made[-1]
