"""Formula text: what it means, how it fails, and that what is printed reads back."""

import warnings

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import brute_force as brute
from brute_force import as_sets, sets
from deltadnf import InputError, decompose, factor, read
from deltadnf.formula.circuit import sum_of_products
from deltadnf.formula.expansion import _fewest_terms, _Sum
from deltadnf.formula.notation import Style, as_text

pytestmark = pytest.mark.filterwarnings("error")


def terms_of(text, **options):
    (case,) = read(text, **options)
    return as_sets(case.terms)


@pytest.mark.parametrize(
    "text",
    [
        "x & a | x & b",
        "x&&a||x&&b",
        "x*a + x*b",
        "x·a + x·b",
        "x ∧ a ∨ x ∧ b",
        "x and a or x AND b",
        "(x And a) Or (x and b)",
        "x a | x b",
        "x(a + b)",
        "(x)（a + b）",
        "x & (a |\n\tb) # comment\n",
        "# title\nx & a |\n// why\nx & b;",
        "x & a\n  | x & b",
        "\"x\" & 'a' | “x” & b",
        "!(!x | !a & !b)",
        "x & true & (a | b | false)",
        "x & (x | a) & (a | b | a & b)",
    ],
)
def test_ways_to_write_one_formula(text):
    assert terms_of(text) == sets("xa xb")


@pytest.mark.parametrize(
    "name", ["10005.1", "YCL005W-A", "busB<31>", "77_AT1", "Ünï", "a[3]", "x(12)", "order"]
)
def test_names_come_back_as_given(name):
    assert terms_of(f"{name} & q or {name} & r") == as_sets([[name, "q"], [name, "r"]])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("~k&a | not k & b", [["~k", "a"], ["~k", "b"]]),
        ("¬¬a | b", ["a", "b"]),
        ("true", [[]]),
        ("⊥", []),
        ("a | a & b", ["a", "ab"]),
        ("(p + a)(p + b)(p + c)", ["p", "abc"]),
        ("x & (a | a & c)", ["xa", "xac"]),
        ("(2)and(3)or(4)", ["23", "4"]),
        ("2 & 3 | 1", ["23", "1"]),
    ],
)
def test_meaning(text, expected):
    assert terms_of(text) == as_sets(expected)


def test_the_papers_notation():
    expected = as_sets(t.split() for t in ("x a d1", "x b d1 d2", "y b d2"))
    assert terms_of("xad1 ∨ xbd1d2 ∨ ybd2", letters=True) == expected
    assert terms_of("xa\nxb", letters=True) == sets("xa xb")


def test_lines_can_be_terms():
    assert terms_of("x*a\nx*b", format="formula-lines") == sets("xa xb")


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("xad1 ∨ xbd1d2", "--letters"),
        ("xad1 ∨ ybd2", "--letters"),
        ("a | 1", "constants, write false and true"),
        ("a & b | a' & c", "two unrelated names"),
        ("é | e\u0301", "two unrelated names"),
        ('"a & b"', "one name"),
    ],
)
def test_notes(text, note):
    with pytest.warns(UserWarning, match=note):
        read(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a&b | ~a&c", "column 8: 'a' occurs both ways"),
        ("(11) or or (12)", "line 1, column 9: expected a name"),
        ("g1 or g2 g3", "line 1, column 10: expected 'and' or 'or'"),
        ("(g1 and g2) or ()", "line 1, column 16: the brackets are empty"),
        ("a |\n(b & c", "line 2, column 1: this bracket is never closed"),
        ("a | b)", "column 6: this bracket closes nothing"),
        ("a &", "column 3: a name must follow"),
        ("a & b\nc & d", "line 2, column 1: .*--format formula-lines"),
        ('a & "b', "column 5: this quote is not closed"),
        ("a | b ^ c", "column 7: '\\^' is not an operator"),
        ("a | b xor c", "'xor' is not an operator"),
        ("a | b = c", "column 7: '=' must follow"),
        ("a | b => c", "column 7"),
        ("a | b->c", "'b->c'"),
        ("[a | b] & c", "'\\[a'"),
        ("a & false", "constantly false"),
        ("NAD+ H+\nATP X", "--format terms"),
        (" \n# nothing\n", "empty"),
    ],
)
def test_errors_have_a_place_and_a_cause(text, message):
    with pytest.raises(InputError, match=message):
        terms_of(text)


