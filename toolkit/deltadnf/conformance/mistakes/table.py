"""The known mistakes: first the errata, then shortcuts, then the limits and slips of a port."""

import unicodedata
from dataclasses import dataclass

from ...formula.terms import canonical
from . import shortcuts
from .edited_reference import ALIGN, ERRATA, Solver, edited
from .shortcuts import confusing, joining, seeing


@dataclass(frozen=True)
class Mistake:
    name: str
    tag: str  # of cases that catch it
    remedy: str
    solve: Solver
    quick: bool = False  # whether it can be run on cases that are too large for the reference


def _erratum(number: str, tag: str, remedy: str) -> Mistake:
    return Mistake(f"erratum {number}", tag, remedy, edited(*ERRATA[number]))


def _java_hash(name: str) -> int:
    code = 0
    for letter in name:
        code = (31 * code + ord(letter)) % 2**32
    return code


def _without_leading_zeros(name: str) -> str:
    if not name.isdigit():
        return name
    return name.lstrip("0") or "0"


# Texts of the reference's source that the mistakes replace.
_PAIRS = "combinations_with_replacement(in_order(delta_atoms), 2)"
_ATOMS = "in_order(delta_atoms)"
_NEW_ATOM = "delta_atoms.add(delta_atom(t, delta))"

_never_reducing = edited(("psi = remove_redundant_terms(phi)  #", "psi = phi  #"))

_EVERY_PAIR = "line 11 of ΔDecompose takes every pair of Δ-atoms"
_NO_SHORTCUT = "no such test of pairs decides; use the derivative of FindPartition"
_ANY_NUMBER = "a case can have any number of variables, terms and Δ-atoms"
_EXACT_NAMES = "names are equal only if they are the same string"

