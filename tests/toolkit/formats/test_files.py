"""Each file format, as it is specified and as people save it."""

import gzip
import warnings
from itertools import accumulate

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import brute_force as brute
from brute_force import as_sets, sets
from deltadnf import BadRow, InputError, decompose, read
from deltadnf.formats import FORMATS
from deltadnf.formula.case import variables_in

pytestmark = pytest.mark.filterwarnings("error")

REPORT = """<?xml version="1.0"?>
<report><results><sum-of-products name="Top" products="2">
<product><basic-event name="A"/><not><basic-event name="B"/></not></product>
<product><ccf-event><basic-event name="P"/><basic-event name="Q"/></ccf-event></product>
</sum-of-products></results></report>
"""
MODEL = """<?xml version="1.0"?>
<opsa-mef><define-fault-tree name="T"><define-gate name="top">
<atleast min="2"><gate name="C.g"/><not><basic-event name="é"/></not><event name="h"/></atleast>
</define-gate><define-component name="C" role="private"><define-gate name="g">
<or><basic-event name="a"/><basic-event name="b"/></or></define-gate></define-component>
<define-house-event name="h"><constant value="false"/></define-house-event>
</define-fault-tree></opsa-mef>
"""
PLA = ".i 3\n.o 2\n.ilb a<0> b\n c\n.ob f g\n.p 3\n1-0 10\n-10|1~# why\n11\n1 01\n.e\n"
SAMPLES = {
    "e1 é2\ne1 e3\n": [["e1", "é2"], ["e1", "e3"]],
    "e1,e2\ne1,e3\n": [["e1", "e2"], ["e1", "e3"]],
    "x & (a |\n b)\n": ["xa", "xb"],
    "c a graph\np hs 3 2\n1 2\nc more\n1 3 \n": ["12", "13"],
    '{"sets": [[1, 2],\n [1, "é"]], "transversals": []}\n': ["12", "1é"],
    '[["a"], []]\n': ["a", ""],
    "[3; 2, 1, 1]\n": ["12", "13"],
    "r1\t(a and b) or c\n": ["ab", "c"],
    ".i 2\n.o 1\n1- 1\n-0 1\n": [["x0"], ["~x1"]],
    REPORT: [["A", "~B"], ["[P Q]"]],
    MODEL: [["a", "~é"], ["b", "~é"]],
    'toplevel "T";\n"T" 2of2 "é" G;\nG or a b; // why\n"é" lambda=1; a prob=.5; b;\n': ["éa", "éb"],
}
SAVED = {
    "plain": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n \n" + text.replace("\n", " \n\n")).encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "gzip": lambda text: gzip.compress(text.encode("utf-16")),
}


def terms_of(source, **options):
    (case,) = read(source, **options)
    return as_sets(case.terms)


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize("text", SAMPLES)
def test_every_format_however_it_is_saved(text, way):
    assert terms_of(SAVED[way](text)) == as_sets(SAMPLES[text])


@pytest.mark.parametrize("text", [text for text in SAMPLES if text not in (REPORT, MODEL)])
def test_comments_are_ignored(text):
    assert terms_of(f"# made by me & you\n{text}# the end\n") == as_sets(SAMPLES[text])


def test_code_pages():
    with pytest.warns(UserWarning, match="line 2: .*Windows-1252.*--encoding"):
        assert terms_of("a b\nb é\n".encode("cp1252")) == sets("ab bé")
    assert terms_of("a б\n".encode("cp1251"), encoding="cp1251") == sets("aб")
    with pytest.raises(InputError, match=r"line 2: .*--encoding"):
        read("é\n".encode() + "é\n".encode("cp1252"))
    with pytest.raises(InputError, match="no text encoding"):
        read(b"a", encoding="rot13")