def test_a_line_of_5000_terms():
    result = decompose(" | ".join(f"x & t{i}" for i in range(5000)))
    assert [len(block) for block in result.partition] == [5000, 1] and result.verified


def test_1000_nested_brackets():
    assert terms_of("(" * 1000 + "a | b" + ")" * 1000) == sets("a b")
    text = "".join(f"v{i} {'&|'[i % 2]} (" for i in range(1000)) + "z" + ")" * 1000
    assert [len(block) for block in decompose(text).partition] == [1, 1000]
    result = factor(text)
    assert (result.literals, result.read_once, result.verified) == (1001, True, True)


def test_limits_name_their_flags():
    with pytest.raises(InputError, match="--max-terms"):
        terms_of(" & ".join(f"(a{i}|b{i})" for i in range(30)))
    with pytest.raises(InputError, match="--max-terms"):
        terms_of(" | ".join(f"(a{i}|b{i})(c{i}|d{i})" for i in range(30)), max_terms=100)
    with pytest.raises(InputError, match="--max-terms"):
        terms_of("".join(f"(a{i}|a{i + 1})" for i in range(200)))
    with pytest.raises(InputError, match=r"column 4: .*--max-depth"):
        read("((((a|b))))", max_depth=3)
    assert terms_of("(((a|b)))", max_depth=3) == sets("a b")
    assert len(terms_of("".join(f"(p + a{i})" for i in range(40)), max_terms=10)) == 2


trees = st.recursive(
    st.sampled_from("abcde"),
    lambda inner: st.tuples(
        st.sampled_from([" and ", " or "]), st.lists(inner, min_size=2, max_size=3)
    ).map(lambda node: "(" + node[0].join(node[1]) + ")"),
    max_leaves=12,
)


@given(trees)
def test_multiplying_out_keeps_the_function_and_every_variable(text):
    terms, names = terms_of(text), set(text.replace("and", "")) & set("abcde")
    assert brute.variables(terms) == names
    for true in brute.subsets(names):
        assert brute.value(terms, true) == eval(text, {x: x in true for x in names})


AWKWARD = [
    "a",
    "~a",
    "~b",
    "or",
    "True",
    "0",
    "1",
    "a b",
    "p",
    "hs",
    ".i",
    "#",
    "a+",
    "[1;",
    "{",
    "a'",
]
any_name = (
    st.sampled_from(AWKWARD)
    | st.text(st.characters(), min_size=1, max_size=4)
    | st.text("ab1\"\\'~<>[]()/%-.,;:\t #u", min_size=1, max_size=5)
)


@settings(max_examples=600)
@example(as_sets([["a", '",']]), Style())
@given(
    st.frozensets(st.frozensets(any_name, max_size=3), max_size=3),
    st.sampled_from([Style(), Style(" and ", " or "), Style(" ", " + "), Style(" * ", " ∨ ")]),
)
def test_what_is_printed_reads_back(terms, style):
    text = as_text(sum_of_products(sorted(map(sorted, terms))), style)
    assert text.isprintable()
    with warnings.catch_warnings(action="ignore"):
        assert terms_of(text.encode()) == terms


@pytest.mark.parametrize(
    "name", [*AWKWARD, ",", ";", '"', '""', "# a", " ", "\\", "%", "//", "NA", "0:", "~a:"]
)
def test_a_name_on_its_own_reads_back(name):
    with warnings.catch_warnings(action="ignore"):
        assert terms_of(as_text(sum_of_products([[name]]))) == as_sets([[name]])


@given(
    st.lists(st.sets(st.sampled_from("abcdefgh"), min_size=1, max_size=3), min_size=2, max_size=5)
)
def test_the_lower_bound_on_a_product_is_one(clauses):
    sums = [_Sum([1 << ord(x) for x in c], sum(1 << ord(x) for x in c), True) for c in clauses]
    assert _fewest_terms(sums) <= len(brute.prime_clauses(clauses))
