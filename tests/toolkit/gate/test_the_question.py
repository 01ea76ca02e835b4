"""Code outside the gate can change neither the question nor an answer that has been judged."""

from contextlib import suppress
from dataclasses import replace

import pytest

import deltadnf
from deltadnf import VerificationError, convert, decompose, suggest
from deltadnf.answers import conversion, decomposition
from deltadnf.formula.nested import Nested
from deltadnf.formula.notation import Style
from deltadnf.formula.term_list import TermList
from deltadnf.research.suggest import suggestion


def shortened(terms):
    """A fault: the first term loses a name in place, if that can be done."""
    with suppress(AttributeError):
        terms[0].pop()


def test_an_engine_cannot_change_the_terms(monkeypatch):
    real = decomposition.answer

    def careless(question, *choices):
        shortened(question.formula.written)
        return real(question, *choices)

    monkeypatch.setattr(decomposition, "answer", careless)
    result = decompose([["a", "x"], ["b", "x"], ["a", "b"]])
    assert result.components == ((("a", "b"), ("a", "x"), ("b", "x")),)


def test_an_engine_cannot_change_the_monomials(monkeypatch):
    real = decomposition.factors_of

    def careless(question, engine):
        shortened(question.monomials)
        return real(question, engine)

    monkeypatch.setattr(decomposition, "factors_of", careless)
    assert decompose([["a", "x"], ["b", "x"]], polynomial=True).formulas == ("a + b", "x")


def test_a_writer_cannot_change_what_its_text_is_compared_with(monkeypatch):
    real = conversion.in_shape

    def careless(case, *more):
        shortened(case.terms)
        return real(case, *more)

    monkeypatch.setattr(conversion, "in_shape", careless)
    with pytest.raises(VerificationError):
        convert([["a", "x"], ["b", "x"]], "dnf")


def test_a_component_cannot_change_after_the_verdict(monkeypatch):
    real, kept = decomposition.answer, [["a"], ["b"]]

    def with_a_list(question, *choices):
        found = real(question, *choices)
        return replace(found, components=(TermList(kept), found.components[1]))

    monkeypatch.setattr(decomposition, "answer", with_a_list)
    result = decompose("a & x | b & x")
    shortened(kept)
    assert result.verified and result.components[0] == (("a",), ("b",))


def test_raising_the_limit_on_terms_cannot_change_the_formula(monkeypatch):
    other = deltadnf.read("a | b & (c | a)")[0]._formula
    monkeypatch.setattr(Nested, "fully_listed", lambda _: other)
    with pytest.raises(VerificationError, match="changed the formula"):
        decompose("b | a & (c | b)", engine="fast")


def test_the_search_cannot_forget_that_the_largest_block_was_asked_about(monkeypatch):
    real = suggestion._Suggester.__init__

    def forgetful(self, asked, checking):
        real(self, replace(asked, largest_block=False), checking)
        self._asked = asked

    monkeypatch.setattr(suggestion._Suggester, "__init__", forgetful)
    with pytest.raises(VerificationError, match="largest blocks"):
        suggest("k & (p | a & b)", largest_block=True)


@pytest.mark.parametrize("style", [Style(" | ", " & "), Style("_&_", " | ")])
def test_text_is_not_read_back_with_the_operators_that_wrote_it(style):
    case = deltadnf.Case([["a", "b", "x"], ["c", "x"]], _style=style)
    with pytest.raises(VerificationError):
        _ = decompose(case).formulas