@pytest.mark.parametrize(
    "text",
    [
        "x a\nx b",
        "x,a,\nx,,b\n,,\n",
        "x; a;\nx; b;",
        "x\ta\t\n\tx\tb",
        'sep=;\n"x";"a";""\n"x";"b";""\n"";"";""',
        "x a,\nx b,",
        "x a # first\n% a remark\nx b #second",
        "{x, a}\n{x, b}",
        "(x a)\n(x b)",
        "['x', 'a']\n['x', 'b']",
        "x\u00a0a\n\ufeffx b\n\x1a",
        "x a a\nx b\nb x",
    ],
)
def test_ways_to_list_terms(text):
    assert terms_of(text) == sets("xa xb")


def test_data_that_is_not_taken_for_anything_else():
    assert terms_of("x1 y\nx2 y") == as_sets([["x1", "y"], ["x2", "y"]])
    assert terms_of("1 2\n2 3\n3 4") == sets("23 34") | as_sets(["12"])
    assert ("Tank bursts",) in read("Fan fails,B fails\nA stuck,B fails\nTank bursts,")[0].terms
    assert terms_of("P #A,v\nP #B,v", as_is=True) == as_sets([["P #A", "v"], ["P #B", "v"]])


def test_names_with_spaces_and_signs():
    expected = as_sets([["pump A", "v"], ["pump B", "v"]])
    assert terms_of("pump A,v\npump B,v") == terms_of('"pump A" v\n"pump B" v') == expected
    assert terms_of('"a ""b"", c",v\nv,w') == as_sets([['a "b", c', "v"], "vw"])
    assert terms_of("NAD+ H+\nH+ X", format="terms") == as_sets([["NAD+", "H+"], ["H+", "X"]])


@pytest.mark.parametrize(
    ("text", "cause", "settled_by", "expected"),
    [
        ("x a\nx,b\na,b", "line 1: .*--separator any", {"separator": "any"}, "xa xb ab"),
        ("x,a;c\nx,b", "line 1: both", {"separator": "any"}, "xac xb"),
    ],
)
def test_a_doubt_names_the_flag_that_settles_it(text, cause, settled_by, expected):
    with pytest.raises(InputError, match=cause):
        read(text)
    assert terms_of(text, **settled_by) == sets(expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1.2e-5 a b\n3.0e-6 a c", "probabilities"),
        ("1,a,b\n2,a,c\n3,b,c", "row numbers"),
        ("MCS-1,a,b\nMCS-2,a,c", "row numbers"),
        ("0,a,b\n1,a,c\n2,d,", "row numbers"),
        ("2,a,b\n2,a,c\n1,d,", "orders"),
        ("a,b,45%\nd,,25%", "probabilities"),
        ("x,x,\n,,x", "ticks"),
        ("Order 1:\np\nOrder 2:\na b", "line 1: '1:' looks like a label"),
        ('"a","b"\n"d",NA', "line 2: 'NA' looks like a missing value"),
        ("a,b\n#N/A,b", "line 2: '#N/A' looks like a missing value"),
        ("Pump #A,v\nPump #B,v", "line 1: 'Pump #A' may be a comment"),
        ("a,b\n{a,b},{a,c}", "a line of its own"),
        ("a \\oplus b", "does not look like a name"),
        ("[3; 1,5; 1,5; 2]", "decimals with a point"),
        ("1,0,1\n0,1,1", "zeros and ones"),
        ("a b\n~a c", "line 2: 'a' occurs both ways"),
        ('a b\n"a c', "line 2: a quote"),
        ("a b\na - c", "line 2: '-'"),
        ("a b\n{}", "line 2: the brackets are empty"),
        ("p hs 3 3\n1 2\n1 3", "says 3 edges, but there are 2"),
        ("p hs 3 1\n1 4", "line 2: '4' is no vertex"),
        ("p cnf 2 1\n1 2 0", "'p cnf'"),
        ('{"terms": [["a"],\n "b"]}', r"terms\[1\] must be a list"),
        ('{"terms": [["a", 1.5]]}', r"terms\[0\]\[1\]"),
        ('{"terms": [["a"]], "Delta": ["a"]}', "did you mean 'delta'"),
        ('{"terms": [], "terms": [[]]}', "occurs twice"),
        ('{"terms":\n [["a"]', "line 2, column 8"),
        ('{"cuts": []}', "'terms' or 'sets'"),
        ("[" * 100_000, "nests"),
        ("[9; 4, 4]", "do not reach the quota"),
        ("[3; 2, -1]", "column 8"),
        ("[3; 1,000, 2]", "thousands"),
        ("[26; " + ", ".join(["1"] * 51) + "]", "--max-terms"),
        (REPORT.replace('products="2"', 'products="3"'), "declares 3 products but lists 2"),
        (REPORT.replace('"A"', '"B"'), "line 3: 'B' occurs both ways"),
        (REPORT[:-20], "line 5, column"),
        (REPORT.replace("<not>", "<gate>"), "line 3: <gate>"),
        ('<?xml version="1.0"?><opsa-mef/>', "no gate is defined"),
        ('<?xml version="1.0"?><html/>', "<report> of cut sets, not <html>"),
        ("\n\n" + REPORT.replace("<not>", "<gate>"), "line 5: <gate>"),
        ('<!DOCTYPE r [<!ENTITY a "b">]><report>&a;</report>', "entities are never expanded"),
        (PLA, "2 outputs; .*choose one with --select or --output"),
        (".i 2\n.o 1\n1- 1\n01 -", "line 4: output 0 has don't-cares, so it is not one function"),
        (".i 2\n.o 1\n.type fr\n1- 1\n00 0", "don't-cares"),
        (".i 2\n.o 1\n10 1\n01 1", "'x0' occurs both ways"),
        (".i 2\n.o 1\n1x 1", "line 3: 'x'"),
        (".i 2\n.o 1\n11", "line 3: the row has fewer"),
        (".i 2\n.o 1\n111 1", "line 3: the row has more"),
        (".i 2\n.o 1\n.phase 0\n11 1", ".phase"),
        ("a\0b c d e", "zero byte"),
    ],
    ids=lambda value: value[:30],
)
def test_what_would_be_misread_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        terms_of(text.encode())


