"""Formula text with named gates, lists and thresholds."""

import pytest

import brute_force as brute
from brute_force import as_sets, sets
from deltadnf import InputError, decompose, read

pytestmark = pytest.mark.filterwarnings("error")


def function_of(text, **options):
    (case,) = read(text, **options)
    return brute.minimal(case.terms)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("top = p & g\ng = q | r\n", "pq pr"),
        ("g := q + r; top := p g;", "pq pr"),
        ("g=q|r\ntop=p&g", "pq pr"),
        ('# a tree\n"the top" = p and\n  g\ng = (q or\n r)', "pq pr"),
        ("top = g\ng = p", "p"),
        ("f = p & q | p & r", "pq pr"),
        ("Or(And(p, q), And(p, r))", "pq pr"),
        ("and(p,\n  or(q, r))", "pq pr"),
        ("p & OR(q,\nr & r)", "pq pr"),
        ("Not(Or(Not(p), And(Not(q), Not(r))))", "pq pr"),
        ("2 of (p, q, r)", "pq pr qr"),
        ("top = 2 of (p, g, r)\ng = q", "pq pr qr"),
        ("k and 2 OF(p, q or s, r)", "kpq kpr kqr kps ksr"),
        ("3 of (p weight 2, q, r)", "pq pr"),
        ("2 of (p, p, q)", "p"),
        ("0 of (p, q)", "1"),
        ("!2 of (!p, !q, !r)", "pq pr qr"),
        ("!p & q | p", "p q"),
    ],
)
def test_meaning(text, expected):
    assert function_of(text) == sets(expected)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(weight 2) | of", [["weight", "2"], ["of"]]),
        ("1 of (weight, 2 weight 1)", [["weight"], ["2"]]),
        ("x=1 y=2\nx=1 y=3", [["x=1", "y=2"], ["x=1", "y=3"]]),
        ("age = 3,sex = f\nage = 4,sex = f", [["age = 3", "sex = f"], ["age = 4", "sex = f"]]),
    ],
)
def test_what_only_looks_like_a_gate(text, expected):
    assert function_of(text) == as_sets(expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("t = a & g\ng = b | h\nh = c & g", "line 2, column 1: .*cycle: 'g' uses 'h' uses 'g'"),
        ("g = a | g", "line 1, column 1: .*cycle: 'g' uses 'g'"),
        ("t = a | b\ng = h\nh = g", "cycle"),
        ("t = a & g\ng = b\ng = c", "line 3, column 1: 'g' is defined twice, first at line 2"),
        ("t = a | b\nu = a & b", "2 top gates; .*choose one with --select: 't', 'u'"),
        ("a | b\nt = a", "line 1, column 1: .*needs a name"),
        ("t = a | b\nu =", "line 2, column 1: there is no formula"),
        ("t = a = b | c", "column 7: '=' must follow"),
        ("4 of (p, q, r)", "column 1: all of this list does not reach 4"),
        ("2 of (p weight 1.5, q)", "column 9: a weight is a whole number"),
        ("And()", "column 1: the brackets are empty"),
        ("And(p,, q)", "column 7: expected a name"),
        ("a | (p, q)", "column 7: unexpected ','"),
        ("g1 or or(g2)", "column 7: expected a name"),
        ("a & b | !a & c", r"true when just \{b\} are true, and turns it false when just \{c\}"),
        ('"~a" & !a', "would also stand for the negation of 'a'"),
    ],
)
def test_errors_have_a_place_and_a_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_select_chooses_any_gate():
    text = "t = a & g\nu = b & g\ng = c | d"
    assert function_of(text, select="u") == sets("bc bd")
    assert function_of(text, output="g") == sets("c d")
    with pytest.raises(InputError, match=r"no gate is named 'U' .did you mean 'u'"):
        read(text, select="U")


def test_limits_name_their_flag():
    with pytest.raises(InputError, match="3 gates, and the limit is 2; --max-gates"):
        read("(a | b) & (c | d)", max_gates=2)
    names = ", ".join(f"x{i}" for i in range(10))
    assert len(function_of(f"5 of ({names})", max_gates=30)) == 252
    with pytest.raises(InputError, match=r"line 1, column 5: .* 29 nodes; --max-gates"):
        read(f"k & 5 of ({names})", max_gates=29)


def test_printed_gates_take_no_name_of_a_variable():
    shared = " | ".join(["top", "part1", *(f"x{i}" for i in range(20))])
    result = decompose(f"a & ({shared}) | b & (({shared}) & d | c)")
    assert result.formulas[0].startswith(
        "part2 = a & part3 | b & (c | d & part3)\npart3 = part1 | top | "
    )
    assert function_of(result.formulas[0]) == as_sets(result.components[0])
