"""A small clause graph, with its nodes on a circle and a gap after each block."""

import math

from ..formula.notation import count_of
from .canvas import CAPTION, FAINT, INK, LINE, TO_BASELINE, Canvas, text_width
from .sketch import Band, Node, Sketch

Point = tuple[float, float]  # from the centre of the circle, with y downwards

# All lengths are in pixels.
_PITCH = 44  # along the circle, for each node and each gap
_LEAST_RADIUS = 110.0
_DOT = 7  # the radius of a node
_TO_LABEL = 18  # from the circle out to the start of a label
_MIDDLE_LABEL_SHIFT = 4  # further out for a label at the very top or bottom
_BESIDE_CIRCLE = 30  # from the circle to the side of the picture, not counting the widest label
_ABOVE_CIRCLE = 40  # from the circle to the top of the picture, if the labels are level
_TO_LEGEND = 15  # from the bottom of the drawing to the baseline of the legend
_MARGIN = 20  # on each side of the notes
_BLOCK_EDGE_WIDTH = 2.2
_DELTA_EDGE_WIDTH = 0.8

_MOST_LEVEL_LABELS = 12  # more would overlap at the top and the bottom
_PEERS = "Names at one node have the same neighbours."
_HOLLOW = "At a hollow node they are not joined to each other."


def circle(sketch: Sketch) -> str:
    band_of = sketch.band_of_each_node()
    angles = _angles(sketch)
    radius = max(_LEAST_RADIUS, _PITCH * (len(angles) + len(sketch.bands)) / math.tau)
    at = [(radius * math.cos(angle), radius * math.sin(angle)) for angle in angles]
    widest_label = max((text_width(node.label) for node in sketch.nodes), default=0)
    is_level = len(sketch.nodes) <= _MOST_LEVEL_LABELS
    half_width = radius + _BESIDE_CIRCLE + widest_label
    half_height = radius + _ABOVE_CIRCLE if is_level else half_width

    canvas = Canvas()
    _draw_edges(canvas, sketch, band_of, at)
    for node, band, point in zip(sketch.nodes, band_of, at, strict=True):
        _draw_node(canvas, node, band, point)
        _write_label(canvas, node.label, point, radius, is_level)
    bottom = _write_legend(canvas, sketch, half_height + _TO_LEGEND, half_width)
    return canvas.finished(-half_width, -half_height, 2 * half_width, half_height + bottom)


def _draw_edges(canvas: Canvas, sketch: Sketch, band_of: list[Band], at: list[Point]) -> None:
    """Each edge is a curve that bends towards the centre."""

    def is_inside(edge: tuple[int, int]) -> bool:
        return not any(band_of[i].is_delta for i in edge)

    # Edges at Δ come first, so that those that hold a block together are drawn over them.
    for i, j in sorted(sketch.edges(), key=is_inside):
        x1, y1 = at[i]
        x2, y2 = at[j]
        path = f"M{x1:.1f} {y1:.1f}Q{(x1 + x2) / 3:.1f} {(y1 + y2) / 3:.1f} {x2:.1f} {y2:.1f}"
        if is_inside((i, j)):
            colour = band_of[i].colour
            width = _BLOCK_EDGE_WIDTH
        else:
            colour = FAINT
            width = _DELTA_EDGE_WIDTH
        canvas.add("path", d=path, fill="none", stroke=colour, stroke_width=width)


def _draw_node(canvas: Canvas, node: Node, band: Band, point: Point) -> None:
    x, y = point
    look = {"fill": band.colour if node.joined else "white", "stroke": band.colour}
    if band.is_delta:
        canvas.add("rect", None, x=x - _DOT, y=y - _DOT, width=2 * _DOT, height=2 * _DOT, **look)
    else:
        canvas.add("circle", None, cx=x, cy=y, r=_DOT, **look)


def _write_label(canvas: Canvas, label: str, node_at: Point, radius: float, is_level: bool) -> None:
    """The label is outside the circle, and runs along the radius unless it `is_level`."""
    outwards = 1 + _TO_LABEL / radius
    x, y = node_at[0] * outwards, node_at[1] * outwards
    anchor = "end" if x < 0 else "start"
    turn = 0.0
    if not is_level:
        turn = math.degrees(math.atan2(y, x))
        turn += 180 if x < 0 else 0  # on the left, the text would be upside down
    elif abs(x) < 1:  # at the very top or bottom, it must clear the labels on both sides
        anchor = "middle"
        y += math.copysign(_MIDDLE_LABEL_SHIFT, y)
    place = f"translate({x:.1f} {y:.1f}) rotate({turn:.1f})"
    canvas.add("text", label, transform=place, y=TO_BASELINE, text_anchor=anchor, fill=INK)


def _write_legend(canvas: Canvas, sketch: Sketch, y: float, half_width: float) -> float:
    """Write what the nodes mean, starting at `y`, and return the y below that."""
    legend = count_of(sketch.blocks, "block")
    if any(band.is_delta for band in sketch.bands):
        legend += ", and ■ for Δ"
    canvas.add("text", legend, y=y, text_anchor="middle", fill=CAPTION)
    y += LINE
    notes = []
    if sketch.has_peers:
        notes += _PEERS.split()
    if not all(node.joined for node in sketch.nodes):
        notes += _HOLLOW.split()
    for words in (notes, *sketch.key()):
        y = canvas.paragraph(words, _MARGIN - half_width, y, 2 * (half_width - _MARGIN))
    return y


def _angles(sketch: Sketch) -> list[float]:
    """The angle of each node. The last band, which is Δ if there is one, is at the top."""
    if not sketch.bands:
        return []
    # The circle has a slot for each node, and an empty one after each band.
    step = math.tau / (len(sketch.nodes) + len(sketch.bands))
    slots: list[int] = []
    for gaps_before, band in enumerate(sketch.bands):
        first = len(slots) + gaps_before
        slots += range(first, first + len(band.nodes))
    top = slots[-1] - (len(sketch.bands[-1].nodes) - 1) / 2
    return [(slot - top) * step - math.tau / 4 for slot in slots]
