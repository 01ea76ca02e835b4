"""What could be misread never passes in silence, and the first advice gives the right reading."""

import re
import shlex
import warnings

import pytest

import brute_force as brute
from brute_force import as_sets, sets
from deltadnf import InputError, decompose, read

PAIRS = as_sets([["FA", "FB"], ["FA", "GB"], ["GA", "FB"], ["GA", "GB"]])
ROWS = ["FA{}FB", "FA{}GB", "GA{}FB", "GA{}GB"]


def listed(sign, before=("",) * 4, after=("",) * 4):
    return "\n".join(
        a + row.format(sign) + b for a, row, b in zip(before, ROWS, after, strict=True)
    )


def prefixes(text, separator=","):
    return [word + separator for word in text.split()]


ADVISED = [
    ("p.r + p.s + q.r", sets("pr ps qr")),
    ("p.q + r", sets("pq r")),
    ("p.(q + r)", sets("pq pr")),
    (listed("."), PAIRS),
    (listed("/"), PAIRS),
    ("p & q v p & r", sets("pq pr")),
    ("p q V p r", sets("pq pr")),
    ("pq + pr", sets("pq pr")),
    ("K00001+K00002", as_sets([["K00001", "K00002"]])),
    (listed(", ", ['"'] * 4, ['"'] * 4), PAIRS),
    (listed("*", prefixes("1 2 3 4")), PAIRS),
    (listed(" & ", prefixes("MCS1 MCS2 MCS3 MCS4", ": ")), PAIRS),
    (listed("*", prefixes("2e-3 1e-3 5e-4 1e-5", "\t")), PAIRS),
    (listed(",", prefixes("1 2 3 4")), PAIRS),
    (listed(",", prefixes("12 5 31 8")), PAIRS),
    (listed(",", prefixes("K1 K2 K3 K4")), PAIRS),
    (listed("*", prefixes("1. 2. 3. 4.", " ")), PAIRS),
    (listed("*", prefixes("K1 K2 K3 K4", "\t")), PAIRS),
    (listed(" x "), PAIRS),
    ("FA x FB + FA x GB + GA x FB + GA x GB", PAIRS),
    ("No,Cut set\n" + listed(" + ", prefixes("1 2 3 4")), PAIRS),
    ("No,Cut set\n" + listed(" x ", prefixes("1 2 3 4")), PAIRS),
    ("V1,V2\n" + listed(","), PAIRS),
    ("0\n" + listed(" "), PAIRS),
    ("2 4\n1 2\n1 3", as_sets(["12", "13"])),
    ("0,1\n" + listed(","), PAIRS),
    ("4 5\n1 2\n1 3\n2 4\n3 5", as_sets(["12", "13", "24", "35"])),
    ("path,component\nleft,FA\nleft,FB\nright,FA\nright,GB", as_sets([["FA", "FB"], ["FA", "GB"]])),
    ("Prob,Event\n0.1,FA\n,FB\n0.1,FA\n,GB", as_sets([["FA", "FB"], ["FA", "GB"]])),
    ("WAHR;FALSCH;WAHR\nFALSCH;WAHR;WAHR", as_sets(["13", "23"])),
    (listed(" ", prefixes("A: B: C: D:", " ")), PAIRS),
    (listed(" ", prefixes("0.5 0.25 0.1 0.1", " ")), PAIRS),
    (listed(";", prefixes("1;0,5;2 2;0,2;2 3;0,1;2 4;0,1;2", ";")), PAIRS),
    (listed(",", after=[",0.5", ",0.2", ",0.1", ",0.1"]), PAIRS),
    (listed(",", after=[",yes", ",no", ",no", ",yes"]), PAIRS),
    (listed(",", after=[",seen before", ",to be checked", ",rare", ",never seen"]), PAIRS),
    ("Nummer,Erstes,Zweites\n" + listed(",", prefixes("1 2 3 4")), PAIRS),
    ("Minimal cut sets\nReport of the plant\n" + listed(" "), PAIRS),
    ("1,FA\n1,FB\n2,FA\n2,GB\n3,GA\n3,FB\n4,GA\n4,GB", PAIRS),
    ("CS1\tFA\nCS1\tFB\nCS2\tFA\nCS2\tGB", as_sets([["FA", "FB"], ["FA", "GB"]])),
    ("1 0 1\n0 1 1", sets("23") | as_sets(["13"])),
    ("1.0,0.0,1.0\n0.0,1.0,1.0", sets("23") | as_sets(["13"])),
    ("2 3 0\n2 4 0", sets("23 24")),
    ("x,a\nx;b", sets("xa xb")),
    ("x,a;c\nx,b\na,c", sets("xac xb ac")),
    ('"p","Q&A"\n"r","Q&A"', as_sets([["p", "Q&A"], ["r", "Q&A"]])),
    ("g1,g2 g3\ng1,g4", as_sets([["g1", "g2", "g3"], ["g1", "g4"]])),
    ("No,Event1,Event2,Colour\n1,a,b,red\n2,a,c,blue", sets("ab ac")),
]


