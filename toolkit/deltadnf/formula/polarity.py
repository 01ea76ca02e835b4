"""Making a formula with negations positive, by naming the negation of x `~x`."""

from collections.abc import Mapping

from ..support.errors import InputError
from .circuit import Circuit, needed_literals
from .notation import braces
from .satisfying import PointFinder
from .simplifying import FALSE, TRUE


def negative_names(circuit: Circuit, places: Mapping[str, str]) -> dict[str, str]:
    """The name `~x` for each x that can only turn the circuit false. `places` say where names are.

    The oracle proves for itself that it is monotone in these, so the search here is not trusted.
    """
    if not circuit.has_negation:
        return {}
    needed = needed_literals(circuit)
    finder = PointFinder()
    renamed = {}
    for i, name in enumerate(circuit.names):
        occurs_plain = i in needed
        occurs_negated = ~i in needed
        if occurs_negated and (not occurs_plain or _only_lowers(circuit, name, finder, places)):
            renamed[name] = "~" + name
    unchanged = set(circuit.names).difference(renamed)
    clashes = unchanged.intersection(renamed.values())
    if clashes:
        name = min(clashes)
        raise InputError(
            f"the name {name!r} would also stand for the negation of "
            f"{name[1:]!r}; rename one of them",
            place=places.get(name, ""),
        )
    return renamed


def _only_lowers(
    circuit: Circuit, name: str, finder: PointFinder, places: Mapping[str, str]
) -> bool:
    """Whether a variable that occurs both ways can turn the formula false, and never true."""

    def with_name(value: int) -> int:
        return finder.copy(circuit, lambda x: value if x == name else finder.gates.variable(x))

    on, off = with_name(TRUE), with_name(FALSE)
    falls = finder.point([off, ~on])
    if falls is None:
        return False
    rises = finder.point([on, ~off])
    if rises is None:
        return True
    up, down = (braces(sorted(point - {name})) for point in (rises, falls))
    raise InputError(
        f"{name!r} occurs both ways, plain and negated, and the formula is "
        f"not unate in it: making it true turns the formula true when just {up} are true, and "
        f"turns it false when just {down} are",
        place=places.get(name, ""),
    )
