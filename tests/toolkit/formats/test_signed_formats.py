"""DIMACS, printed sets, and the rules of PACE files, SCRAM's reports and PLAs."""

import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

from deltadnf import InputError, decompose
from deltadnf.formats.detection import signed_format
from deltadnf.formats.lists import hypergraph, pla
from deltadnf.formats.lists.dimacs import read_dimacs
from deltadnf.formats.lists.json_cases import read_json
from deltadnf.formats.options import Options
from deltadnf.formats.text.printed_sets import START, is_json, read_sets
from deltadnf.formats.trees.scram import read_report

DIMACS = 'c variable 2 is "b é"\np dnf 4 2\n1\n2 0 1 -3 0\n'
PLA = ".i 2\n.o 1\n"


def read_pla(text, options):
    (case,) = pla.read_pla(text, options)
    return case


def terms(case):
    return sorted("&".join(sorted(term)) for term in case.terms)


def from_json(text, options):
    return read_json(text, options)[0]


@pytest.mark.parametrize(
    ("reader", "text", "expected"),
    [
        (read_dimacs, DIMACS, ["1&b é", "1&~3"]),
        (read_dimacs, "1 3 0\n2 0", ["1&3", "2"]),
        (read_dimacs, "p dnf 2 2\n1 0\n-1 2 0", ["1", "2"]),
        (read_dimacs, "p dnf 0 1\n0", [""]),
        (read_dimacs, "p dnf 0 0", []),
        (read_dimacs, "p dnf 2 1\nw 1 1/4\nw -2 0.5 0\n1 2 0", ["1&2"]),
        (read_sets, "[set(), ('a',), ∅]", ["", "", "a"]),
        (read_sets, r"""[["it's", 'a\xe9\\']]""", ["aé\\&it's"]),
        (read_sets, "[[1 2]\n [1 3]]", ["1&2", "1&3"]),
        (read_pla, PLA + ".ilb A WE#\n11 1", ["A&WE#"]),
        (read_pla, PLA + ".ilb A\n #B # inputs\n # a remark\n11 1 # one", ["#B&A"]),
        (read_pla, PLA + ".ilb a b\n#.phase 0\n00 1", ["a", "b"]),
        (read_pla, PLA + ".ilb a b\n#.phase 0\n1- 1\n-0 1", ["b&~a"]),
        (read_pla, PLA + "#.phase 1\n11 1", ["x0&x1"]),
        (read_pla, PLA + ".type fdr\n11 1\n0- 0\n-0 0", ["x0&x1"]),
        (read_pla, PLA + ".type fr\n11 4\n02 3\n-0 3", ["x0&x1"]),
        (read_pla, PLA + "-- 1", [""]),
        (read_pla, PLA + "11 0", []),
        (read_pla, PLA + "#.phase 0\n-- 1", []),
        (from_json, "[[0], [1]]", ["0", "1"]),
    ],
)
def test_readings(reader, text, expected):
    case = reader(text, options := Options())
    assert terms(case) == expected and not options.notes and not case.notes


@pytest.mark.parametrize(
    "text",
    [
        "[['p', 'q'], ['p', 'r']]",
        "{{p,q},{p,r}}",
        "((p, q), (p, r))",
        "cuts = [\n ('p', 'q'),  # first\n ('p', 'r'),\n]",
        "{frozenset({'p', 'q'}), frozenset({'r', 'p'})}",
        "frozenset({frozenset({'p', 'q'}), frozenset(['p', 'r'])})",
        "Out[3]= {{p, q}, {p, r}};",
        r"\{\{p, q\}, \{p, r\}\}",
        "{p, q}, {p, r}",
        "[[np.str_('p'), u'q'], [p, r]]",
    ],
)
def test_printed_sets(text):
    assert START.match(text) and not is_json(text)
    assert terms(read_sets(text, Options())) == ["p&q", "p&r"]


@pytest.mark.parametrize(
    "text", ["((a & b) | c)", "g = ((a) | b)", "[3; 2, 1]", "{a, b}\n{a, c}", "(set(1) or b)"]
)
def test_other_formats_do_not_start_as_printed_sets(text):
    assert not START.match(text)


def test_what_is_json():
    assert is_json('[["a"], [1]] # two') and is_json('{"terms": []}\n{"terms": [[')


@pytest.mark.parametrize(
    ("reader", "text", "cause"),
    [
        (read_dimacs, "p cnf 2 1\n1 2 0", "line 1: a 'p cnf'"),
        (read_dimacs, "p dnf 2 2\n1 2 0", "says 2 terms, but there are 1"),
        (read_dimacs, "p dnf 2 1\n1 3 0", "line 2: '3' is no variable"),
        (read_dimacs, "p dnf 2 1\n1 2", "line 2: .* does not end with 0"),
        (read_dimacs, "p dnf 2 2\n1 -2 0\n-1 2 0", "line 3: .*not unate"),
        (read_dimacs, 'c variable 1 is "2"\n1 2 0', "line 1: variable 2 is named '2' too"),
        (read_dimacs, "p dnf 2 1\nw 1 2 1 0", "line 2: 'w' is no literal"),
        (read_sets, "[['a'],\n ...]", "line 2, column 2: .*cut short"),
        (read_sets, "['a', 'b']", "column 1: .*flat list"),
        (read_sets, "[['a'], 'b']", "column 9: .*in no term"),
        (read_sets, "{'a': ['b']}", "column 5: a dictionary"),
        (read_sets, "[" * 100_000, "column 3: .*nests"),
        (read_sets, "[(1, 0, 1), (0, 1, 1)]", "column 2: .*matrix"),
        (read_sets, "{{pump a, b}}", "expected a comma"),
        (read_sets, "[['a', None]]", "None is no name"),
        (read_sets, "[[a]]\n[[b]]", "not several"),
        (read_sets, "[[a}]", "expected ']'"),
        (from_json, "[[1, 0, 1], [0, 1, 1]]", "matrix"),
        (read_pla, PLA + ".type fr\n1- 1\n-- 0", "line 4: .*overlaps the OFF row of line 5"),
        (read_pla, PLA + ".type fdr\n11 1\n00 0", "neither ON nor OFF"),
        (read_pla, PLA + ".ilb a ~a\n01 1", "'~a' would also stand for the negation"),
        (read_pla, PLA + "#.phase 01\n11 1", "line 3: #.phase"),
    ],
    ids=lambda value: str(getattr(value, "__name__", value))[:30],
)
def test_refusals(reader, text, cause):
    with pytest.raises(InputError, match=cause):
        reader(text, Options())


