"""Plausible wrong implementations. docs/conformance.md says which tag catches each."""

import unicodedata
from itertools import combinations, product
from math import prod

from as_printed import ALIGN, READINGS, changed
from brute_force import minimal, variables
from deltadnf_reference import align_partitions

right = changed()
PAIRS = "combinations_with_replacement(in_order(delta_atoms), 2)"
ATOMS = "delta_atoms.add(delta_atom(t, delta))"


def partition_only(solve):
    return lambda terms, delta: {"partition": solve(terms, delta)["partition"]}


def confusing(key):
    """An implementation to which names with the same key are the same variable."""

    def solve(terms, delta):
        names = list(dict.fromkeys(x for term in terms for x in term))
        code = {x: repr(key(x, i)) for i, x in enumerate(names)}
        found = right([[code[x] for x in term] for term in terms], {code[x] for x in delta})
        free = [x for x in names if x not in delta]
        return {"partition": [[x for x in free if code[x] in b] for b in found["partition"]]}

    return solve


def seeing(some_terms, engine=right):
    """An implementation that works on only some of the terms, and makes the rest's names blocks."""

    def solve(terms, delta):
        kept = some_terms(terms)
        blocks = engine(kept, variables(kept) & set(delta))["partition"]
        return {
            "partition": blocks + [[x] for x in variables(terms) - variables(kept) - set(delta)]
        }

    return solve


def joining(joined):
    """An implementation that tests pairs of variables on the minimal terms, if Δ is empty."""

    def solve(terms, delta):
        if delta:
            return right(terms, delta)
        least = minimal(terms)
        links = [{frozenset(p)} for p in combinations(variables(least), 2) if joined(least, *p)]
        return {"partition": list(map(sorted, align_partitions(links, variables(terms))))}

    return solve


def dependent(terms, x, y):
    def count(*names):
        return sum(set(names) <= term for term in terms)

    return count(x, y) * len(terms) != count(x) * count(y)


def one_split_only(terms, delta):
    first, *others = right(terms, delta)["partition"] or [None]
    return {"partition": [b for b in (first, [x for block in others for x in block]) if b]}


def delta_made_true(terms, delta):
    return {"partition": right([set(term) - set(delta) for term in terms], ())["partition"]}


def delta_removed_afterwards(terms, delta):
    blocks = (set(block) - set(delta) for block in right(terms, ())["partition"])
    return {"partition": [sorted(block) for block in blocks if block]}


def components_without_delta(terms, delta):
    found = right(terms, delta)
    bare = [[sorted(set(t) - set(delta)) for t in c] for c in found["components"]]
    return found | {"components": bare} if len(bare) > 1 else found


def counting_all_terms(terms, delta):
    """Accepts a two-way split of a small formula if the numbers of terms multiply."""
    found, names, distinct = (
        right(terms, delta),
        sorted(variables(terms)),
        set(map(frozenset, terms)),
    )
    if not delta and len(found["partition"]) == 1 and 1 < len(names) <= 6:
        for sides in product((0, 1), repeat=len(names)):
            halves = [{x for x, s in zip(names, sides, strict=True) if s == i} for i in (0, 1)]
            if all(halves) and prod(len(minimal(t & h for t in distinct)) for h in halves) == len(
                distinct
            ):
                return {"partition": list(map(sorted, halves))}
    return found


def remembering():
    """Forgets to clear its table of names between cases."""
    seen = set()

    def solve(terms, delta):
        stale = seen - variables(terms)
        seen.update(variables(terms))
        return {"partition": right(terms, delta)["partition"] + [[x] for x in stale]}

    return solve


def first_64_of_delta(terms, delta):
    blocks = right(terms, delta[:64])["partition"]
    return {"partition": [kept for b in blocks if (kept := [x for x in b if x not in delta])]}


def once_only(terms):
    return [t for t in terms if sum(set(s) == set(t) for s in terms) == 1]


never_reducing = changed(("psi = remove_redundant_terms(phi)  #", "psi = phi  #"))


def not_absorbed_by_earlier(terms):
    return [t for i, t in enumerate(terms) if not any(set(s) <= set(t) for s in terms[:i])]


WRONG = {
    **{f"erratum {number}": changed(*reading) for number, reading in READINGS.items()},
    "single atoms only": changed((PAIRS, "[(a, a) for a in delta_atoms]")),
    "single atoms and all of Δ": changed((PAIRS, "[(a, a) for a in {*delta_atoms, delta}]")),
    "only neighbouring atoms": changed(
        (PAIRS, "[*pairwise(in_order(delta_atoms)), *zip(delta_atoms, delta_atoms)]")
    ),
    "no empty atom": changed((ATOMS, "(t & delta or not delta) and " + ATOMS)),
    "only minimal atoms": changed(
        ("in_order(delta_atoms)", "remove_redundant_terms(DNF.of(delta_atoms)).terms")
    ),
    "one partition of the family": changed(
        (ALIGN, "align_partitions(sorted(partition_family, key=len)[:1], non_delta)")
    ),
    "redundant terms kept": partition_only(never_reducing),
    "absorption by earlier terms only": seeing(not_absorbed_by_earlier, never_reducing),
    "inessential variables dropped": lambda terms, delta: right(
        minimal(terms), variables(minimal(terms)) & set(delta)
    ),
    "Δ made true": delta_made_true,
    "Δ removed afterwards": delta_removed_afterwards,
    "one split only": one_split_only,
    "co-occurrence graph": joining(lambda terms, x, y: not any({x, y} <= t for t in terms)),
    "pairwise independence": joining(dependent),
    "counting redundant terms": counting_all_terms,
    "components without Δ": components_without_delta,
    "32-bit masks": confusing(lambda _, i: i % 32),
    "64-bit masks": confusing(lambda _, i: i % 64),
    "8-bit variable numbers": confusing(lambda _, i: i % 256),
    "64 members of Δ": first_64_of_delta,
    "64 atoms": changed(("in_order(delta_atoms)", "in_order(delta_atoms)[:64]")),
    "256 terms": seeing(lambda terms: terms[:256]),
    "1,024 terms": seeing(lambda terms: terms[:1024]),
    "repeated terms absorb each other": seeing(once_only),
    "names without case": confusing(lambda x, _: x.lower()),
    "names trimmed": confusing(lambda x, _: x.strip()),
    "names cut at 255 bytes": confusing(lambda x, _: x[:255]),
    "names as numbers": confusing(lambda x, _: int(x) if x.isdigit() else x),
    "names normalised": confusing(lambda x, _: unicodedata.normalize("NFC", x)),
    "names by their hash": confusing(
        lambda x, _: sum(ord(c) * 31**i for i, c in enumerate(reversed(x))) % 2**32
    ),
    "state kept between cases": remembering(),
}
