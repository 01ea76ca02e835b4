"""What the two packages export, that their values are immutable, and the words of refusals."""

import dataclasses
import inspect

import pytest

import deltadnf_oracle as oracle
import deltadnf_reference as reference
from deltadnf_oracle import proof, verdicts
from deltadnf_reference import dnf, events, graph, polynomial, section5

VALUE_TYPES = [
    cls
    for module in (dnf, events, graph, polynomial, section5, oracle.plain.oracle, proof, verdicts)
    for cls in vars(module).values()
    if isinstance(cls, type) and dataclasses.is_dataclass(cls) and cls.__module__ == module.__name__
]


@pytest.mark.parametrize("package", [reference, oracle, oracle.plain])
def test_all_lists_just_the_public_names(package):
    public = [x for x, v in vars(package).items() if x[0] != "_" and not inspect.ismodule(v)]
    assert sorted(package.__all__) == sorted(public)


@pytest.mark.parametrize("cls", VALUE_TYPES)
def test_values_are_immutable_and_hashable(cls):
    fields = {field.name: frozenset() for field in dataclasses.fields(cls)}
    assert len({cls(**fields), cls(**fields)}) == 1
    for name in fields:
        with pytest.raises(dataclasses.FrozenInstanceError):
            setattr(cls(**fields), name, None)


def test_every_event_is_an_event():
    kinds = {cls for cls in VALUE_TYPES if cls.__module__ == events.__name__}
    assert set(events.Event.__args__) == kinds


def test_every_verdict_is_a_verdict():
    exported = [getattr(oracle, name) for name in oracle.__all__]
    assert set(oracle.Verdict.__args__) == {cls for cls in exported if hasattr(cls, "ok")}


def test_defects_in_words():
    assert {defect.name: defect.value for defect in oracle.Defect} == {
        "EMPTY_BLOCK": "a block is empty",
        "UNKNOWN": "not in the formula",
        "IN_DELTA": "in Δ, so in no block",
        "REPEATED": "more than once in the partition",
        "MISSING": "missing from the partition",
        "COMPONENT_COUNT": "there is not one component for each block",
        "OUTSIDE_BLOCK": "in a component, but neither in its block nor in Δ",
        "INESSENTIAL": "wrongly listed as inessential, or wrongly left out",
        "DECOMPOSABLE": "'decomposable' contradicts the number of blocks",
    }


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (
            lambda: reference.Assignment(frozenset("d"), frozenset("d")),
            "an assignment cannot hold both a variable and its negation",
        ),
        (
            lambda: reference.delta_decompose(reference.DNF.of(["a"]), frozenset("q")),
            "Δ must be a subset of vars(φ)",
        ),
        (
            lambda: oracle.finest_partition([], solver="other"),
            "the solver 'other' is not supported: use glucose4, cadical195, minisat22",
        ),
    ],
)
def test_refusals_in_words(call, words):
    with pytest.raises(ValueError) as refusal:
        call()
    assert str(refusal.value) == words