@pytest.mark.parametrize(
    ("text", "expected"), ADVISED, ids=[repr(text[:30]) for text, _ in ADVISED]
)
def test_following_the_first_advice_gives_the_right_reading(cli, text, expected):
    first = cli("decompose", stdin=text.encode())
    assert first.err and "Verified" not in first.out
    assert re.search(r"line \d", first.err)
    advice = re.search(
        r"(--[a-z-]+( ('.'|[0-9][0-9,-]*(?<!,)|[a-zA-Z]\b|any|terms|matrix|dimacs))? ?)+", first.err
    )
    flags = shlex.split(advice[0])
    everything = ["--delta", ",".join(f'"{x}"' for x in brute.variables(expected))]
    second = cli("decompose", "--json", "--strict", *flags, *everything, stdin=text.encode())
    assert (second.status, second.err, second.json["notes"]) == (0, "", [])
    assert as_sets(second.json["components"][0]) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Fan,Gear\nFan,Belt\nGEAR,Belt", "'GEAR' and 'Gear'"),
        ("e01 e2\ne1 e3\ne2 e3", "'e01' and 'e1'"),
        ("7 8\n7.0 9\n8 9", "'7' and '7.0'"),
        ('"fan A",x\n"fanA",x', "'fan A' and 'fanA'"),
        ("~x a\n¬x b", "two unrelated names"),
        ("a & b | A & c", "'A' and 'a'"),
        ("1 -2\n1 3\n2 3", "negation"),
        ("5 -2\n5 3\n6 3", "stands for NOT"),
        ("ideal(x y + x z)", "'ideal' was read as a factor"),
        ("a & b c | d", "no operator stands before 'c'"),
        ("g1 g2+g3", "binds tighter"),
        ("K00001-K00002 | K00003", "KEGG"),
        ("p q' + p r", "write ~q"),
        ("p -q\np r", "write ~q"),
        ("p^q v p^r", "stands for AND"),
        ("x₁x₂ + x₁x₃", "--letters"),
        ("p q, p r", "a line of its own"),
        ("p,q,p,r", "a name recurs"),
        ("1010\n0110\n0101", "a row of bits"),
        ("No,Probability,Event1,Event2", "a header with no row"),
        ("r1\tg1 or g2\nr2\tg3 + g4", "line 2: '.' was read as OR"),
        ("r1\tg1 or g2\nr2\tg3:g4", "line 2: 'g3:g4' was read as one name"),
        ("a b a c", "a name recurs"),
        ("M1:p*q + p*r", "most others have no ':'"),
        ("a;b\na;c\n2,4-D;", "line 3"),
        ("r1\tg1 or g2\nr2\tnot known yet", "line 2: 'not known yet' may be a remark"),
        ("r1\tg1 or g2\nr2\tspontaneous", "line 2: 'spontaneous' may be a remark"),
        ("r1\tg1 or G1\nr2\tg2", "line 1, column .*'G1' and 'g1'"),
        ("r1\ta or b\nr1\ta and c", "another row has the id 'r1'"),
        ("u, 1\nw, u & z | 0", "--format bnet"),
        ("r1\ta | b\tchecked", "column 3 was left out"),
        ("id,rules,grRules\nr1,x(1) | x(2),g1 or g2", r"taken from column 3 \('grRules'\)"),
        ("Kürzel\tRegel\nr1\tg1 or g2\nr2\tg3", "line 1: this was taken for a header"),
        ("event,CS1,CS2\npump,1,1\nfan,1,0\nbelt,0,1", "transpose"),
        ("No,Cut set\n1,pump fails\n2,fan stops", "'pump fails' was read as several"),
    ],
)
def test_a_doubt_is_a_note_and_with_strict_an_error(cli, text, cause):
    with pytest.warns(UserWarning) as warned:
        cases = read(text)
    assert any(re.search(cause, str(warning.message)) for warning in warned)
    assert any(re.search(cause, note) for case in cases for note in case.notes)
    ran = cli("decompose", "--strict", stdin=text.encode())
    assert ran.status == 2 and "because of --strict" in ran.err


