"""A verified `decompose` with an empty Δ, against FLINT's factorization of the same polynomial."""

import multiprocessing
import signal
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from multiprocessing.connection import Connection
from pathlib import Path
from statistics import geometric_mean

import flint

from deltadnf import decompose
from deltadnf.formula.rows import Packed, spread
from deltadnf.formula.subsets import minimal

from .measuring import files_in, heading, row, seconds
from .planted import planted

PATIENCE = 30.0  # seconds for FLINT; past them its ratio is a lower bound
Terms = Sequence[Collection[str]]


def run(data: Path | None) -> None:
    heading(
        "Empty Δ: FLINT's time over that of a verified call, with the components listed",
        *("input", "terms", "blocks", "FLINT ms", "ratio"),
    )
    ratios = []
    for name, terms in _inputs(data):
        ours, theirs = seconds(partial(_components, terms)), _flint_seconds(terms)
        bound, blocks = "> " if theirs == PATIENCE else "", len(decompose(terms).partition)
        row(name, f"{len(terms):,}", blocks, f"{bound}{1000 * theirs:,.0f}", theirs / ours)
        ratios.append(theirs / ours)
    row("geometric mean", "", "", "", geometric_mean(ratios))


def _inputs(data: Path | None) -> Iterator[tuple[str, Terms]]:
    for factors in range(2, 6):
        yield f"planted, {factors} factors", planted(100_000, factors, 0, "2 shared")[0]
    for name, cases in files_in(data):
        if len(cases) == 1 and not cases[0]._formula.is_nested and len(cases[0].terms) >= 1000:
            yield name, cases[0].terms


def _components(terms: Terms) -> object:
    return decompose(terms).components


def _flint_seconds(terms: Terms) -> float:
    """FLINT cannot be interrupted, so it runs in a process of its own."""
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.Process(target=_factor, args=(Packed.of(terms), theirs))
    process.start()
    theirs.close()
    try:
        ours.recv()
        return min(float(ours.recv()), PATIENCE)
    except EOFError:
        process.join()
        if process.exitcode != -signal.SIGPROF:
            raise
        return PATIENCE
    finally:
        process.kill()


def _factor(formula: Packed, pipe: Connection) -> None:
    n = len(formula.names)
    exponents = (tuple(bits[:n].tolist()) for bits in spread(minimal(formula.rows)))
    polynomial = flint.fmpz_mpoly_ctx.get(("x", n), "lex").from_dict(dict.fromkeys(exponents, 1))
    pipe.send("built")
    signal.setitimer(signal.ITIMER_PROF, PATIENCE)  # its signal ends the process
    pipe.send(seconds(polynomial.factor))
