"""Programs written against a release keep working, and the files that it wrote still open.

The other files here were made by the release that first had their format. They are never edited.
"""

import json
import shutil
from pathlib import Path

import pytest
import surface

import deltadnf
from deltadnf import check_certificate

HERE = Path(__file__).parent
RELEASED = {
    (path.stem, key): value
    for path in sorted(HERE.glob("surface-*.json"))
    for key, value in json.loads(path.read_text(encoding="utf-8")).items()
}


def breaks(old, new, place=""):
    """The places where `new` no longer offers what `old` did."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old:
            if key not in new:
                yield f"{place}/{key} is gone"
            elif key == "parameters":
                yield from parameter_breaks(old[key], new[key], place)
            else:
                yield from breaks(old[key], new[key], f"{place}/{key}")
    elif isinstance(old, list):
        yield from (f"{place} lost {item}" for item in old if item not in new)
    elif old != new:
        yield f"{place} was {old} and is {new}"


def parameter_breaks(old, new, place):
    positional = [p for p in old if "POSITIONAL" in p[1]]
    if new[: len(positional)] != positional:
        yield f"{place} changed its positional parameters"
    yield from (f"{place} changed {p[0]}" for p in old if p not in new)
    yield from (f"{place} needs {p[0]}" for p in new if p not in old and p[2] == surface.REQUIRED)


@pytest.mark.parametrize("part", [surface.names, surface.flags, surface.fields])
def test_the_public_surface_only_grows(part):
    today, prefix = part(), f"{part.__name__}: "
    released = [(k.removeprefix(prefix), v) for (_, k), v in RELEASED.items() if prefix in k]
    assert released
    assert [b for key, old in released for b in breaks({key: old}, today)] == []


@pytest.mark.parametrize(
    "changed",
    [
        lambda a, *, c=2: None,
        lambda b, a, *, c=2: None,
        lambda a, b=0, *, c=2: None,
        lambda a, b=1, *, renamed=2: None,
        lambda a, b=1, *, c=2, needed: None,
    ],
)
def test_a_changed_signature_is_a_break(changed):
    old = surface.described(lambda a, b=1, *, c=2: None)
    assert list(breaks(old, surface.described(changed)))
    assert not list(breaks(old, surface.described(lambda a, b=1, more=0, *, c=2, d=3: None)))


def test_a_lost_or_changed_field_is_a_break():
    old = {"json": {"ok": "bool"}, "choices": ["fast"]}
    assert len(list(breaks(old, {"json": {}, "choices": ["auto"]}))) == 2
    assert list(breaks(old, old | {"json": {"ok": "int"}})) == ["/json/ok was bool and is int"]


def test_a_corpus_of_version_1_opens(cli):
    assert cli("corpus", "--check", HERE / "corpus-1.jsonl").status == 0
    assert check_certificate.main([str(HERE / "corpus-1.jsonl")]) == 0


def test_a_certificate_of_version_1_opens():
    assert check_certificate.main([str(HERE / "certificate-1.json")]) == 0


def test_a_certificate_of_version_1_is_still_written(cli):
    stored = (HERE / "certificate-1.json").read_bytes()
    terms = " | ".join(map(" & ".join, json.loads(stored)["terms"]))
    cli("decompose", "-e", terms, "--delta", "power,intake", "--certificate", "c.json")
    assert Path("c.json").read_bytes() == stored


def test_a_certificate_of_version_2_opens():
    assert check_certificate.main([str(HERE / "certificate-2.json")]) == 0


@pytest.mark.parametrize(
    ("name", "formulas"),
    [
        ("by-or", ["a & b | c & d | c & e", "~x & a | p & (q | r)"]),
        ("dual", ["(a | b) & (c | d) & (c | e)", "(~x | a) & (p | q & r)"]),
    ],
)
def test_a_certificate_by_or_opens_as_what_it_says(name, formulas):
    """Both files are for the same input. Release 0.3.0 wrote the dual, with no `by`."""
    path = HERE / f"certificate-2-{name}.json"
    assert check_certificate.main([str(path)]) == 0
    for case, formula in zip(deltadnf.read(path), formulas, strict=True):
        assert deltadnf.equivalent(case, formula)


def test_a_census_checkpoint_of_version_1_is_taken_up(tmp_path):
    stored = json.loads((HERE / "census-checkpoint-1.json").read_text())
    shutil.copy(HERE / "census-checkpoint-1.json", checkpoint := tmp_path / "census.json")
    assert deltadnf.census(5, checkpoint=checkpoint) == deltadnf.census(5)
    # The stored counts are used, not found again.
    stored["counts"]["functions"] += 1
    checkpoint.write_text(json.dumps(stored))
    assert deltadnf.census(5, checkpoint=checkpoint).functions == 7581 + 1


@pytest.mark.parametrize("line", (HERE / "answers-0.1.0.jsonl").read_text("utf-8").splitlines())
def test_a_stored_answer_is_still_given_and_still_a_claim(cli, line):
    stored = json.loads(line)
    formula = stored.pop("id")
    assert stored.items() <= cli("decompose", "-e", formula, "--json").json.items()
    assert cli("verify", "-e", formula, "--claim", "-", stdin=line.encode()).status == 0


@pytest.mark.parametrize("line", (HERE / "answers-0.2.0.jsonl").read_text("utf-8").splitlines())
def test_stored_formulas_are_still_a_claim(cli, line):
    stored = json.loads(line)
    flags = ["--polynomial"] * ("kind" in stored)
    claim = json.dumps({key: stored[key] for key in stored if key != "id"}).encode()
    ran = cli("verify", "-e", stored["id"], *flags, "--claim", "-", "--json", stdin=claim)
    assert ran.status == 0 and "formulas" in ran.json["judged"]


@pytest.mark.parametrize("line", (HERE / "answers-0.3.0.jsonl").read_text("utf-8").splitlines())
def test_a_stored_answer_with_its_operator_is_still_a_claim(cli, line):
    stored = json.loads(line)
    asking = ["verify", "-e", stored["id"], "--by", stored["by"], "--claim", "-"]
    assert cli(*asking, stdin=line.encode()).status == 0


@pytest.mark.parametrize("line", (HERE / "answers-0.4.0.jsonl").read_text("utf-8").splitlines())
def test_a_stored_answer_that_names_its_oracle_is_still_a_claim(cli, line):
    stored = json.loads(line)
    asking = ["verify", "-e", stored["id"], "--by", stored["by"], "--claim", "-"]
    assert cli(*asking, stdin=line.encode()).status == 0


def test_a_checkpoint_in_the_place_of_0_1_0_is_found(cli, tmp_path):
    (cache := tmp_path / "cache" / "deltadnf").mkdir(parents=True)
    shutil.copy(HERE / "census-checkpoint-1.json", cache / "census-5-0.1.0.json")
    ran = cli("census", 5, "--json")
    assert "going on from" in ran.err and ran.json["functions"] == 7581
    assert list(cache.iterdir()) == []
