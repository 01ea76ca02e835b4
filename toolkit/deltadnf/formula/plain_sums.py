"""Whether a formula plainly splits by OR, which takes no search to see."""

from collections.abc import Iterable, Iterator, Set
from functools import reduce
from itertools import islice
from operator import and_, or_

from .blocks import Blocks
from .circuit import Circuit, below, position
from .formula import Formula

_TRIED_ALONE = 4096  # variables, each of which costs a bit in every gate


def is_plain_sum(formula: Formula, ignored: Set[str]) -> bool:
    """Whether the parts of its top OR fall into groups that share only `ignored` variables.

    A variable that makes it true alone is in no other minimal term, so it is always such a group.
    The caller ignores Δ, and the inessential variables, which would pass for groups.
    """
    written = formula.written
    names = written.names if isinstance(written, Circuit) else list(formula.variables())
    place = {name: i for i, name in enumerate(names) if name not in ignored}
    groups = Blocks(place.values())
    if isinstance(written, Circuit):
        has_single = _has_one_that_suffices(written, place.values())
        links = _links_in(written, place.values())
    else:
        has_single = any(place.keys() & term for term in written if len(term) == 1)
        links = ([place[x] for x in term if x in place] for term in written)
    if has_single:
        return len(place) > 1
    for link in links:
        groups.join(link)
        if len(groups.members) == 1:
            return False
    return len(groups.members) > 1


def _has_one_that_suffices(circuit: Circuit, variables: Iterable[int]) -> bool:
    """Whether one alone makes it true. Any that needs a negation or a threshold is missed."""
    # For each node, the variables that are enough for it, as the bits of an integer.
    enough = {x: 1 << bit for bit, x in enumerate(islice(variables, _TRIED_ALONE))}
    for i, gate in circuit.numbered_gates():
        if gate.inputs and gate.operator:
            inputs = (enough.get(x, 0) for x in gate.inputs)
            enough[i] = reduce(or_ if gate.operator == "or" else and_, inputs)
    return bool(enough.get(circuit.top))


def _parts_of(circuit: Circuit) -> set[int]:
    """The nodes and negated nodes, none of them an OR, whose disjunction is the top."""
    parts = {circuit.top}
    for i, gate in reversed(list(circuit.numbered_gates())):
        if i in parts and gate.operator == "or":
            parts.remove(i)
            parts.update(gate.inputs)
    return parts


def _links_in(circuit: Circuit, variables: Iterable[int]) -> Iterator[list[int]]:
    """For each gate in a part, one of the variables under each of its inputs."""
    inside = below(circuit.nodes, *map(position, _parts_of(circuit)))
    under = {x: x for x in variables}
    for i, gate in circuit.numbered_gates():
        if i not in inside:
            continue
        link = [under[x] for x in map(position, gate.inputs) if x in under]
        if link:
            under[i] = link[0]
            yield link