def test_the_size_limit_holds_after_gunzip():
    packed = gzip.compress(b"a b\n" * 10_000)
    with pytest.raises(InputError, match="after gunzip; --max-bytes"):
        read(packed, max_bytes=1000)
    with pytest.raises(InputError, match="damaged"):
        read(packed[:-9])
    assert terms_of(packed, max_bytes=40_000) == sets("ab")


def test_pla_outputs():
    assert terms_of(PLA, output="f") == as_sets([["a<0>", "~c"], ["b", "~c"]])
    assert terms_of(PLA, output=1) == as_sets([["a<0>", "b", "c"]])
    assert terms_of(".i 1\n.o 1\n.type fr\n1 1\n0 0") == as_sets([["x0"]])
    assert terms_of(".i 1\n.o 1\n.type f\n1 1\n0 -") == as_sets([["x0"]])
    with pytest.warns(UserWarning, match="title"):
        assert terms_of("demo\n.i 1\n.o 1\n2 4") == sets("1")


def test_a_report_with_two_results_and_more_than_one_chunk():
    products = '<product><basic-event name="Z"/></product>\n' * 30_000
    more = f'<sum-of-products name="Other">{products}</sum-of-products></results>'
    report = REPORT.replace("</results>", more).encode()
    with pytest.raises(InputError, match="--output: 0 or 'Top', 1 or 'Other'"):
        read(report)
    assert terms_of(report, output="Other") == sets("Z")


@given(st.lists(st.integers(0, 6), min_size=1, max_size=7), st.data())
def test_games_are_their_minimal_winning_coalitions(weights, data):
    quota = data.draw(st.integers(0, list(accumulate(weights))[-1]))
    weight = {str(i): w for i, w in enumerate(weights, 1)}
    terms = terms_of(f"[{quota / 2}: {' '.join(str(w / 2) for w in weights)}]")
    winning = [c for c in brute.subsets(weight) if sum(map(weight.get, c)) >= quota]
    assert brute.minimal(terms) == brute.minimal(winning)
    assert brute.variables(terms) == weight.keys()


