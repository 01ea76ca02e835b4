"""Tables as people have them. Each of these is read rightly, with no doubt."""

import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from brute_force import as_sets, sets
from deltadnf import BadRow, InputError, read

pytestmark = pytest.mark.filterwarnings("error")

CUT_SETS = as_sets([["T1"], ["F1", "F2"], ["F1", "G2"]])
RULES = {"r1": as_sets([["g1"], ["g2"]]), "r3": as_sets([["g3", "g4"]])}


def meaning(text, **flags):
    """The terms; or for a table of rules, the terms or the error of each row."""
    cases = read(text, **flags)
    if len(cases) == 1 and cases[0].id is None:
        return as_sets(cases[0].terms)
    return {c.id: c.error if isinstance(c, BadRow) else as_sets(c.terms) for c in cases}


@pytest.mark.parametrize(
    "text",
    [
        "Rank,Frequency,Size,Basic event 1,Basic event 2\n1,2e-3,1,T1,\n2,1e-4,2,F1,F2\n"
        "3,1e-5,2,F1,G2",
        "Nr;Event 1;Event 2;Prob.\n1;T1;;0,002\n2;F1;F2;0,0001\n3;F1;G2;1,0E-5",
        "#,Probability,Events,\n1,0.2,T1\n2,0.1,F1,F2\n3,0.1,F1,G2",
        "#\tProb (1/yr)\t% of total\tCut Set\n1\t2E-3\t90%\tT1\n2\t1E-4\t5%\tF1 * F2\n"
        "3\t1E-4\t5%\tF1 * G2",
        'Cut set,Order\nT1,1\n"F1, F2",2\n"F1, G2",2',
        "No;Minimal cut set\n1;{T1}\n2;{F1, F2}\n3;{F1, G2}",
        "MCS\nT1\nF1*F2\nF1*G2",
        'Cut sets\nT1\n"F1,F2"\n"F1,G2"',
        "Probability\tCut set\n0.1\tT1\n0.2\tF1 F2\n0.1\tF1 G2",
        "id,cutset\nA,T1\nB,F1 and F2\nC,F1 and G2",
        ",cut_set\n0,['T1']\n1,\"['F1', 'F2']\"\n2,\"['F1', 'G2']\"",
        "Plant report\nMade in May, by hand\nNo;Event1;Event2\n1;T1;\n2;F1;F2\n3;F1;G2\nTotal;;",
        "event1,event2\nT1,NA\nF1,F2\nevent1,event2\nF1,G2",
        "No,Event 1,Event 2,Comment\n1,T1,,single point of failure\n2,F1,F2,\n3,F1,G2,both",
        "cutset,event\n1,T1\n2,F1\n3,F1\n2,F2\n3,G2",
        "Cut set ID\tBasic event\tProbability\nC1\tT1\t0.1\nC2\tF1\t0.2\nC2\tF2\t0.1\n"
        "C3\tF1\t0.2\nC3\tG2\t0.3",
        "No.,Order,Event,Description\n1,1,T1,Tank\n2,2,F1,Fan\n,,F2,Fan too\n3,2,F1,Fan\n,,G2,Gear",
        "No Prob Event1 Event2\n1 0.1 T1\n2 0.1 F1 F2\n3 0.2 F1 G2",
        "T1,F1,F2,G2,Z9\n1,0,0,0,0\n0,1,1,0,0\n0,1,0,1,0",
        "T1 F1 F2 G2\n1 0 0 0\n0 1 1 0\n0 1 0 1",
        ",T1,F1,F2,G2\n0,True,False,False,False\n1,False,True,True,False\n2,False,True,False,True",
        "Cut set;T1;F1;F2;G2;Probability\nCS1;x;;;;0,1\nCS2;;x;x;;0,2\nCS3;;x;;x;0,3",
    ],
)
def test_tables_of_cut_sets(text):
    assert meaning(text) == CUT_SETS