@pytest.mark.parametrize("phase", "01")
def test_a_truth_table_goes_by_its_function(phase):
    points = list(itertools.product((0, 1), repeat=3))
    unate = 0
    for bits in itertools.product((0, 1), repeat=8):
        value = dict(zip(points, bits, strict=True))
        rows = (f"{x}{y}{z} {int(v == int(phase))}" for (x, y, z), v in value.items())
        text = "\n".join([".i 3", ".o 1", f"#.phase {phase}", *rows])
        steps = [{value[(*p[:i], 1, *p[i + 1 :])] - value[p] for p in points} for i in range(3)]
        if any({-1, 1} <= step for step in steps):
            with pytest.raises(InputError, match=r"line \d+, output 0: .*not unate"):
                read_pla(text, Options())
            continue
        unate += 1
        case = read_pla(text, Options())
        if not any(bits):  # which has no terms to hold its variables
            assert set(decompose(case).formulas) == {"false"}
            continue
        found = case.terms
        for point in points:
            true = {f"x{i}" if on else f"~x{i}" for i, on in enumerate(point)}
            assert any(map(true.issuperset, found)) == value[point], text
    assert unate == 104


def test_a_matrix_that_could_be_terms_is_a_doubt():
    assert "matrix" in from_json("[[1, 0], [0, 1]]", Options()).notes[0]


def test_any_number_of_comments_may_come_first():
    comments = "c-----\ncreated by a & b\n" * 10_000
    text = comments + "p hs 4 1\ncomment\n1 2\n"
    assert signed_format(text) == "hgr"
    assert signed_format(comments + DIMACS) == "dimacs"
    assert terms(hypergraph.read_hypergraph(text, options := Options())) == ["1&2"]
    assert (options.notes, options.remarks) == ([], ["2 vertices are in no edge"])


def report(limits="", features="", results=("",), quantity="Minimal Cut Sets", **flags):
    product = '<product><basic-event name="a"/><basic-event name="b"/></product>'
    sums = "".join(f'<sum-of-products name="T" {r}>{product}</sum-of-products>' for r in results)
    text = (
        f'<report><information><calculated-quantity name="{quantity}"><limits>{limits}</limits>'
        f"</calculated-quantity>{features}</information><results>{sums}</results></report>"
    )
    (case,) = read_report([text], options := Options(**flags))
    options.notes.extend(case.notes)
    return options


def test_scram_limits():
    order, six = "<product-order>{}</product-order>".format, "<basic-events>6</basic-events>"
    assert "-l 6" in report(order(3), six).notes[0]
    assert "cut short" in report(order(20)).notes[0]
    assert not report(order(6) + "<cut-off>0</cut-off>", six).notes
    assert "cut-off probability of 1e-08" in report("<cut-off>1e-08</cut-off>").notes[0]
    groups = six + "<ccf-groups>1</ccf-groups>"
    assert not report(order(6), groups).notes
    assert "-l 63" in report(order(6), groups, quantity="Prime Implicants").notes[0]


def test_scram_warnings_and_results_of_one_name():
    results = ['initiating-event="I" warning="Odd."', 'alignment="A" phase="P"']
    with pytest.raises(InputError, match=r"event 'I'\), 1 or 'T' \(alignment 'A', phase 'P'\)"):
        report(results=results, output="T")
    assert "SCRAM warns 'Odd.'" in report(results=results, output=0).notes[0]
    assert not report(results=results, output=1).notes
    assert "Unused gates: G" in report(features="<warning>Unused gates: G</warning>").remarks[0]


@given(st.lists(st.frozensets(st.text(min_size=1).map("x{}".format), max_size=3), max_size=3))
def test_what_python_prints_reads_back(sets):
    for kind in (list, tuple, set, frozenset):
        assert list(map(frozenset, read_sets(repr(list(map(kind, sets))), Options()).terms)) == sets


@pytest.mark.parametrize(
    ("reader", "sample"),
    [
        (read_dimacs, DIMACS),
        (read_sets, "x = [frozenset({'a', b}), (1,), set()]"),
        (read_pla, PLA + ".ilb a b#\n.type fr\n#.phase 0\n1- 1\n0- 0\n"),
    ],
)
@given(data=st.data())
def test_any_bytes_give_a_formula_or_an_input_error(reader, sample, data):
    start = data.draw(st.integers(0, len(sample)))
    end = start + data.draw(st.integers(0, 20))
    junk = data.draw(st.binary(max_size=8) | st.text("()[]{},'\\#-01 \n").map(str.encode))
    try:
        case = reader(sample[:start] + junk.decode("latin-1") + sample[end:], Options())
    except InputError as error:
        assert str(error)
    else:
        assert decompose(case).verified
