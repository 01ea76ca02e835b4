"""A large clause graph as a matrix, block by block. The split shows as empty rectangles."""

from collections.abc import Iterator
from itertools import accumulate, groupby

from ..formula.notation import count_of
from .canvas import CAPTION, FAINT, INK, LINE, Canvas, text_width
from .sketch import Sketch

_CELL, _MARGIN, _NARROWEST = 15, 16, 560
_AT_DELTA, _GROUND = "#b5b5b5", "#fbfaf5"
_MOST_IN_LEGEND = 12
_CELLS = "A cell is filled where a prime clause holds both variables."
_SPLIT = "The rectangles between blocks are empty: that is the split."
_PEERS = (
    "Names in one row have the same neighbours, and +N stands for N more. Their cell on the "
    "diagonal is filled if they are joined to each other."
)


def matrix(sketch: Sketch) -> str:
    # Rows and columns are counted in cells, with an empty one before Δ.
    in_delta = [band.is_delta for band in sketch.bands for _ in band.nodes]
    places = [i + gap for i, gap in enumerate(in_delta)]
    side = _CELL * (places[-1] + 1)
    left = -_MARGIN - 6 - max(text_width(node.label) for node in sketch.nodes)
    above = 6 + max(text_width(node.short_label) for node in sketch.nodes)
    width = max(side + _MARGIN - left, _NARROWEST)

    canvas = Canvas()
    y = _legend(canvas, sketch, left + _MARGIN, width - 2 * _MARGIN)
    top = round(y + above)
    _cells(canvas, sketch, places, top)
    for node, place in zip(sketch.nodes, places, strict=True):
        middle = _CELL * place + _CELL / 2 + 4.5
        canvas.add("text", node.label, x=-6, y=top + middle, text_anchor="end", fill=INK)
        turned = f"translate({middle:.0f} {top - 6})rotate(-90)"
        canvas.add("text", node.short_label, transform=turned, fill=INK)
    y = top + side + 1.5 * LINE
    for words in sketch.key():
        y = canvas.paragraph(words, left + _MARGIN, y, width - 2 * _MARGIN)
    return canvas.finished(left, 0, width, y)


def _legend(canvas: Canvas, sketch: Sketch, left: float, width: float) -> float:
    """Write what the colours and the cells mean, and return the y below that."""
    variables = count_of(sum(len(node.names) for node in sketch.nodes), "variable")
    title = f"The clause graph: {variables}, {count_of(sketch.blocks, 'block')}"
    canvas.add("text", title, x=left, y=_MARGIN + 12, font_weight="bold", fill=INK)
    entries = [(band.colour, band.caption) for band in sketch.bands]
    if len(entries) > _MOST_IN_LEGEND:
        entries[_MOST_IN_LEGEND - 3 : -2] = [("none", "and more blocks, each in a colour")]
    if sketch.bands[-1].is_delta:
        entries.append((_AT_DELTA, "between Δ and a block"))
    x, y = left, _MARGIN + 16.0 + LINE
    for colour, caption in entries:
        if x > left and x + 16 + text_width(caption) > left + width:
            x, y = left, y + LINE
        canvas.add("rect", x=x, y=y - 10, width=11, height=11, fill=colour)
        canvas.add("text", caption, x=x + 16, y=y, fill=CAPTION)
        x += 30 + text_width(caption)
    words = _CELLS.split() + _SPLIT.split() * (sketch.blocks > 1)
    return canvas.paragraph(words + _PEERS.split() * sketch.has_peers, left, y + LINE + 4, width)


def _cells(canvas: Canvas, sketch: Sketch, places: list[int], top: int) -> None:
    """Each run of filled cells in a row is one stroke, which keeps the file small."""
    colours = [band.colour for band in sketch.bands for _ in band.nodes]
    outside = sum(len(band.nodes) for band in sketch.bands if not band.is_delta)
    strokes: dict[str, list[str]] = {}
    for i, node in enumerate(sketch.nodes):
        filled = sorted(
            places[j] for j in (sketch.near[i] | {i} if node.joined else sketch.near[i])
        )
        for start, length in _runs(filled):
            colour = colours[i] if (i < outside) == (start < outside) else _AT_DELTA
            strokes.setdefault(colour, []).append(f"M{start} {places[i]}h{length}")

    def frame(x: int, y: int, width: int, height: int, **look: str) -> None:
        box = {"x": x * _CELL, "y": top + y * _CELL, "width": width * _CELL}
        canvas.add("rect", None, **box, height=height * _CELL, **look)

    frame(0, 0, outside, outside, fill=_GROUND, stroke=FAINT)
    scaled = f"translate(0 {top + _CELL / 2})scale({_CELL})"
    for colour, path in strokes.items():
        canvas.add(
            "path", d="".join(path), stroke=colour, transform=scaled, shape_rendering="crispEdges"
        )
    end = _CELL * (places[-1] + 1)
    grid = "".join(f"M0 {top + at}h{end}M{at} {top}v{end}" for at in range(_CELL, end, _CELL))
    canvas.add("path", d=grid, stroke="white", stroke_opacity="0.35")
    sizes = [len(band.nodes) for band in sketch.bands]
    for band, size, first in zip(sketch.bands, sizes, accumulate([0, *sizes]), strict=False):
        if not band.is_delta:
            frame(first, 0, size, outside, fill="none", stroke=FAINT)
            frame(0, first, outside, size, fill="none", stroke=FAINT)
        frame(places[first], places[first], size, size, fill="none", stroke=band.colour)


def _runs(numbers: list[int]) -> Iterator[tuple[int, int]]:
    """The start and the length of each stretch of consecutive numbers."""
    for _, pairs in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        run = [number for _, number in pairs]
        yield run[0], len(run)
