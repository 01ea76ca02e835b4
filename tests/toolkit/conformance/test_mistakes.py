"""A program with a known mistake is told which, and any other is not."""

import pytest

import deltadnf
from deltadnf.conformance.mistakes.table import MISTAKES, MISTAKES_WITH_POLYNOMIALS
from deltadnf.testing import assert_conforms
from places import ROOT
from wrong_implementations import WRONG, as_function, remembering, right


def report_on(function, **options):
    with pytest.raises(AssertionError) as failure:
        assert_conforms(function, "smoke", **options)
    return str(failure.value)


@pytest.mark.parametrize("name", ["erratum 2", "erratum 4", "erratum 6", "one split only"])
def test_a_known_mistake_is_named(name):
    report = report_on(WRONG[name])
    assert f'known mistake "{name}"' in report and "Failures by tag: " in report


def test_the_docs_give_each_mistake_its_own_tag():
    page = (ROOT / "docs/conformance.md").read_text("utf-8")
    assert [m.name for m in MISTAKES if f"| {m.name} | `{m.tag}` |" not in page] == []


def test_a_memory_is_named():
    assert '"state kept between cases"' in report_on(remembering())


@pytest.mark.parametrize("mistake", MISTAKES_WITH_POLYNOMIALS, ids=lambda m: m.name)
def test_a_known_mistake_with_polynomials_is_named(mistake):
    assert f'"{mistake.name}"' in report_on(as_function(mistake), polynomial=True)


def test_right_factors_conform():
    def factor(terms, delta):
        return deltadnf.decompose(terms, delta, polynomial=True)

    assert_conforms(factor, "smoke", polynomial=True, exact_components=True)


@pytest.mark.parametrize("wrong_if", [lambda terms: True, lambda terms: len(terms) % 3 == 0])
def test_an_unknown_mistake_gets_no_name(wrong_if):
    def solve(terms, delta):
        return right(terms, delta)["partition"] + [["ghost"]] * wrong_if(terms)

    assert "known mistake" not in report_on(solve)