# fmt: off
MISTAKES = (
    _erratum("1", "erratum-1", "in RemoveRedundTerms a term does not absorb itself"),
    _erratum("2", "erratum-2", "in line 21 of FindPartition x·x is x², not x"),
    _erratum("3a", "erratum-3", "AlignPartitions starts with every variable outside Δ as a vertex"),
    _erratum("3b", "erratum-3", "the variables of Δ are no vertices in AlignPartitions"),
    _erratum("4", "erratum-4", "line 11 of ΔDecompose also pairs each Δ-atom with itself"),
    _erratum("5", "erratum-5", "Δ is in no block, and no block is empty"),
    _erratum("6", "erratum-6", "each block has a component, even if two of them are equal"),
    _erratum("10", "chains", "blocks that overlap are joined transitively"),
    Mistake("single atoms only", "atom-pairs", _EVERY_PAIR,
            edited((_PAIRS, "[(a, a) for a in delta_atoms]"))),
    Mistake("single atoms and all of Δ", "atom-pairs", _EVERY_PAIR,
            edited((_PAIRS, "[(a, a) for a in {*delta_atoms, delta}]"))),
    Mistake("only neighbouring atoms", "atom-pairs", _EVERY_PAIR,
            edited((_PAIRS, f"[*pairwise({_ATOMS}), *zip(delta_atoms, delta_atoms)]"))),
    Mistake("no empty atom", "all-functions", "a term with no variable of Δ has the empty Δ-atom",
            edited((_NEW_ATOM, f"(t & delta or not delta) and {_NEW_ATOM}"))),
    Mistake("only minimal atoms", "nested-atoms", "a Δ-atom counts even if it contains another",
            edited((_ATOMS, "remove_redundant_terms(DNF.of(delta_atoms)).terms"))),
    Mistake("one partition of the family", "chains", "the partitions of all pairs are aligned",
            edited((ALIGN, "align_partitions(sorted(partition_family, key=len)[:1], non_delta)"))),
    Mistake("redundant terms kept", "redundant", "∅Decompose first removes the redundant terms",
            seeing(list, _never_reducing)),
    Mistake("absorption by earlier terms only", "redundant", "a later term can absorb one too",
            seeing(shortcuts.not_absorbed_by_earlier, _never_reducing)),
    Mistake("inessential variables dropped", "absorption",
            "a variable that is only in redundant terms is a block of its own",
            shortcuts.inessential_dropped),
    Mistake("Δ made true", "delta-extremes", _EVERY_PAIR, shortcuts.delta_made_true, quick=True),
    Mistake("Δ removed afterwards", "delta-deleted", "blocks that only Δ joins stay apart",
            shortcuts.delta_removed_afterwards, quick=True),
    Mistake("one split only", "many-blocks", "go on splitting until no block splits",
            shortcuts.one_split_only, quick=True),
    Mistake("co-occurrence graph", "threshold", _NO_SHORTCUT, joining(shortcuts.never_together)),
    Mistake("pairwise independence", "pairwise-independent", _NO_SHORTCUT,
            joining(shortcuts.dependent)),
    Mistake("counting redundant terms", "counting", "only the numbers of minimal terms multiply",
            shortcuts.counting_all_terms),
    Mistake("components without Δ", "paper", "a component is the projection onto a block and Δ",
            shortcuts.components_without_delta, quick=True),
    Mistake("32-bit masks", "wide", _ANY_NUMBER, confusing(lambda _, i: i % 32), quick=True),
    Mistake("64-bit masks", "wide", _ANY_NUMBER, confusing(lambda _, i: i % 64), quick=True),
    Mistake("8-bit variable numbers", "many-blocks", _ANY_NUMBER,
            confusing(lambda _, i: i % 256), quick=True),
    Mistake("64 members of Δ", "wide", _ANY_NUMBER, shortcuts.first_64_of_delta, quick=True),
    Mistake("64 atoms", "atom-pairs", _ANY_NUMBER, edited((_ATOMS, f"{_ATOMS}[:64]"))),
    Mistake("256 terms", "many-terms", _ANY_NUMBER, seeing(lambda t: t[:256]), quick=True),
    Mistake("1,024 terms", "many-terms", _ANY_NUMBER, seeing(lambda t: t[:1024]), quick=True),
    Mistake("repeated terms absorb each other", "repeated-terms", "one of equal terms must stay",
            seeing(shortcuts.not_repeated), quick=True),
    Mistake("names without case", "names-case", _EXACT_NAMES, confusing(lambda x, _: x.lower())),
    Mistake("names trimmed", "names-spaces", _EXACT_NAMES, confusing(lambda x, _: x.strip())),
    Mistake("names cut at 255 bytes", "names-long", _EXACT_NAMES, confusing(lambda x, _: x[:255])),
    Mistake("names as numbers", "names-numbers", _EXACT_NAMES,
            confusing(lambda x, _: _without_leading_zeros(x))),
    Mistake("names normalised", "names-unicode", _EXACT_NAMES,
            confusing(lambda x, _: unicodedata.normalize("NFC", x))),
    Mistake("names by their hash", "names-hashes", _EXACT_NAMES,
            confusing(lambda x, _: _java_hash(x))),
)

MISTAKES_WITH_POLYNOMIALS = (
    Mistake("read as a DNF", "absorption", "no monomial absorbs another, and equal ones cancel",
            shortcuts.absorbing, quick=True),
    Mistake("equal monomials merged", "cancellation", "equal monomials cancel in pairs",
            shortcuts.factoring(canonical), quick=True),
    Mistake("repeated monomials dropped", "has-cancelling", "of three equal monomials one stays",
            shortcuts.factoring(shortcuts.not_repeated), quick=True),
    Mistake("constant term dropped", "has-constant", "the empty monomial is 1",
            shortcuts.factoring(lambda terms: [t for t in terms if t]), quick=True),
    Mistake("cancelled variables kept", "cancelling", "a variable that cancels out is in no block",
            shortcuts.cancelled_variables_kept, quick=True),
    Mistake("x·x = x", "squares", "in line 21 of FindPartition x·x is x², not x",
            shortcuts.without_squares),
)
# fmt: on
