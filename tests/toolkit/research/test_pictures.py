"""A picture says what the graph says, however many variables it has."""

import random
import re
from itertools import combinations
from xml.etree import ElementTree

import pytest

from deltadnf import graph
from deltadnf.pictures.drawing import svg
from deltadnf.pictures.sketch import Sketch

SVG = "{http://www.w3.org/2000/svg}"


def planted(seed, sizes):
    """Blocks and a Δ with random edges, in which each node is then made into some peers."""
    dice, names = random.Random(seed), (f"e{i}" for i in range(10**6))
    groups = [
        [[next(names) for _ in range(dice.choice([1, 2, 9]))] for _ in range(n)] for n in sizes
    ]
    *blocks, delta = groups
    pairs = [pair for block in groups for pair in combinations(block, 2)]
    pairs += [(a, b) for a in delta for block in blocks for b in block]
    edges = [(x, y) for a, b in pairs if dice.random() < 0.7 for x in a for y in b]
    edges += [e for g in groups for a in g if dice.random() < 0.5 for e in combinations(a, 2)]
    *partition, delta = (tuple(sorted(x for peers in group for x in peers)) for group in groups)
    return [*partition, *((next(names),) for _ in range(5))], delta, edges


@pytest.mark.parametrize("seed", range(5))
def test_the_matrix_has_exactly_the_edges(seed):
    partition, delta, edges = planted(seed, [14, 9, 3, 6])
    nodes = Sketch.of(partition, delta, edges, merge=True).nodes
    assert len(nodes) <= 33
    root = ElementTree.fromstring(svg(partition, delta, edges))
    at = {i + (node.names[0] in delta): node.names for i, node in enumerate(nodes)}
    strokes = "".join(p.get("d") for p in root.iter(SVG + "path") if p.get("transform"))
    runs = [map(int, run) for run in re.findall(r"M(\d+) (\d+)h(\d+)", strokes)]
    cells = [(row, first + k) for first, row, length in runs for k in range(length)]
    drawn = {(x, y) for i, j in cells for x in at[i] for y in at[j] if x != y}
    assert drawn == {*edges, *((y, x) for x, y in edges)}
    labels = [text.text for text in root.iter(SVG + "text") if text.get("text-anchor") == "end"]
    assert [re.match(r"\w+", label)[0] for label in labels] == [node.names[0] for node in nodes]


@pytest.mark.parametrize("sizes", [[2, 1, 1], [40, 40, 20]])
def test_every_name_is_in_a_small_file(sizes):
    partition, delta, edges = planted(0, sizes)
    picture = svg(partition, delta, edges)
    words = set(re.findall(r"\w+", " ".join(ElementTree.fromstring(picture).itertext())))
    assert words >= set(sum(partition, delta)) and len(picture) < 60_000


def test_twins_are_not_merged_across_delta():
    result = graph([[f"e{i}"] for i in range(1, 14)], ["e10", "e2"])
    sketch = Sketch.of(result.partition, result.delta, result.edges, merge=True)
    assert [node.label for node in sketch.nodes] == ["e1 +10", "e2, e10"]


def test_names_are_text_in_a_matrix():
    partition, delta, edges = planted(0, [30, 2])
    root = ElementTree.fromstring(svg(partition, (*delta, "<b>&\x1b"), edges))
    assert "<b>&\\u001b" in "".join(root.itertext())


@pytest.mark.parametrize(
    ("by", "inner", "outer", "joiner"),
    [("and", "|", " & ", "prime clause"), ("or", "&", " | ", "minimal term")],
)
def test_a_matrix_says_what_joins_two_variables(by, inner, outer, joiner):
    chain = outer.join(f"(x{i} {inner} x{i + 1})" for i in range(30))
    words = " ".join(ElementTree.fromstring(graph(chain, by=by).to_svg()).itertext()).split()
    assert f"filled where a {joiner} holds both" in " ".join(words)


def test_a_constant_has_a_picture():
    assert "0 blocks" in graph("true").to_svg()
