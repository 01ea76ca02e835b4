"""The `names` and `gates` of a certificate of version 2, as in proofs_notes/certificates.md."""

from collections import Counter
from collections.abc import Sequence

from ...formula.case import Case
from ...formula.circuit import Operator
from ...formula.terms import Names, checked_delta
from ...support.errors import InputError
from ..draft import Draft
from ..gate_count import GateCount
from ..options import Options


def case_of_gates(
    names: Names, gates: object, by: Operator, delta: Names, label: str | None, options: Options
) -> Case:
    """The formula is the last gate, or its dual in a certificate `by` OR.

    Every name is a variable of it, even one that no gate uses.
    """
    repeated = [name for name, times in Counter(names).items() if times > 1]
    if repeated:
        raise InputError(f"names has {repeated[0]!r} twice")
    if not isinstance(gates, list) or not gates:
        raise InputError("gates must be a list of one or more gates")
    checked_delta(delta, names, of="names")
    count = GateCount(options)
    for i in range(len(gates)):
        count.add(f"gates[{i}]")
    draft = Draft(options)
    nodes = [draft.variable(name, f"names[{i}]") for i, name in enumerate(names)]
    for i, gate in enumerate(gates):
        nodes.append(_node(gate, by, f"gates[{i}]", nodes, draft))
    formula = draft.nested(nodes[-1], also=names)
    # An x that counts negatively is now named `~x`, as in any input. Sorting without the `~` puts
    # the old and the new names in the same order.
    name_now = dict(zip(_by_stem(names), _by_stem(formula.names), strict=True))
    return Case(formula, tuple(name_now[name] for name in delta), label, by=by)


def _node(gate: object, by: Operator, place: str, earlier: Sequence[int], draft: Draft) -> int:
    if not isinstance(gate, dict) or gate.keys() - {"weights"} != {"quota", "inputs"}:
        raise InputError(
            f"{place} must be an object with 'quota', 'inputs', perhaps 'weights', and no other key"
        )
    if type(gate["quota"]) is not int:
        raise InputError(f"{place}.quota must be a whole number")
    inputs = _whole_numbers(gate["inputs"], f"{place}.inputs")
    weights = _whole_numbers(gate.get("weights", [1] * len(inputs)), f"{place}.weights")
    if len(weights) != len(inputs) or any(weight < 0 for weight in weights):
        raise InputError(f"{place}.weights must have a weight of 0 or more for each input")
    for i, number in enumerate(inputs):
        if not 1 <= abs(number) <= len(earlier):
            raise InputError(
                f"{place}.inputs[{i}] must be one of the {len(earlier):,} earlier nodes, counted "
                "from 1, or the negation of one"
            )
    literals = [earlier[n - 1] if n > 0 else ~earlier[-n - 1] for n in inputs]
    # This repeats `Gate.dual` on purpose. `Gate.dual` wrote these gates, so a fault in it would
    # cancel out if it read them too.
    quota = sum(weights) - gate["quota"] + 1 if by == "or" else gate["quota"]
    return draft.at_least(quota, literals, weights, place)


def _whole_numbers(value: object, place: str) -> list[int]:
    if not isinstance(value, list) or any(type(number) is not int for number in value):
        raise InputError(f"{place} must be a list of whole numbers")
    return value


def _by_stem(names: Names) -> list[str]:
    return sorted(names, key=lambda name: (name.lstrip("~"), len(name)))