def test_a_dummy_is_inessential():
    assert decompose("[12; 4, 4, 4, 2, 2, 1]").inessential == ("6",)


@pytest.mark.parametrize("row", ["{}\t{}", "{},{},", '"{}";"{}"', "{}\t {} \t"])
def test_rule_tables(row):
    rows = [("id", "rule"), ("EX_a(e)", "a or b"), ("r2", "c"), ("r3", "a or ()"), ("r4", "")]
    first, second, third = read("\n".join(row.format(*cells) for cells in rows))
    assert (first.id, as_sets(first.terms)) == ("EX_a(e)", sets("a b"))
    assert (second.id, as_sets(second.terms)) == ("r2", sets("c"))
    column = row.format("r3", "a or ()").index("(") + 1
    assert third == BadRow("r3", f"line 4, column {column}: the brackets are empty")


def test_a_third_column_is_not_read_as_a_factor():
    with pytest.warns(UserWarning, match="column 3 was left out"):
        assert terms_of("r1\ta | b\tchecked") == sets("a b")


PIECES = [
    *SAMPLES,
    PLA,
    *"()[]{}\"'\\,;:#|&~\t\n\r 01-",
    "\0",
    "é",
    "²",
    ".i ",
    ".type fr\n",
    " or ",
    "/*",
    "=",
    "<and>",
    '<gate name="top"/>',
    "9" * 5000,
]


@st.composite
def damaged(draw):
    text = draw(st.sampled_from(PIECES))
    for _ in range(draw(st.integers(0, 4))):
        start = draw(st.integers(0, len(text)))
        end = start + draw(st.integers(0, 4))
        text = text[:start] + draw(st.sampled_from(["", *PIECES])) + text[end:]
    data = draw(st.sampled_from(list(SAVED.values())))(text)
    return data[: draw(st.sampled_from([None, None, -1, -5]))]


@pytest.mark.parametrize("name", FORMATS)
@settings(max_examples=250)
@given(data=st.binary() | damaged(), letters=st.sampled_from([False, False, False, True]))
def test_any_bytes_give_a_formula_or_an_input_error(name, data, letters):
    with warnings.catch_warnings(action="ignore"):
        try:
            cases = read(data, format=name, letters=letters, max_terms=1000)
        except InputError as error:
            assert str(error)
            return
    assert cases
    for case in cases:
        # Not by its terms: `~a & a` has a name, and no term that could hold it.
        assert isinstance(case, BadRow) or all(isinstance(x, str) and x for x in variables_in(case))


@pytest.mark.parametrize("piece", ["a", " ", ", ", "1, ", "“", "+"])
def test_long_runs_of_one_piece_do_not_stall_a_reader(piece):
    for text in ("a" + piece * 100_000 + "+b", "[5; " + piece * 100_000 + "1]"):
        with warnings.catch_warnings(action="ignore"):
            try:
                assert read(text)
            except InputError as error:
                assert "line 1" in str(error) or "--max-terms" in str(error)


@pytest.mark.parametrize("head", [".i 2 .o 1", ".i 2 .o 1 .p 2 .ilb x0 x1", ".o 1 .i 2 # sizes"])
def test_pla_keywords_may_share_a_line(head):
    assert terms_of(f"{head}\n1- 1\n-1 1\n.e") == as_sets([["x0"], ["x1"]])
    with pytest.raises(InputError, match=r"line 1: \.phase"):
        read(".i 2 .o 1 .phase 0\n11 1")


@pytest.mark.parametrize("above", ["", "Here it is\n"])
@pytest.mark.parametrize("inside", ['[["a", "x"], ["a", "y"]]', "a x\na y", "a & x | a & y"])
def test_a_markdown_fence_is_named(above, inside):
    with pytest.raises(InputError, match="```"):
        read(f"{above}```text\n{inside}\n```\n")
