"""The table of formats. It names its functions in strings, which no linter follows."""

from inspect import signature

import pytest

from deltadnf import InputError
from deltadnf.formats import Options, read_text
from deltadnf.formats.lists import hypergraph
from deltadnf.formats.registry import REGISTRY, TARGETS, Format, Signature, loaded
from deltadnf.layout.reading import opening_lines

FLAGS = {"--select", "--letters", "--and", "--or", "--polynomial"}
COLUMN_FLAGS = {"--columns", "--id-column", "--rule-column"}


@pytest.mark.parametrize("entry", REGISTRY.values(), ids=list(REGISTRY))
def test_an_entry_is_whole_and_reads_with_trusted_code(entry):
    assert set(entry.flags) <= FLAGS | COLUMN_FLAGS
    assert bool(entry.reader) == (entry.content in ("text", "xml"))
    assert bool(entry.roots) == (entry.content == "xml")
    if entry.reader:
        reader = loaded(entry.reader)
        assert "writers" not in reader.__module__
        assert list(signature(reader).parameters)[1:] == ["options"]
    if entry.signature:
        test = loaded(entry.signature.test)
        assert "writers" not in test.__module__
        assert list(signature(test).parameters) == ["opening"]
        assert all(cue == cue.lower() for cue in entry.signature.cues)


@pytest.mark.parametrize("target", TARGETS.values(), ids=list(TARGETS))
def test_a_target_names_its_writers(target):
    for writer in filter(None, [target.writer, target.table_writer]):
        assert callable(loaded(writer, "deltadnf.formats.writers"))


def test_one_entry_has_a_format_found_read_and_named(monkeypatch):
    def read_edges(text, options):
        return hypergraph.read_hypergraph(text.replace("EDGES", "p hs"), options)

    def has_edges(opening):
        return opening.start.startswith("EDGES")

    monkeypatch.setattr(hypergraph, "read_edges", read_edges, raising=False)
    monkeypatch.setattr(hypergraph, "has_edges", has_edges, raising=False)
    entry = Format(
        "edges",
        "a list of edges",
        content="text",
        reader="lists.hypergraph:read_edges",
        signature=Signature("lists.hypergraph:has_edges", cues=("edges",)),
    )
    monkeypatch.setitem(REGISTRY, "edges", entry)
    text = "EDGES 3 2\n1 2\n1 3\n"
    first_line = opening_lines(read_text(text, Options()))[0]
    assert first_line == "Read 2 terms over 3 variables, as a list of edges"
    with pytest.raises(InputError, match="does not apply to this input, whose format is 'edges'"):
        read_text(text, Options(letters=True))
