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
from ..formula.for_the_oracle import function_of, weights_of
from ..formula.formula import Formula, Listed, Written
from ..formula.term_list import TermList
from ..formula.terms import checked
from .checking import Checking, withheld_at_a_fault


def sealed(formula: Formula) -> Formula:
    """The formula in a form that nobody can change, before the verdict or after it."""
    written = formula.written
    if isinstance(written, Circuit):
        return formula  # a circuit is immutable already
    return TermList(tuple(map(tuple, written)))


def function_to_split(written: Written, by: Operator) -> Function:
    """The oracle knows only splits by AND. Those of the dual ¬φ(¬x) are φ's splits by OR."""
    if by == "and":
        return function_of(written)
    if isinstance(written, Circuit):
        return oracle.Circuit([*written.names, *map(_dual, written.gates)])
    return Clauses(written)


def _dual(gate: Gate) -> oracle.Gate:
    """This repeats `Gate.dual` on purpose. The engines use that, so the check must not."""
    weights = weights_of(gate)
    return sum(weights) - gate.quota + 1, gate.inputs, weights


def function_of_case(case: Case) -> Function:
    """A Python caller can put anything into a case, so its terms are checked first."""
    written = case._formula.written
    return function_of(written if isinstance(written, Circuit) else checked(written, "term"))


@withheld_at_a_fault()
def same_function(
    one: Function, other: Function, checking: Checking
) -> Confirmed | NotEquivalent | Undecided:
    return oracle.verify_equivalence(one, other, **checking.limits())


def same_terms(one: Listed, other: Listed) -> bool:
    """Whether two lists differ only in order and in repeated terms, which needs no oracle."""
    return {tuple(sorted(term)) for term in one} == {tuple(sorted(term)) for term in other}


def with_tildes_as_negations(one: Function, other: Function) -> tuple[Function, Function, set[str]]:
    """Both functions with `~x` read as the negation of x, and the variables that are kept apart.

    A formula that has both `x` and `~x` as names takes them for separate variables. Such an x is
    kept apart from `~x` in both functions.
    """
    apart = spelt_several_ways(one.variables) | spelt_several_ways(other.variables)
    return _with_negations(one, apart), _with_negations(other, apart), apart


def conjunction(one: Function, other: Function) -> oracle.Circuit:
    builder = _CircuitBuilder(negated=())
    return builder.all_of([builder.add_function(one), builder.add_function(other)])


def variable_of(name: str) -> str:
    """The name without the `~` signs before it. A name of nothing else gives `~`."""
    return name.lstrip("~") or "~"


def spelt_several_ways(names: Collection[str]) -> set[str]:
    """The variables that go by several of these names, such as `x` and `~x`."""
    spellings = Counter(map(variable_of, names))
    return {variable for variable, count in spellings.items() if count > 1}


def _with_negations(function: Function, apart: Set[str]) -> Function:
    signed = {name for name in function.variables if name != variable_of(name)}
    negated = {name for name in signed if variable_of(name) not in apart}
    if not negated:
        return function
    builder = _CircuitBuilder(negated)
    return builder.all_of([builder.add_function(function)])


class _CircuitBuilder:
    """Copies functions into one circuit. In the names that are `negated`, each `~` means NOT.

    An input is the place i of a gate in the list, or ~i for the negation of that gate. Each `add`
    method returns the input that stands for what it has added.
    """

    def __init__(self, negated: Collection[str]) -> None:
        self._negated = negated
        self._gates: list[oracle.Gate] = []

    def all_of(self, inputs: list[int]) -> oracle.Circuit:
        return oracle.Circuit([*self._gates, ("and", inputs)])

    def add_function(self, function: Function) -> int:
        if isinstance(function, Sum):
            return self._add_sum(function)
        assert isinstance(function, oracle.Circuit)  # `function_of` makes nothing else
        return self._add_circuit(function)

    def _add_sum(self, function: Sum) -> int:
        input_for = {name: self._add_name(name) for name in sorted(function.variables)}
        terms = [self._add_gate(("and", [input_for[x] for x in term])) for term in function.terms]
        return self._add_gate(("or", terms))

    def _add_circuit(self, circuit: oracle.Circuit) -> int:
        copies: list[int] = []  # for each gate of the circuit, the input that stands for it here
        for gate in circuit.gates:
            if isinstance(gate, str):
                copies.append(self._add_name(gate))
            else:
                inputs = [copies[i] if i >= 0 else ~copies[~i] for i in gate.inputs]
                copies.append(self._add_gate((gate.quota, inputs, gate.weights)))
        return copies[-1]

    def _add_name(self, name: str) -> int:
        if name not in self._negated:
            return self._add_gate(name)
        variable = variable_of(name)
        signs = len(name) - len(variable)
        place = self._add_gate(variable)
        return ~place if signs % 2 == 1 else place

    def _add_gate(self, gate: oracle.Gate) -> int:
        self._gates.append(gate)
        return len(self._gates) - 1