@pytest.mark.parametrize(
    "text",
    [
        "Lower bound,GPR,Equation,Rxn ID\n0,g1 or g2,a + b -> c,r1\n-5,,a <=>,r2\n"
        "0,g3 and g4,c -> d,r3",
        "Rxn name\tFormula\tGene-reaction association\nr1\ta[c] + b[c]\tg1 or g2\nr2\ta, b\n"
        "r3\tc\tg3 and g4",
        ',id,name,gene_reaction_rule\n0,r1,"In, and out",g1 or g2\n1,r2,x,nan\n2,r3,y,g3 and g4',
        '"rxns";"subSystems";"grRules"\n"r1";"Transport and exchange";"g1 or g2"\n"r2";"A";NA\n'
        '"r3";"B";"g3 and g4"',
        "Table S1\nReaction,Subsystem,Genes\nr1,Fat and oil,g1 or g2\nr2,Other,-\n"
        "r3,Other,g3 and g4",
        "#id\trule\nr1\tg1 or g2\nr2\tNone\nr3\tg3 and g4",
        'id,rule\nr1,"g1 or\r\ng2"\nr3,g3 and g4',
        "r1\tg1 or g2\nr2\t\nr3\tg3 and g4",
        "r1\tfirst step\tg1 or g2\t0\nr3\tthird step\tg3 and g4\t-10",
        'r1,"g1" or "g2"\nr3,g3 and g4 # why, though',
        "r1: g1 | g2\nr3: g3 & g4",
    ],
)
def test_tables_of_rules(text):
    assert meaning(text) == RULES


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("r1\tgeneA\nr2\tgeneB or geneC", {"r1": [["geneA"]], "r2": [["geneB"], ["geneC"]]}),
        ("id,rule\nr1,a\nr2,b", {"r1": ["a"], "r2": ["b"]}),
        ("id,rule\n1,a and b\n2,a and c", {"1": ["ab"], "2": ["ac"]}),
        ("sep=;\na,1;p or q\nb;p and q", {"a,1": ["p", "q"], "b": ["pq"]}),
        ("r1\t2 of (a, b, c)", {"r1": ["ab", "ac", "bc"]}),
        ("GPR\na or b\nc", {"line 2": ["a", "b"], "line 3": ["c"]}),
    ],
)
def test_other_tables_of_rules(text, expected):
    assert meaning(text) == {name: as_sets(terms) for name, terms in expected.items()}


@pytest.mark.parametrize(
    "text",
    [
        "event1,event2\nevent1,event3",
        "event1,event2\nevent3,event4",
        "PumpA,PumpB\nValveA,ValveB",
        "item1,x\nitem2,y",
        "p,q\nr,s",
        "ub,x\ny,z",
        "1,2\n2,3\n3,4",
        "0 1\n0 2\n1 2",
        "x1,y\nx2,y\nx3,y\nx4,y",
        "PUMP-A-FS PUMP-B-FS\nPUMP-A-FS VLV-B-CC\nLOSP",
        "a1,b1\na1,b2\na2,b1\na2,b2",
        "Pump A fails,Pump B fails\nPump A fails,Valve B stuck\nValve A stuck,Pump B fails",
    ],
)
def test_lists_that_only_look_like_tables(text):
    separator = "," if "," in text else " "
    assert meaning(text) == as_sets(line.split(separator) for line in text.split("\n"))


def test_columns_can_be_named_by_flag():
    text = "Kürzel;Eins;Zwei;Regel\nr1;a;b;g1 or g2\nr3;a;c;g3 and g4"
    assert meaning(text, rule_column="regel", id_column="Kürzel") == RULES
    assert meaning(text, rule_column=4, id_column=1) == RULES
    assert meaning(text, columns="Eins,Zwei") == sets("ab ac")
    assert meaning(text, columns="2-3", skip_lines=1) == sets("ab ac")
    assert meaning(text, columns="Zwei", id_column="Eins") == sets("bc")


