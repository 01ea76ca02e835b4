"""Results in words."""

from collections.abc import Iterator

from ..answers.outcome import Checked
from ..answers.result import Decomposition
from ..formula.notation import braces, count_of


def decomposition_lines(result: Decomposition) -> Iterator[str]:
    shared = f"Δ = {braces(result.delta) if result.delta else '∅'}"
    if result.decomposable:
        yield f"Splits into {len(result.partition):,} components with {shared}:"
        for block, formula in zip(result.partition, result.formulas, strict=True):
            yield f"  block {braces(block)}"
            yield from (f"    {line}" for line in formula.split("\n"))
    else:
        variables = count_of(sum(map(len, result.partition)), "variable")
        yield f"Does not split with {shared}: the one component is the formula itself."
        yield from (f"  block of {variables} {braces(block)}" for block in result.partition)
    if result.inessential:
        yield f"Inessential, since they never matter: {braces(result.inessential)}"


def verdict_line(result: Checked, claim: str) -> str:
    if result.verified:
        return f"Verified by the oracle: {claim}."
    return "Not verified" + ("." if result.verdict is None else f": {result.verdict}.")


FINEST = "equivalent, and no finer split exists"
