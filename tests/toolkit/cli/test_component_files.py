"""`--write`, and what SCRAM makes of the trees that are written."""

import math
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

import deltadnf
from deltadnf.formats.writers import mef

needs_scram = pytest.mark.skipif(not shutil.which("scram"), reason="SCRAM is not installed")

TREE = """<opsa-mef><define-fault-tree name="Plant">
  <define-gate name="top"><and><gate name="A.fails"/><gate name="sensors"/></and></define-gate>
  <define-gate name="sensors">
    <atleast min="2"><event name="s1"/><event name="s2"/><event name="s3"/></atleast>
  </define-gate>
  <define-CCF-group name="S" model="beta-factor">
    <members><basic-event name="s1"/><basic-event name="s2"/><basic-event name="s3"/></members>
    <distribution><float value="0.1"/></distribution><factor level="3"><float value="0.2"/></factor>
  </define-CCF-group>
  <define-component name="A" role="private">
    <define-gate name="fails"><or><event name="pump"/><event name="valve"/></or></define-gate>
    <define-basic-event name="pump"><label>Pump</label>
      <exponential><parameter name="rate"/><system-mission-time/></exponential>
    </define-basic-event>
    <define-basic-event name="valve"><float value="0.25"/></define-basic-event>
    <define-parameter name="rate" unit="hours-1">
      <mul><parameter name="base"/><int value="3"/></mul>
    </define-parameter>
  </define-component></define-fault-tree>
  <model-data>
    <define-parameter name="base"><float value="1e-5"/></define-parameter>
    <define-parameter name="rate"><float value="0.5"/></define-parameter>
  </model-data></opsa-mef>"""


def files(folder):
    return {path.name: path.read_text() for path in sorted(Path(folder).iterdir())}


