"""`suggest` and `graph`, against brute force."""

import json
import shutil
import subprocess
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import networkx
import pytest
from hypothesis import given

import brute_force as brute
from brute_force import sets
from deltadnf import VerificationError, decompose, graph, suggest
from deltadnf.formula.term_list import TermList
from deltadnf.research.census.monotone import classes, minimal_terms
from deltadnf.research.graph import cuts, known_graph

SVG = "{http://www.w3.org/2000/svg}"
MARKUP = ["<b>&amp;", 'a"];x', "back\\", "\\N", "\x1b"]


def assert_right(terms):
    found = suggest(terms)
    assert found.verified
    assert (None if found.delta is None else len(found.delta)) == brute.smallest_delta_size(terms)
    assert brute.as_sets(found.decomposition.partition) == brute.finest(terms, found.delta or ())
    assert set(graph(terms).edges) == brute.edges(terms)


@pytest.mark.parametrize("lazily", [False, True])
def test_every_function_of_five_variables(monkeypatch, lazily):
    if lazily:  # as on a large input, where edges are missed and cuts are not listed
        monkeypatch.setattr(known_graph, "GUESSES", 0)
        monkeypatch.setattr(known_graph, "_FEW_SETS", 0)
    for table, _ in classes(5):
        assert_right(minimal_terms(table, 5))


@given(brute.cases())
def test_formulas_with_redundant_terms(case):
    assert_right(case[0])
    assert graph(*case).partition == decompose(*case).partition


@pytest.mark.parametrize("seed", range(40))
def test_cuts_are_smallest(seed):
    halves = (networkx.gnp_random_graph(7, 0.8, seed + i) for i in (0, 100))
    G = networkx.disjoint_union(*halves)
    G.add_edges_from(list(networkx.gnm_random_graph(14, seed % 9, seed).edges))
    G = networkx.convert_node_labels_to_integers(
        networkx.lexicographic_product(G, networkx.complete_graph(1 + seed % 2))
    )
    near = {x: sum(1 << y for y in (x, *G[x])) for x in G}
    cut = cuts.smallest_cut(near)
    assert (
        cut.bit_count() == networkx.node_connectivity(G) and len(cuts.blocks_without(near, cut)) > 1
    )


def test_of_several_smallest_the_most_even_is_taken():
    assert suggest(sets("xad xbde yade ybe")).delta == ("d", "e")


@pytest.mark.parametrize("guesses", [0, 6])
def test_cuts_are_ranked_as_the_whole_graph_ranks_them(monkeypatch, guesses):
    monkeypatch.setattr(known_graph, "GUESSES", guesses)
    for table, _ in classes(5):
        formula = TermList(tuple(map(tuple, minimal_terms(table, 5))))
        lazy, whole = (known_graph.KnownGraph.of(formula, "and") for _ in range(2))
        whole.complete()
        if cut := lazy.smallest_delta():
            expected = sorted(
                cuts.cuts_of_size(whole.near, cut.bit_count()), key=whole._largest_block
            )
            assert list(lazy.equals_of(cut)) == expected


def test_no_delta(cli):
    answer = cli("suggest", "-e", "a&b | a&c | b&c", "--json").json
    assert (answer["delta"], answer["decomposable"], answer["verified"]) == (None, False, True)


def test_looking_inside_the_largest_block(cli):
    assert "--largest-block" in cli("suggest", "-e", "k & (p | a & b)").out
    answer = cli("suggest", "-e", "k & (p | a & b)", "--largest-block", "--json").json
    assert (answer["delta"], answer["partition"]) == (["p"], [["a"], ["b"], ["k"]])
    assert suggest("k & (a | b)", largest_block=True).delta is None


def test_a_delta_that_is_too_large_is_caught(monkeypatch):
    monkeypatch.setattr(known_graph.KnownGraph, "equals_of", lambda self, cut: iter([cut | 1]))
    with pytest.raises(VerificationError, match="no smaller"):
        suggest("p | a & b & c")


def test_a_missing_edge_is_caught(monkeypatch):
    monkeypatch.setattr(known_graph.KnownGraph, "complete", lambda self: None)
    with pytest.raises(VerificationError, match="edge that is missing"):
        graph("a | b")


def test_the_picture(cli):
    terms = [[MARKUP[0]], *([x, y] for x in MARKUP[1:3] for y in MARKUP[3:])]
    case = json.dumps({"terms": terms, "delta": MARKUP[:1]}).encode()
    assert cli("graph", "--svg", "g.svg", stdin=case).status == 0
    root = ElementTree.parse("g.svg").getroot()
    assert {text.text for text in root.iter(SVG + "text")} >= {*MARKUP[:-1], "\\u001b"}
    assert len({dot.get("fill") for dot in root.iter(SVG + "circle")}) == 2
    assert (len(root.findall(SVG + "rect")), len(root.findall(SVG + "path"))) == (2, 6)


def test_dot(cli):
    assert (
        '"a" -- "b"'
        in cli("graph", "-e", "a | b", "--dot", "g.dot").out + Path("g.dot").read_text()
    )
    text = graph([[name] for name in MARKUP]).to_dot()
    assert text.count(" -- ") == len(list(combinations(MARKUP, 2)))
    assert 'label="<b>&amp;amp;"' in text and 'label="back\\\\"' in text


@pytest.mark.skipif(not shutil.which("dot"), reason="there is no Graphviz")
def test_graphviz_shows_the_names_as_they_are():
    text = graph([[name] for name in MARKUP]).to_dot()
    root = ElementTree.fromstring(subprocess.check_output(["dot", "-Tsvg"], input=text.encode()))
    assert {label.text for label in root.iter(SVG + "text")} == {*MARKUP[:-1], "\\u001b"}


@pytest.mark.parametrize(
    ("text", "delta"), [("(a|b|c)&(x|y&z)", ("x",)), ("(x|y|z)&(a|b&c)", ("a",))]
)
def test_every_largest_block_is_looked_into(text, delta):
    found = suggest(text, largest_block=True)
    assert (found.delta, found.verified) == (delta, True)


@pytest.mark.parametrize("text", ["a & b", "a | a & b", "true"])
def test_no_delta_splits_a_single_variable(text):
    found = suggest(text, largest_block=True)
    assert (found.delta, found.verified) == (None, True)


def test_passing_over_the_largest_block_is_caught(monkeypatch):
    monkeypatch.setattr(known_graph.KnownGraph, "smallest_delta", lambda self, watcher: None)
    with pytest.raises(VerificationError, match="no smaller"):
        suggest("k & (p | a & b)", largest_block=True)
