"""The Python interface: what it takes, what it refuses, and that it never hides a doubt."""

import gc
import pickle
from dataclasses import replace
from functools import partial
from itertools import chain

import pytest

import deltadnf
from deltadnf import InputError, VerificationError, decompose, verify
from deltadnf.answers import building
from deltadnf.formula.term_list import TermList
from deltadnf.support.files import write_atomically

TERMS = [["x", "a"], ["x", "b"]]


def test_terms_can_be_any_iterables_or_a_file(tmp_path):
    (path := tmp_path / "terms.txt").write_text("x a\nx b\n")
    expected = decompose(TERMS)
    for source in (map(iter, TERMS), set(map(frozenset, TERMS)), "x&a | x&b", path):
        assert decompose(source, iter([])) == expected
    assert pickle.loads(pickle.dumps(decompose(TERMS, engine="fast"))).components == (
        (("a",), ("b",)),
        (("x",),),
    )


def test_a_case_brings_its_own_delta():
    case = '{"terms": [["p"], ["a", "b"]], "delta": ["p"]}'
    assert decompose(case).partition == (("a",), ("b",))
    assert decompose(case, ["a"]).delta == ("a",)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((["xa", "xb"],), "term 1 must be a collection of names, not 'xa'"),
        (([["a"], ["b", 1]],), "term 2: a name must be a non-empty string, not 1"),
        (([[["a"]]],), "term 1: a name"),
        (([[""]],), "non-empty"),
        ((None,), "collection of terms"),
        ((TERMS, "a"), "Δ must be a collection of names"),
        ((TERMS, ["X"]), "'X' \\(did you mean 'x'\\?\\)"),
        ((TERMS, (), "quick"), "auto, reference, fast"),
        (("r1\ta or b\nr2\tc or d",), "table of 2"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(InputError, match=message):
        decompose(*arguments)


def test_verify_gives_witnesses():
    assert verify(TERMS, [], [["x"], ["b", "a"]]).witness == (("a", "b"),)
    assert verify(TERMS, [], [["x", "a", "b"]]).witness == (("a", "b"), ("x",))
    assert verify(TERMS, [], [["x"], ["a"], ["b"]]).witness == ("x",)
    with pytest.raises(InputError, match="block 1"):
        verify(TERMS, [], ["x", "ab"])


@pytest.mark.parametrize("name", ["decompose", "suggest", "graph", "factor", "explain"])
def test_only_a_confirmed_result_is_verified(name):
    function = getattr(deltadnf, name)
    assert function(TERMS).verified
    assert function(TERMS, verify=False).verdict is None
    late = function(TERMS, time_limit=0)
    assert isinstance(late.verdict, deltadnf.Undecided)
    assert late.verified is False and late.to_json()["verified"] is False
    with pytest.raises(InputError, match="solver"):
        function(TERMS, solver="kissat404")


@pytest.mark.parametrize(
    "fault",
    [
        {"partition": (("a", "b", "x"),)},
        {"inessential": ("a",)},
        {"components": (TermList([["a"]]), TermList([["x"]]))},
    ],
)
def test_a_wrong_answer_of_an_engine_is_never_returned(monkeypatch, fault):
    real = building.by_reference
    monkeypatch.setattr(building, "by_reference", lambda *a: replace(real(*a), **fault))
    with pytest.raises(VerificationError, match="rejects the answer of the reference engine"):
        decompose(TERMS)


def test_a_write_that_fails_leaves_the_file_as_it_was(tmp_path):
    (path := tmp_path / "kept").write_text("old")
    with pytest.raises(ZeroDivisionError):
        write_atomically(path, chain(["new"], (str(1 / n) for n in [0])))
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("kept", "old")]


def test_a_file_name_as_a_string_gets_a_warning(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "cuts.txt").write_text("a b")
    with pytest.warns(UserWarning, match="pass a Path"):
        assert decompose("cuts.txt").partition == (("cuts.txt",),)


def test_the_collector_is_left_as_it_was():
    before = gc.get_threshold()
    decompose(TERMS)
    with pytest.raises(InputError):
        decompose(TERMS, ["q"])
    assert gc.get_threshold() == before


@pytest.mark.parametrize(
    "solve",
    [
        *(partial(deltadnf.decompose, engine=e) for e in ("reference", "fast", "circuit")),
        partial(deltadnf.decompose, engine="fast", polynomial=True),
        deltadnf.suggest,
        deltadnf.factor,
        deltadnf.graph,
        deltadnf.explain,
    ],
)
@pytest.mark.parametrize("written", [["ab", "bc", "ac"], ["ax", "bx"]])
def test_a_result_does_not_follow_later_changes_to_the_input(solve, written):
    terms = list(map(list, written))
    result = solve(terms)
    terms[0].append("z")
    terms.append(["y"])
    assert result.verified
    assert result.to_json() == solve(list(map(list, written))).to_json()