def scram(path, *flags):
    ran = subprocess.run(["scram", path, *flags], capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
    (result,) = ElementTree.fromstring(ran.stdout).iter("sum-of-products")
    return int(result.get("products")), float(result.get("probability", "nan"))


@needs_scram
def test_counts_and_probabilities_of_components_multiply(cli):
    Path("tree.xml").write_text(TREE)
    assert cli("decompose", "tree.xml", "--write", "parts").status == 0
    parts = [scram(f"parts/{name}", "--probability", "true") for name in files("parts")]
    count, probability = scram("tree.xml", "--probability", "true")
    assert [n for n, _ in parts] == [2, 3] and count == 6
    assert math.prod(p for _, p in parts) == pytest.approx(probability, rel=1e-4)
    assert [text.count("<define-parameter") for text in files("parts").values()] == [2, 0]


@needs_scram
@pytest.mark.parametrize(
    ("text", "counts"),
    [
        ("k & 5 of (a weight 3, b weight 2, c weight 2, d)", [3, 1]),
        ("a & (a | b)", [1, 1]),
        ("false", [0]),
        ("~k & 2 of (~a, b, c)", [3, 1]),
        ("2 of (a, a, b, c) | a & z", [2, 1]),
        ('top | FT.x | FT.y.z | "1" | "_1" | "a <b> & c" | "насос" | "a--b" | "×"', [9]),
    ],
)
def test_scram_accepts_any_component(cli, text, counts):
    assert cli("decompose", "-e", text, "--write", "parts", "--to", "mef").status == 0
    assert [scram(f"parts/{name}", "--prime-implicants")[0] for name in files("parts")] == counts


@needs_scram
def test_galileo_probabilities(cli):
    tree = "toplevel T; T and a b c; a prob=0.5; b lambda=0.001 dorm=0; c lambda=0.01 repair=0.03;"
    Path("tree.xml").write_text(cli("convert", "-e", tree, "--to", "mef").out)
    _, probability = scram("tree.xml", "--probability", "true", "--mission-time", "100")
    assert probability == pytest.approx(0.5 * -math.expm1(-0.1) * 0.25 * -math.expm1(-4), rel=1e-4)


def with_probability(expression, parameters=""):
    return (
        '<opsa-mef><define-fault-tree name="A"><define-gate name="top"><event name="x"/>'
        f'</define-gate><define-basic-event name="x" role="private">{expression}'
        f"</define-basic-event>{parameters}</define-fault-tree></opsa-mef>"
    )


def parameter(name, value='<float value="0.25"/>', more=""):
    return f'<define-parameter name="{name}" {more}>{value}</define-parameter>'


P = '<parameter name="p"/>'
HIDDEN = with_probability(
    f'<mul>{P}<parameter name="A.B.p"/></mul>',
    parameter("p", '<float value="0.5"/>', 'role="private"')
    + f'<define-component name="B">{parameter("p")}</define-component>',
)


@needs_scram
@pytest.mark.parametrize(
    ("text", "probability"),
    [
        ("toplevel a; a lambda=0 repair=0.5;", 0),
        (HIDDEN, 0.125),
        (with_probability(f"<switch><case>{P * 2}</case>{P}</switch>", parameter("p")), 0.25),
        *(
            (with_probability(f'<parameter name="{name}"/>', parameter(name)), 0.25)
            for name in ("rate 1/h", "1st", "a--b", "a..b", "A.x", "top", "×")
        ),
    ],
)
def test_scram_finds_the_probability_that_was_given(cli, text, probability):
    Path("tree.xml").write_text(cli("convert", "-e", text, "--to", "mef").out, "utf-8")
    assert scram("tree.xml", "--probability", "true") == (1, probability)


@needs_scram
@pytest.mark.parametrize(
    "text",
    [
        "toplevel a; a prob=1.5;",
        with_probability('<float value="2"/>'),
        with_probability('<float value="0,1"/>'),
        with_probability('<float value="0.1"/><float value="0.2"/>'),
        with_probability('<exponential><float value="0.1"/></exponential>'),
        with_probability('<Dirac><float value="0.1"/></Dirac>'),
        with_probability(f"<switch>{P * 2}</switch>", parameter("p")),
        with_probability(P, parameter("p", P)),
        with_probability(P, parameter("p", "")),
        with_probability(P, parameter("p") + parameter("p", '<float value="0.5"/>')),
        with_probability(P, parameter("p", more='unit="per day"')),
    ],
)
def test_a_probability_that_scram_would_refuse_is_left_out(cli, text):
    ran = cli("convert", "-e", text, "--to", "mef")
    assert "could not be passed on" in ran.err
    Path("tree.xml").write_text(ran.out)
    assert scram("tree.xml")[0] == 1


def test_a_probability_that_is_lost_is_named(cli):
    ran = cli("convert", "-e", "toplevel T; T or a b; a prob=0.5; b lambda=x;", "--to", "mef")
    assert ran.status == 0 and "probabilities of 'b' could not" in ran.err
    ran = cli(
        "convert",
        "-e",
        TREE.replace('parameter name="base"><', 'parameter name="z"><'),
        "--to",
        "mef",
    )
    assert ran.status == 0 and "probabilities of 'Plant.A.pump' could not" in ran.err


def test_a_wrong_probability_is_caught(cli, monkeypatch):
    real = mef.write_model
    monkeypatch.setattr(mef, "write_model", lambda *x: real(*x).replace("1e-5", "1e-6"))
    ran = cli("convert", "-e", TREE, "--to", "mef")
    assert (ran.status, ran.out) == (1, "")


def test_two_events_cannot_claim_one_name():
    with pytest.warns(UserWarning, match="no identifier"):
        text = deltadnf.convert('"a b" | c', "mef")
    with pytest.raises(deltadnf.InputError, match="is named 'c' too"):
        deltadnf.read(text.replace('value="a b"', 'value="c"'))


def test_rows_get_safe_names(cli):
    table = "id\trule\n../up\ta and b\n__/UP\tc or d\n"
    assert cli("decompose", "-e", table, "--write", "deep/parts").status == 0
    assert files("deep/parts") == {
        "row-1-___up-component-1.txt": "a\n",
        "row-1-___up-component-2.txt": "b\n",
        "row-2-___UP-component-1.txt": "c or d\n",
    }


def test_an_earlier_run_is_replaced_and_other_files_stay(cli):
    cli("decompose", "-e", "a & b & c", "--write", "parts", "--to", "json")
    Path("parts/mine.txt").write_text("mine")
    ran = cli("suggest", "-e", "p | a & b", "--write", "parts")
    assert ran.status == 0 and "removed 3 component files" in ran.err
    assert files("parts") == {
        "component-1.txt": "a | p\n", "component-2.txt": "b | p\n", "mine.txt": "mine",
    }  # fmt: skip


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["parts/component-1.txt"], 2, "is an input"),
        (["-e", "r1\ta and b\nr2\ta or or b"], 2, "nothing was written"),
        (["-e", 'a & "=b"', "--to", "csv"], 2, "spreadsheet"),
        (["-e", "x & (a | b)", "--time-limit", 0], 3, "those of an earlier run"),
        (["-e", "a*b + 1", "--polynomial"], 2, "cannot be used together"),
    ],
)
def test_all_or_nothing(cli, arguments, status, message):
    cli("decompose", "-e", "p & q & r", "--write", "parts")
    before = files("parts")
    ran = cli("decompose", *arguments, "--write", "parts")
    assert ran.status == status and message in ran.err and files("parts") == before


@pytest.mark.parametrize("failing", range(5))
def test_a_failure_of_the_disk_leaves_the_folder_as_it_was(cli, monkeypatch, failing):
    cli("decompose", "-e", "p & q & r", "--write", "parts")
    before, real, turns = files("parts"), Path.rename, iter(range(99))

    def rename(path, target):
        if next(turns) == failing:
            raise OSError(28, "No space left on device")
        return real(path, target)

    monkeypatch.setattr(Path, "rename", rename)
    assert cli("decompose", "-e", "a & b", "--write", "parts").status == 2
    assert files("parts") == before


def test_unverified_components_are_called_so(cli):
    ran = cli("decompose", "-e", "a & b", "--write", "parts", "--no-verify")
    assert ran.status == 0 and "not verified" in ran.err and len(files("parts")) == 2
    assert cli("decompose", "-e", "a & b", "--to", "csv").status == 2