@pytest.mark.parametrize(
    ("text", "flags", "message"),
    [
        ("id,rule\nr1,a or b", {"rule_column": "rul"}, "no column is headed 'rul' .did you mean"),
        ("id,rule\nr1,a or b", {"rule_column": 3}, "numbered from 1 to 2"),
        ("id,rule\nr1,a or b", {"rule_column": "1-2"}, "takes one column"),
        ("id,rule\nr1,\nr2,NA", {}, "there is no rule in column 2"),
        ("No,Probability\n1,0.5\n2,0.3", {}, "line 1: no column is headed as rules or as members"),
        ("No,Order,Cut set\n1,2,A.B\n2,2,A.C", {}, "line 2: the order is 2, but"),
        ("No,Event1,Event2\n1,a,b\n2,,", {}, "line 3: the row has no member"),
        ("a,b,c\n1,0,1\n0,0,0", {}, "line 3: the row has no member"),
        ("a,b,a\n1,0,1\n0,1,1", {}, "line 1: 'a' heads two columns"),
        ("a,b,c\n1,0,1\n0,1", {}, "line 3: the row has 2 cells"),
        ("1,0\n2,1", {"format": "matrix"}, "line 2: expected 0 or 1, not '2'"),
        ("a & b", {"columns": "1", "rule_column": 1}, "--columns is for"),
        ("[3; 2, 1, 1]", {"id_column": 1}, "--id-column does not apply"),
    ],
)
def test_errors(text, flags, message):
    with pytest.raises(InputError, match=message):
        read(text, **flags)


def test_a_row_whose_cells_have_shifted_is_an_error():
    rows = meaning("id,name,rule\nr1,kinase, type 2,g1 or g2\nr2,g3 and g4\nr3,x,g5")
    assert "line 2: the row has more cells than the header" in rows["r1"]
    assert "line 3: the row ends before column 3" in rows["r2"] and rows["r3"] == as_sets([["g5"]])


@given(
    st.permutations(range(5)),
    st.sampled_from(",;\t"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    st.text(' ,;"#ab\n(+', max_size=8),
)
def test_any_order_of_columns_in_any_dialect(order, delimiter, quoting, remark):
    rows = [
        ["Abbreviation", "Description", "Reaction", "GPR", "Upper bound"],
        ["r1", "x" + remark.replace("\n", "\nx"), "a + b -> c", "g1 or g2", "1,5"],
        ["r2", "In and out", "a <=>", "", "0"],
        ["r3", "Last", "c -> d", "g3 and g4", "1000"],
    ]
    file = io.StringIO()
    csv.writer(file, delimiter=delimiter, quoting=quoting).writerows(
        [r[i] for i in order] for r in rows
    )
    assert meaning(file.getvalue()) == RULES


def test_rows_with_no_rule_are_counted_and_are_no_error(cli):
    ran = cli("decompose", stdin=b"id,rule\nr1,a or b\nr2,\nr3,NA\nr4,a and c")
    assert (ran.status, ran.err) == (0, "")
    assert ran.out.startswith(
        "Read 2 rules over 3 variables, as a table of rules; 2 rows have no rule\n"
    )


def test_delta_applies_to_each_row_as_far_as_it_goes(cli):
    table = b"r1\tp or a and b\nr2\tq or a and c\nr3\tc or d"
    ran = cli("decompose", "--json", "--delta", "p,q", stdin=table)
    assert ran.status == 0 and [line["delta"] for line in ran.lines] == [["p"], ["q"], []]
    ran = cli("decompose", "--json", "--delta", "p,Q", stdin=table)
    assert (ran.status, ran.out) == (2, "") and "'Q' (did you mean 'q'?)" in ran.err


@pytest.mark.parametrize("pasted", ['{p, "q, r"}', 'Δ = {"q, r", p}', 'p,"q, r"'])
def test_a_printed_delta_can_be_pasted_back(cli, pasted):
    ran = cli("decompose", "-e", 'p | "q, r" | a & b', "--json", "--delta", pasted)
    assert ran.json["delta"] == ["p", "q, r"]
