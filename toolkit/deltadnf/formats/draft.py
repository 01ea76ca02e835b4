"""A nested formula as a reader collects it: gates in any order, which refer to others by name."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ..formula.case import Case
from ..formula.circuit import (
    Circuit,
    Gate,
    Node,
    assembled,
    below,
    position,
    with_negated,
    without_names,
)
from ..formula.descriptions import Descriptions
from ..formula.named_gates import NamedGates
from ..formula.nested import MAX_TERMS_OF_A_TREE, Default, Nested
from ..formula.notation import first_few
from ..formula.polarity import negative_names
from ..formula.probabilities import Probabilities
from ..formula.terms import near_matches
from ..formula.thresholds import diagram_fits
from ..support.errors import InputError
from .options import Options


@dataclass
class _Named:
    node: int
    first_use: str | None = None
    definition: str | None = None


class _Ordered(NamedTuple):
    """The nodes, each after its inputs, with the new place of each literal and each named gate."""

    nodes: list[Node]
    moved: dict[int, int]
    places: dict[str, int]


def _renumbered(nodes: Sequence[Node], order: Iterable[int]) -> tuple[list[Node], dict[int, int]]:
    """Some nodes in an order in which each follows its inputs, and where each literal is then."""
    listed: list[Node] = []
    moved: dict[int, int] = {}
    for new, old in enumerate(order):
        moved[old] = new
        moved[~old] = ~new
        node = nodes[old]
        listed.append(node if isinstance(node, str) else node.over(moved[i] for i in node.inputs))
    return listed, moved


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
        is_unweighted = set(weights) <= {1}
        gate = Gate(quota, tuple(inputs), () if is_unweighted else tuple(weights))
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
        named.definition = place
        self._nodes[named.node] = Gate(1, (node,))
        # A name that only passes on a negation, a variable, a constant or another name has no gate
        # of its own.
        if node < 0:
            return
        gate = self._nodes[node]
        if isinstance(gate, Gate) and gate.inputs and not gate.is_bracket:
            self._nodes[node] = gate._replace(name=name)

    def tops(self, candidates: Iterable[str] | None = None) -> dict[str, int]:
        """The named gates that nothing refers to. With no `candidates`, there must be one."""
        ordered = self._ordered  # a cycle is the usual cause of having no top
        names = ordered.places if candidates is None else candidates
        tops = {x: self._named[x].node for x in names if self._named[x].first_use is None}
        if not tops and candidates is None:
            raise InputError("no gate is defined")
        return tops

    def top(self, candidates: Iterable[str] | None = None) -> int:
        """The one of the candidates that `--select` chooses, or the only gate that none uses."""
        self._check_names()
        if self._options.output is not None:
            wanted = str(self._options.output)
            names = list(self._named if candidates is None else candidates)
            if wanted not in names:
                offer = near_matches(wanted, names)
                raise InputError(f"--select: no gate is named {wanted!r}{offer}")
            return self._named[wanted].node
        tops = self.tops()
        if len(tops) > 1:
            raise InputError(
                f"there are {len(tops):,} top gates; answer each with --all, or choose one with "
                f"--select: {first_few(tops)}"
            )
        return next(iter(tops.values()))

    def as_written(self, top: int, also: Iterable[str] = ()) -> Circuit:
        """What feeds the top, with the names of its gates, and `also` these variables.

        A cycle or an undefined gate anywhere in the draft is an error.
        """
        if not self._named:
            return assembled(self._nodes, top, also)
        nodes, moved, _ = self._ordered
        # Only what feeds this top is looked at, since a model may have thousands of others.
        ordered_top = moved[top]
        feeding = sorted(below(nodes, position(ordered_top)))
        kept, moved_again = _renumbered(nodes, feeding)
        return assembled(kept, moved_again[ordered_top], also)

    def nested(self, top: int, also: Iterable[str] = ()) -> Nested:
        """The formula as nested input, even if it is written as a DNF."""
        return self._within_the_limit(self._formula(top, also), top)

    def case(self, top: int) -> Case:
        """A list of terms if the formula is written as a DNF, and otherwise nested input."""
        formula = self._formula(top)
        terms = formula.circuit.as_terms()
        return Case(self._within_the_limit(formula, top) if terms is None else terms)

    def tree(self, top: int, probabilities: Probabilities, descriptions: Descriptions) -> Case:
        """The case of a fault tree, whose terms are its minimal cut sets."""
        formula = self._within_the_limit(self._formula(top, is_tree=True), top)
        return Case(replace(formula, probabilities=probabilities, descriptions=descriptions))

    def _formula(self, top: int, also: Iterable[str] = (), is_tree: bool = False) -> Nested:
        """As written, with `~x` for each variable that counts negatively."""
        circuit = self.as_written(top, also)
        renamed = self._negative_names(circuit)
        if renamed:
            circuit = with_negated(circuit, renamed)
        named = None
        if self._named:
            named = NamedGates(circuit, self._ordered.nodes, self._ordered.places, renamed)
            circuit = without_names(circuit)
        max_terms = self._options.max_terms
        listed = MAX_TERMS_OF_A_TREE if is_tree and isinstance(max_terms, Default) else max_terms
        return Nested(circuit, max_terms, listed, is_tree, named=named)

    def _within_the_limit(self, formula: Nested, top: int) -> Nested:
        gates = len(formula.circuit.gates)
        if gates > self._options.max_gates:
            definitions = (named.definition for named in self._named.values() if named.node == top)
            raise InputError(
                f"the formula has {gates:,} gates, and the limit is "
                f"{self._options.max_gates:,}; --max-gates raises it",
                place=next(definitions, None) or "",
            )
        return formula

    def _negative_names(self, circuit: Circuit) -> dict[str, str]:
        try:
            return negative_names(circuit, self._places)
        except InputError:
            if self._options.must_be_unate:
                raise
            return {}

    @cached_property
    def _ordered(self) -> _Ordered:
        """To be asked for only once every gate is defined."""
        self._check_names()
        nodes, moved = _renumbered(self._nodes, self._in_order())
        return _Ordered(nodes, moved, {x: moved[named.node] for x, named in self._named.items()})

    def _added(self, node: Node) -> int:
        self._nodes.append(node)
        return len(self._nodes) - 1

    def _gate(self, gate: Gate) -> int:
        return gate.inputs[0] if gate.is_bracket else self._added(gate)

    def _entry(self, name: str) -> _Named:
        if name not in self._named:
            placeholder = self._added("")  # which `define` replaces
            self._named[name] = _Named(placeholder)
        return self._named[name]

    def _check_names(self) -> None:
        for name, named in self._named.items():
            if named.definition is None:
                defined = (x for x, other in self._named.items() if other.definition)
                offer = near_matches(name, defined)
                raise InputError(f"{named.first_use}: {name!r} is not defined{offer}")

    def _in_order(self) -> list[int]:
        """All the nodes, each after its inputs, by a depth-first search."""
        root = -1  # an extra node that has all the others as its inputs, and so is done last
        done: dict[int, None] = {}  # an ordered set
        path = [root]
        # For each node on the path, the inputs that are still to be visited.
        inputs_left: dict[int, Iterator[int]] = {root: iter(range(len(self._nodes)))}
        while path:
            i = next((x for x in inputs_left[path[-1]] if x not in done), None)
            if i is None:
                finished = path.pop()
                del inputs_left[finished]
                done[finished] = None
            elif i in inputs_left:
                raise self._cycle(path[path.index(i) :])
            else:
                node = self._nodes[i]
                inputs_left[i] = map(position, () if isinstance(node, str) else node.inputs)
                path.append(i)
        del done[root]
        return list(done)

    def _cycle(self, nodes: list[int]) -> InputError:
        name_of = {named.node: name for name, named in self._named.items()}
        names = [name_of[i] for i in nodes if i in name_of]
        return InputError(
            f"{self._named[names[0]].definition}: the gates form a cycle: "
            f"{first_few(names, between=' uses ')} uses {names[0]!r}"
        )
