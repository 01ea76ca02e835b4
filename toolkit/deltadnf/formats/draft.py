"""A nested formula as a reader collects it: gates in any order, which refer to others by name."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from ..formula.case import Case
from ..formula.circuit import Circuit, Gate, Node, assembled, position
from ..formula.nested import MAX_TERMS_OF_A_TREE, Default, Nested
from ..formula.notation import first_few
from ..formula.polarity import positive_form
from ..formula.probabilities import Probabilities
from ..formula.terms import near_matches
from ..formula.thresholds import diagram_fits
from ..support.errors import InputError
from .options import Options


def nested(circuit: Circuit, options: Options, is_tree: bool = False) -> Nested:
    """The circuit under the limits that the options set."""
    if len(circuit.gates) > options.max_gates:
        raise InputError(
            f"the formula has {len(circuit.gates):,} gates, and the limit is "
            f"{options.max_gates:,}; --max-gates raises it"
        )
    lower = is_tree and isinstance(options.max_terms, Default)
    listed = MAX_TERMS_OF_A_TREE if lower else options.max_terms
    return Nested(circuit, options.max_terms, listed, is_tree)


@dataclass
class _Named:
    node: int
    first_use: str | None = None
    definition: str | None = None


class Draft:
    """Nodes are numbers, and `~node` is a negation. Nothing is simplified, so little is trusted.

    A place, such as `line 3`, starts the message of an error that concerns it.
    """

    def __init__(self, options: Options) -> None:
        self._options = options
        self._nodes: list[Node] = []
        self._variables: dict[str, int] = {}
        self._places: dict[str, str] = {}
        self._named: dict[str, _Named] = {}

    def variable(self, name: str, place: str = "") -> int:
        """The node of a variable. The first place that is given is that of any error about it."""
        if name not in self._variables:
            self._variables[name] = self._added(name)
        if place:
            self._places.setdefault(name, place)
        return self._variables[name]

    def all_of(self, inputs: Iterable[int]) -> int:
        return self._gate(Gate.of("and", inputs))

    def any_of(self, inputs: Iterable[int]) -> int:
        return self._gate(Gate.of("or", inputs))

    def constant(self, value: bool) -> int:
        return self.all_of(()) if value else self.any_of(())

    def at_least(
        self, quota: int, inputs: Sequence[int], weights: Sequence[int] = (), place: str = ""
    ) -> int:
        gate = Gate(quota, tuple(inputs), () if set(weights) <= {1} else tuple(weights))
        if not diagram_fits(gate, self._options.max_gates):
            raise InputError(
                "the decision diagram of this threshold passes the limit of "
                f"{self._options.max_gates:,} nodes; --max-gates raises it",
                place=place,
            )
        return self._gate(gate)

    def exclusive_or(self, one: int, other: int) -> int:
        return self.any_of([self.all_of([one, ~other]), self.all_of([~one, other])])

    def reference(self, name: str, place: str) -> int:
        """The node of a named gate, which may be defined later."""
        named = self._entry(name)
        if named.first_use is None:
            named.first_use = place
        return named.node

    def define(self, name: str, node: int, place: str) -> None:
        named = self._entry(name)
        if named.definition is not None:
            raise InputError(f"{place}: {name!r} is defined twice, first at {named.definition}")
        named.definition, self._nodes[named.node] = place, Gate(1, (node,))

    def top(self, candidates: Iterable[str] | None = None) -> int:
        """The named gate that `--select` chooses, or else the only one that no other uses."""
        self._check_names()
        names = list(self._named if candidates is None else candidates)
        if (wanted := self._options.output) is not None:
            if str(wanted) not in names:
                offer = near_matches(str(wanted), names)
                raise InputError(f"--select: no gate is named {str(wanted)!r}{offer}")
            return self._named[str(wanted)].node
        unused = [name for name in names if self._named[name].first_use is None]
        if len(unused) == 1:
            return self._named[unused[0]].node
        self._in_order()  # a cycle is the usual cause of having no top
        if not unused:
            raise InputError("no gate is defined")
        raise InputError(
            f"there are {len(unused):,} top gates; choose one with --select: {first_few(unused)}"
        )

    def as_written(self, top: int, also: Iterable[str] = ()) -> Circuit:
        """What feeds the top, and `also` these variables.

        A cycle or an undefined gate anywhere in the draft is an error.
        """
        if not self._named:
            return assembled(self._nodes, top, also)
        self._check_names()
        moved: dict[int, int] = {}
        nodes: list[Node] = []
        for new, old in enumerate(self._in_order()):
            node, moved[old], moved[~old] = self._nodes[old], new, ~new
            nodes.append(
                node if isinstance(node, str) else node.over(moved[i] for i in node.inputs)
            )
        return assembled(nodes, moved[top], also)

    def circuit(self, top: int, also: Iterable[str] = ()) -> Circuit:
        """As written, with `~x` for each variable that counts negatively."""
        return positive_form(self.as_written(top, also), self._places)

    def case(self, top: int) -> Case:
        """A list of terms if the formula is written as a DNF, and otherwise nested input."""
        circuit = self.circuit(top)
        terms = circuit.as_terms()
        return Case(nested(circuit, self._options) if terms is None else terms)

    def tree(self, top: int, probabilities: Probabilities) -> Case:
        """The case of a fault tree, whose terms are its minimal cut sets."""
        formula = nested(self.circuit(top), self._options, is_tree=True)
        return Case(replace(formula, probabilities=probabilities))

    def _added(self, node: Node) -> int:
        self._nodes.append(node)
        return len(self._nodes) - 1

    def _gate(self, gate: Gate) -> int:
        return gate.inputs[0] if gate.is_bracket else self._added(gate)

    def _entry(self, name: str) -> _Named:
        if name not in self._named:
            self._named[name] = _Named(self._added(""))
        return self._named[name]

    def _check_names(self) -> None:
        for name, named in self._named.items():
            if named.definition is None:
                defined = (x for x, other in self._named.items() if other.definition)
                offer = near_matches(name, defined)
                raise InputError(f"{named.first_use}: {name!r} is not defined{offer}")

    def _in_order(self) -> list[int]:
        """All the nodes, each after its inputs."""
        done: dict[int, None] = {}
        path: dict[int, Iterator[int]] = {-1: iter(range(len(self._nodes)))}
        stack = [-1]
        while stack:
            if (i := next((x for x in path[stack[-1]] if x not in done), None)) is None:
                del path[stack[-1]]
                done[stack.pop()] = None
            elif i in path:
                raise self._cycle(stack[stack.index(i) :])
            else:
                node = self._nodes[i]
                path[i] = map(position, () if isinstance(node, str) else node.inputs)
                stack.append(i)
        return list(done)[:-1]

    def _cycle(self, nodes: list[int]) -> InputError:
        name_of = {named.node: name for name, named in self._named.items()}
        names = [name_of[i] for i in nodes if i in name_of]
        return InputError(
            f"{self._named[names[0]].definition}: the gates form a cycle: "
            f"{first_few(names, between=' uses ')} uses {names[0]!r}"
        )
