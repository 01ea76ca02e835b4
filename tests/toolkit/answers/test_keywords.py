"""The functions take the keywords of `read`, and their messages name those and no flag."""

import ast
import inspect
import re
import warnings
from functools import partial
from pathlib import Path

import pytest

import deltadnf
from deltadnf.formats import Reading
from deltadnf.support.flags import for_the_caller

pytestmark = pytest.mark.filterwarnings("error")

PAPER = "xad1 ∨ xbd1d2 ∨ yad1d2 ∨ ybd2"
FUNCTIONS = {
    "decompose": deltadnf.decompose,
    "suggest": deltadnf.suggest,
    "graph": deltadnf.graph,
    "factor": deltadnf.factor,
    "explain": deltadnf.explain,
    "convert": partial(deltadnf.convert, to="json"),
    "equivalent": partial(deltadnf.equivalent, second=[["x", "a", "d1"]]),
    "verify": partial(deltadnf.verify, delta=[], partition=[["a", "b", "d1", "d2", "x", "y"]]),
}
every_function = pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)


def test_the_keywords_are_those_of_read():
    own = {"source", "polynomial"}
    assert set(Reading.__annotations__) == inspect.signature(deltadnf.read).parameters.keys() - own


@every_function
def test_a_keyword_reads_as_it_does_in_read(function):
    def said(result):
        return result.to_json() if hasattr(result, "to_json") else result

    (case,) = deltadnf.read(PAPER, letters=True)
    assert said(function(PAPER, letters=True)) == said(function(case))


@every_function
def test_a_warning_names_the_keyword_and_the_line_of_the_caller(function):
    with pytest.warns(UserWarning, match="pass letters=True, .* pass as_is=True") as told:
        function(PAPER)
    assert told[0].filename == __file__


@every_function
def test_a_misspelt_keyword_is_a_type_error(function):
    with pytest.raises(TypeError, match=r"'leters' \(did you mean 'letters'"):
        function([["a"]], leters=True)


@every_function
def test_a_keyword_is_not_ignored_where_there_is_nothing_to_read(function):
    with pytest.raises(deltadnf.InputError, match="can be read with letters="):
        function([["xa"]], letters=True)


def test_a_keyword_with_its_default_asks_for_nothing():
    assert deltadnf.decompose([["a"]], format="auto", letters=False).verified


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("Minimal cut sets\nx a\nx b", [["a", "x"], ["b", "x"]]),
        ("1,a,b\n2,a,c", [["a", "b"], ["a", "c"]]),
        ("x a\nx,b\na,b", [["a", "b"], ["a", "x"], ["b", "x"]]),
        ("a & b\nc & d", [["a", "b"], ["c", "d"]]),
    ],
)
def test_the_advice_can_be_pasted_into_the_call(text, terms):
    with pytest.raises((deltadnf.InputError, UserWarning)) as told:
        deltadnf.read(text)
    keyword, value = re.search(r"pass (\w+)=('[^']*'|\w+)", str(told.value)).groups()
    (case,) = deltadnf.read(text, **{keyword: ast.literal_eval(value)})
    assert sorted(map(sorted, case.terms)) == terms


def test_every_flag_in_a_message_of_the_readers_has_a_keyword():
    of_scram, root = {"--ccf", "--cut-off"}, Path(deltadnf.__file__).parent
    known = {*inspect.signature(deltadnf.read).parameters, "to"}
    sources = [path for name in ("formats", "formula") for path in (root / name).rglob("*.py")]
    flags = {x for p in sources for x in re.findall(r"--[a-z][a-z-]*", p.read_text("utf-8"))}
    assert "--max-terms" in flags
    assert {for_the_caller(flag).partition("=")[0] for flag in flags - of_scram} <= known


@pytest.mark.parametrize("name", ["a --strict", "it's --all", "it's \"x --all"])
def test_the_users_own_words_stay_as_they_are(name):
    with pytest.raises(deltadnf.InputError, match=re.escape(repr(name))):
        deltadnf.decompose([["b"]], [name])


@pytest.mark.parametrize("function", [deltadnf.read, *FUNCTIONS.values()])
@pytest.mark.parametrize("name", ["tree.xml", "data/cutsets.txt.gz", "RULES (1).XLS", "here"])
def test_what_looks_like_a_file_name_gets_a_warning(function, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("here").touch()
    with pytest.raises(UserWarning, match="for a file, pass a Path"):
        function(name)


@pytest.mark.parametrize("text", ["a.pump", "1234.1", "x & tree.xml", "a or b.txt", "a b\nc d.txt"])
def test_a_name_with_a_dot_gets_none(text):
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always")
        deltadnf.read(text)
    assert not [warning for warning in told if "Path" in str(warning.message)]