@pytest.mark.parametrize(
    "text",
    [
        "(10005.1) or (10005.2) or (26.1)",
        "YAL001C-A or YAL001C-B or YBL002W-A or YBL002W-B",
        "pump_a | pump_b | fan_a",
        "x(a + b)(c + d)",
        "a b + c d",
        "v & w | u",
        "a.1 & b.1 | a.2 & b.1",
    ],
)
def test_plain_formulas_raise_no_doubt(text):
    assert read(text, strict=True)[0].notes == ()


@pytest.mark.parametrize(
    "text",
    [
        "Top event: p*q + p*r",
        "# why\nF1: p & (q |\n r)",
        "f(p, q, r) = p q + p r",
        "p • (q + r)",
        r"$\varphi = p \cap (q \cup r)$",
        "MCS: {p, q}, {p, r}",
        "array([['p', 'q'],\n       ['p', 'r']], dtype='<U1')",
        r"p \wedge \left( q \vee r \right)",
        r"$p \cdot q + p\cdot r$",
        r"\[ \lnot (\overline{p} \lor \neg q \land \bar{r}) \]",
        r"\mathrm{p}\,q \lor p\,r \lor \bot",
    ],
)
def test_printed_forms(text):
    assert brute.minimal(read(text, strict=True)[0].terms) == sets("pq pr")


def test_latex_subscripts_and_unknown_commands():
    assert read(r"x_{1} \land x_2 \lor x_1 x_{10}", as_is=True)[0].terms == (
        ("x_1", "x_10"),
        ("x_1", "x_2"),
    )
    with pytest.raises(InputError, match=r"column 11: unexpected '\\\\oplus'"):
        read(r"a \land b \oplus c")


@pytest.mark.parametrize(
    "command", ["decompose", "suggest", "explain", "graph", "factor", "verify"]
)
def test_every_command_says_what_it_read_and_what_it_doubts(cli, command, tmp_path):
    (tmp_path / "claim").write_text('[["a", "A"], ["x"]]')
    arguments = [command, "-e", "x a\nx A", *["--claim", "claim"] * (command == "verify")]
    ran = cli(*arguments)
    first = ran.out.split("\n")[0].lstrip("/# ")
    assert first == "Read 2 terms over 3 variables, as a list of terms"
    assert ran.status == 0 and "1 open doubt" in ran.out and "Verified" not in ran.out
    answer = cli(*arguments, "--json").json
    assert answer["read_as"] == "terms" and answer["notes"] == [ran.err[len("note: ") : -1]]
    assert answer["understood"] == "x & a | x & A"
    assert "Verified" in cli(*arguments, "--as-is").out


def test_a_doubt_about_one_row_stays_with_that_row(cli):
    table = b"r1\tg1 or g2\nr2\tno gene"
    assert [len(x["notes"]) for x in cli("decompose", "--json", stdin=table).lines] == [0, 1]
    ran = cli("decompose", "--json", "--strict", stdin=table)
    assert ran.status == 2 and [line["id"] for line in ran.lines] == ["r1"]


def test_a_result_carries_the_doubts():
    with warnings.catch_warnings(action="ignore"):
        result = decompose("p.r + p.s")
    assert result.read_as == "formula" and "--and '.'" in result.notes[0]
