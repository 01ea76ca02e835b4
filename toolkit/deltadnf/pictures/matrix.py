"""A large clause graph as a matrix, block by block. The split shows as empty rectangles."""

from collections.abc import Iterator
from itertools import groupby

from ..formula.circuit import Operator
from ..formula.notation import count_of
from .canvas import CAPTION, FAINT, INK, LINE, TO_BASELINE, Canvas, text_width
from .sketch import Sketch

# All lengths are in pixels.
_CELL = 15  # the side of a cell
_MARGIN = 16  # round the picture
_NARROWEST = 560  # the least width of the picture
_TO_LABEL = 6  # from the matrix to the label of a row or a column
_TITLE_BASELINE = _MARGIN + 12
_LEGEND_STEP = LINE + 4  # down from the title to the colours, and from those to the notes
_SWATCH = 11  # the side of a square of colour in the legend
_SWATCH_RISE = 10  # from the baseline up to the top of that square
_TO_CAPTION = 16  # from the left of that square to its caption
_ROUND_CAPTION = 30  # what an entry of the legend takes up besides its caption

_AT_DELTA = "#b5b5b5"  # the colour of a cell between Δ and a block
_GROUND = "#fbfaf5"  # the colour of an empty cell outside Δ
_MOST_IN_LEGEND = 12  # entries for the bands; if there are more, one entry stands for several
_LAST_IN_LEGEND = 2  # bands at the end that keep their entries, as the single variables and Δ do
_CELLS = {
    "and": "A cell is filled where a prime clause holds both variables.",
    "or": "A cell is filled where a minimal term holds both variables.",
}
_SPLIT = "The rectangles between blocks are empty: that is the split."
_PEERS = (
    "Names in one row have the same neighbours, and +N stands for N more. Their cell on the "
    "diagonal is filled if they are joined to each other."
)


def matrix(sketch: Sketch, by: Operator) -> str:
    # Rows and columns are counted in cells, with an empty one before Δ.
    places = [i + 1 if band.is_delta else i for i, band in enumerate(sketch.band_of_each_node())]
    side = _CELL * (places[-1] + 1)
    left = -_MARGIN - _TO_LABEL - max(text_width(node.label) for node in sketch.nodes)
    above = _TO_LABEL + max(text_width(node.short_label) for node in sketch.nodes)
    width = max(side + _MARGIN - left, _NARROWEST)

    canvas = Canvas()
    y = _legend(canvas, sketch, by, left + _MARGIN, width - 2 * _MARGIN)
    top = round(y + above)
    _cells(canvas, sketch, places, top)
    for node, place in zip(sketch.nodes, places, strict=True):
        baseline = _CELL * place + _CELL / 2 + TO_BASELINE
        canvas.add("text", node.label, x=-_TO_LABEL, y=top + baseline, text_anchor="end", fill=INK)
        turned = f"translate({baseline:.0f} {top - _TO_LABEL})rotate(-90)"
        canvas.add("text", node.short_label, transform=turned, fill=INK)
    y = top + side + 1.5 * LINE
    for words in sketch.key():
        y = canvas.paragraph(words, left + _MARGIN, y, width - 2 * _MARGIN)
    return canvas.finished(left, 0, width, y)


def _legend(canvas: Canvas, sketch: Sketch, by: Operator, left: float, width: float) -> float:
    """Write what the colours and the cells mean, and return the y below that."""
    variables = count_of(sum(len(node.names) for node in sketch.nodes), "variable")
    title = f"The clause graph: {variables}, {count_of(sketch.blocks, 'block')}"
    canvas.add("text", title, x=left, y=_TITLE_BASELINE, font_weight="bold", fill=INK)
    x, y = left, _TITLE_BASELINE + _LEGEND_STEP
    for colour, caption in _legend_entries(sketch):
        overflows = x + _TO_CAPTION + text_width(caption) > left + width
        if x > left and overflows:
            x, y = left, y + LINE
        canvas.add("rect", x=x, y=y - _SWATCH_RISE, width=_SWATCH, height=_SWATCH, fill=colour)
        canvas.add("text", caption, x=x + _TO_CAPTION, y=y, fill=CAPTION)
        x += _ROUND_CAPTION + text_width(caption)
    words = _CELLS[by].split()
    if sketch.blocks > 1:
        words += _SPLIT.split()
    if sketch.has_peers:
        words += _PEERS.split()
    return canvas.paragraph(words, left, y + _LEGEND_STEP, width)


def _legend_entries(sketch: Sketch) -> list[tuple[str, str]]:
    """Each colour with its caption."""
    entries = [(band.colour, band.caption) for band in sketch.bands]
    if len(entries) > _MOST_IN_LEGEND:
        first = entries[: _MOST_IN_LEGEND - _LAST_IN_LEGEND - 1]
        last = entries[-_LAST_IN_LEGEND:]
        entries = [*first, ("none", "and more blocks, each in a colour"), *last]
    if sketch.bands[-1].is_delta:
        entries.append((_AT_DELTA, "between Δ and a block"))
    return entries


def _cells(canvas: Canvas, sketch: Sketch, places: list[int], top: int) -> None:
    """Draw the ground, the filled cells, the grid and a frame for each band, in that order."""
    outside = sum(len(band.nodes) for band in sketch.bands if not band.is_delta)

    def frame(x: int, y: int, width: int, height: int, **look: str) -> None:
        box = {"x": x * _CELL, "y": top + y * _CELL, "width": width * _CELL}
        canvas.add("rect", None, **box, height=height * _CELL, **look)

    frame(0, 0, outside, outside, fill=_GROUND, stroke=FAINT)
    scaled = f"translate(0 {top + _CELL / 2})scale({_CELL})"
    for colour, path in _strokes(sketch, places, outside).items():
        canvas.add(
            "path", d="".join(path), stroke=colour, transform=scaled, shape_rendering="crispEdges"
        )
    end = _CELL * (places[-1] + 1)
    grid = "".join(f"M0 {top + at}h{end}M{at} {top}v{end}" for at in range(_CELL, end, _CELL))
    canvas.add("path", d=grid, stroke="white", stroke_opacity="0.35")
    first = 0  # the position of the band's first node
    for band in sketch.bands:
        size = len(band.nodes)
        if not band.is_delta:
            frame(first, 0, size, outside, fill="none", stroke=FAINT)
            frame(0, first, outside, size, fill="none", stroke=FAINT)
        frame(places[first], places[first], size, size, fill="none", stroke=band.colour)
        first += size


def _strokes(sketch: Sketch, places: list[int], outside: int) -> dict[str, list[str]]:
    """The filled cells of each colour, as SVG paths. The first `outside` nodes are not in Δ.

    Each run of filled cells in a row is one stroke, which keeps the file small.
    """
    band_of = sketch.band_of_each_node()
    strokes: dict[str, list[str]] = {}
    for i, node in enumerate(sketch.nodes):
        filled = sketch.near[i] | {i} if node.joined else sketch.near[i]
        row_is_in_delta = i >= outside
        for start, length in _runs(sorted(places[j] for j in filled)):
            run_is_in_delta = start >= outside
            colour = band_of[i].colour if row_is_in_delta == run_is_in_delta else _AT_DELTA
            strokes.setdefault(colour, []).append(f"M{start} {places[i]}h{length}")
    return strokes


def _runs(numbers: list[int]) -> Iterator[tuple[int, int]]:
    """The start and the length of each stretch of consecutive numbers."""
    # Within a stretch, each number exceeds its index by the same amount.
    for _, pairs in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        run = [number for _, number in pairs]
        yield run[0], len(run)
