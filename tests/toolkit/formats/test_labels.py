"""MEF output keeps labels and attributes, or says which it does not."""

import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import pytest

TREE = """<opsa-mef><define-fault-tree name="Plant">
  <define-gate name="top"><label>No cooling</label>
    <and><gate name="A.fails"/><gate name="power"/></and></define-gate>
  <define-gate name="power"><label>No power</label>
    <attributes><attribute name="room" value="B &amp; C" type="place"/></attributes>
    <or><event name="grid"/><not><event name="fuel"/></not></or></define-gate>
  <define-basic-event name="grid"><label>Grid</label>
    <parameter name="rate"/></define-basic-event>
  <define-basic-event name="fuel"><label>Fuel</label></define-basic-event>
  <define-parameter name="rate"><label>Rate</label><float value="0.1"/></define-parameter>
  <define-component name="A" role="private">
    <define-gate name="fails"><label>Train A</label>
      <or><event name="pump"/><event name="valve"/></or></define-gate>
    <define-basic-event name="pump"><label>Pump</label>
      <attributes><attribute name="deltadnf-name" value="pump 1"/>
        <attribute name="maker" value="Ü"/></attributes></define-basic-event>
    <define-basic-event name="valve"/>
  </define-component></define-fault-tree></opsa-mef>"""
OF_POWER = {"power": "No power", "grid": "Grid", "fuel": "Fuel", "rate": "Rate"}
OF_THE_TRAIN = {"Plant_A_fails": "Train A", "pump_1": "Pump"}
LABELS = {"top": "No cooling", **OF_POWER, **OF_THE_TRAIN}
ODD_LABELS = ["a < b & c ]]> \"d\" 'e'", "насос 泵 🚰", "\n  two\n\tlines\r ", "a\xa0b\u2028\x85"]


def labels_in(text):
    owners = ElementTree.fromstring(text).iterfind(".//*[label]")
    return {owner.get("name"): owner.findtext("label") for owner in owners}


def attributes_in(text):
    owners = ElementTree.fromstring(text).iterfind(".//*[attributes]")
    return {owner.get("name"): [x.attrib for x in owner.iter("attribute")] for owner in owners}


def with_label(label):
    return TREE.replace("Grid", escape(label, {"\r": "&#13;"}))


@pytest.fixture
def run(cli):
    def run(text, command="convert", *flags):
        Path("tree.xml").write_text(text, "utf-8")
        ran = cli(command, "tree.xml", "--to", "mef", *flags)
        assert ran.status == 0, ran.err
        return ran

    return run


def test_convert_keeps_labels_and_attributes(run):
    ran = run(TREE)
    assert labels_in(ran.out) == LABELS
    assert attributes_in(ran.out) == {
        "power": [{"name": "room", "value": "B & C", "type": "place"}],
        "pump_1": [{"name": "maker", "value": "Ü"}, {"name": "deltadnf-name", "value": "pump 1"}],
    }
    assert "label" not in ran.err
    assert run(ran.out).out == ran.out


def test_a_component_has_the_labels_of_what_is_unchanged(run):
    ran = run(TREE, "decompose", "--write", "parts")
    parts = [labels_in(path.read_bytes()) for path in sorted(Path("parts").iterdir())]
    assert sorted(parts, key=len) == [OF_THE_TRAIN, OF_POWER]
    assert ran.err.count("the labels and attributes of 'top' are not kept") == 2


def test_factor_keeps_each_label_or_names_it(run):
    ran = run(TREE, "factor")
    kept = labels_in(ran.out)
    assert (
        kept.items() <= LABELS.items() and {"top", "grid", "fuel", "rate", "pump_1"} <= kept.keys()
    )
    (note,) = (line for line in ran.err.splitlines() if "labels" in line)
    for written, name in (("top", "top"), ("power", "power"), ("Plant_A_fails", "Plant.A.fails")):
        assert (written in kept) != (repr(name) in note)


@pytest.mark.parametrize("label", ODD_LABELS, ids=range(len(ODD_LABELS)))
def test_a_label_keeps_every_character(run, label):
    assert labels_in(run(with_label(label)).out)["grid"] == label


def test_a_blank_label_is_none(run):
    assert "grid" not in labels_in(run(with_label(" \n")).out)


SWITCH = '<define-house-event name="h"><label>On</label></define-house-event>'
ALIAS = '<define-gate name="alias"><label>Same</label><gate name="top"/></define-gate>'
GROUP = """<define-CCF-group name="G" model="beta-factor"><label>Both</label>
  <members><basic-event name="x"/></members></define-CCF-group>"""


@pytest.mark.parametrize(
    ("after", "added", "name"),
    [
        ("<opsa-mef>", "<label>The model</label>", "<opsa-mef>"),
        ('"Plant">', "<label>The plant</label>", "Plant"),
        ('"private">', '<attributes><attribute name="a" value="b"/></attributes>', "A"),
        ('"Plant">', SWITCH, "h"),
        ('"Plant">', ALIAS, "alias"),
        ('"Plant">', GROUP, "G"),
    ],
    ids=["model", "tree", "component", "house event", "second name", "group"],
)
def test_a_note_names_what_is_not_written(run, after, added, name):
    ran = run(TREE.replace(after, after + added))
    assert f"the labels and attributes of {name!r} are not kept" in ran.err
    assert labels_in(ran.out) == LABELS


UNFIT = ['name="a b" value="c"', 'name="a" value=" "', 'name="a"', 'name="a" value="b" c="d"']


@pytest.mark.parametrize("attribute", UNFIT)
def test_an_invalid_attribute_is_left_out_with_a_note(run, attribute):
    ran = run(TREE.replace('name="room" value="B &amp; C" type="place"', attribute))
    assert "attributes of 'power' are left out" in ran.err
    assert "power" not in attributes_in(ran.out)


def test_of_two_attributes_with_one_name_the_last_is_kept(run):
    ran = run(TREE.replace('type="place"/>', '/><attribute name="room" value="D"/>'))
    assert "attributes of 'power' are left out" in ran.err
    assert attributes_in(ran.out)["power"] == [{"name": "room", "value": "D"}]


@pytest.mark.skipif(not shutil.which("scram"), reason="SCRAM is not installed")
def test_scram_accepts_the_labels(run):
    for label in ODD_LABELS:
        Path("out.xml").write_text(run(with_label(label)).out, "utf-8")
        ran = subprocess.run(["scram", "--validate", "out.xml"], capture_output=True, text=True)
        assert ran.returncode == 0, ran.stderr
