"""Python values that iterate as something other than what their owner means, and SymPy's."""

from types import MappingProxyType

import numpy as np
import pytest
import sympy

from deltadnf import Case, InputError, decompose, explain, factor, suggest, verify

pytestmark = pytest.mark.filterwarnings("error")

TERMS = [["d", "1"], ["d1"]]


class Frame:
    """As a DataFrame does, it iterates over its column labels."""

    columns = (("a", "x"), ("a", "y"))

    def __iter__(self):
        return iter(self.columns)


@pytest.mark.parametrize("entry", [decompose, factor, lambda terms: decompose(Case(terms))])
@pytest.mark.parametrize(
    ("terms", "cause"),
    [
        (["pump", "valve"], r"\['pump'\]"),
        (["e1", "e2"], r"\['e1'\]"),
        ({("a", "b"): 0.1}, "mapping"),
        (MappingProxyType({("a", "b"): 0.1}), "mapping"),
        ([MappingProxyType({"a": 1, "b": 0})], "mapping"),
        (np.array([[1, 0, 1], [0, 1, 1]]), "matrix"),
        (np.eye(2, dtype=bool), "matrix"),
        (Frame(), "a Frame"),
        (b"x & a", "decode"),
        (bytearray(), "decode"),
    ],
)
def test_what_cannot_be_terms(entry, terms, cause):
    with pytest.raises(InputError, match=cause):
        entry(terms)


@pytest.mark.parametrize(
    "call",
    [
        lambda: Case("d1"),
        lambda: Case(TERMS, "d1"),
        lambda: decompose(TERMS, "d1"),
        lambda: explain(TERMS, "d1"),
        lambda: verify(TERMS, [], ["d1"]),
    ],
)
def test_a_string_is_no_collection_of_names(call):
    with pytest.raises(InputError, match="not 'd1'"):
        call()


def test_what_may_have_been_meant_is_read_with_a_warning():
    with pytest.warns(UserWarning, match="'xa' is read as the names"):
        assert decompose(Case(["xa", "xb"])).partition == (("a", "b"), ("x",))
    with pytest.warns(UserWarning, match="matrix"):
        assert decompose([list("101"), list("011")]).partition == (("0",), ("1",))


def test_a_case_reads_an_iterator_once():
    case = Case((iter(term) for term in TERMS), iter(["d"]))
    assert (case.terms, case.delta) == ([("d", "1"), ("d1",)], ("d",))


@pytest.mark.parametrize("twin", [sympy.Dummy("a"), sympy.Symbol("a", real=True)])
def test_two_symbols_of_one_name_are_refused(twin):
    with pytest.raises(InputError, match="two different symbols are named 'a'"):
        decompose(sympy.Symbol("a") & twin)


@pytest.mark.parametrize("entry", [decompose, factor, suggest])
def test_the_callers_symbols_come_back(entry):
    a, b, c = sympy.Symbol("a", real=True), sympy.Dummy("b"), sympy.Symbol("~c")
    assert entry(a & ~b | a & c).to_sympy() == a & (~b | c)
    twin = sympy.Symbol("~a")
    assert entry(~a & ~twin).to_sympy() == ~a & ~twin


def test_deep_expressions_go_both_ways():
    text = "".join(f"x{i} {'&|'[i % 2]} (" for i in range(700)) + "y" + ")" * 700
    first = decompose(text, verify=False)
    again = decompose(first.to_sympy(), verify=False)
    assert again.partition == first.partition and len(first.partition) == 2
