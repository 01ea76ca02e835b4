"""Conversion to and from SymPy's boolean expressions. SymPy is optional."""

import sys
from typing import Any

from ..formula.expression import Expression, Operator, combined, fold
from ..support.errors import InputError


def is_sympy(value: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


def to_sympy(expression: Expression) -> Any:
    """The expression in SymPy, where a name `~x` is the negation of x."""
    try:
        import sympy
    except ImportError:
        raise ImportError("this needs SymPy: install deltadnf with its 'sympy' extra") from None

    def leaf(name: str) -> Any:
        negated = name.startswith("~") and name != "~"
        return ~sympy.Symbol(name[1:]) if negated else sympy.Symbol(name)

    return fold(
        expression, leaf, lambda operator, xs: (sympy.And if operator == "and" else sympy.Or)(*xs)
    )


def from_sympy(formula: Any) -> Expression:
    """An expression of And, Or, Not, constants and symbols, each symbol in one polarity."""
    import sympy

    polarity: dict[str, bool] = {}

    def convert(node: Any, positive: bool) -> Expression:
        if isinstance(node, sympy.Symbol):
            name: str = node.name
            if polarity.setdefault(name, positive) != positive:
                raise InputError(f"{name!r} occurs both ways, plain and negated")
            return name if positive else "~" + name
        if isinstance(node, sympy.Not):
            return convert(node.args[0], not positive)
        conjunction = isinstance(node, sympy.And) or node is sympy.true
        if not (conjunction or isinstance(node, sympy.Or) or node is sympy.false):
            raise InputError(f"only And, Or and Not are understood, not {type(node).__name__}")
        operator: Operator = "and" if conjunction == positive else "or"
        return combined(operator, (convert(operand, positive) for operand in node.args))

    return convert(formula, True)
