"""A small clause graph, with its nodes on a circle and a gap after each block."""

import math

from ..formula.notation import count_of
from .canvas import CAPTION, FAINT, INK, LINE, Canvas, text_width
from .sketch import Sketch

_PITCH, _DOT, _MARGIN = 44, 7, 20
_MOST_LEVEL_LABELS = 12  # more would overlap at the top and the bottom
_PEERS = "Names at one node have the same neighbours."
_HOLLOW = "At a hollow node they are not joined to each other."


def circle(sketch: Sketch) -> str:
    band_of = [band for band in sketch.bands for _ in band.nodes]
    angles = _angles(sketch)
    radius = max(110.0, _PITCH * (len(angles) + len(sketch.bands)) / math.tau)
    at = [(radius * math.cos(angle), radius * math.sin(angle)) for angle in angles]
    half = radius + 30 + max((text_width(node.label) for node in sketch.nodes), default=0)
    level = len(sketch.nodes) <= _MOST_LEVEL_LABELS
    top = radius + 40 if level else half
    canvas = Canvas()

    def is_inside(edge: tuple[int, int]) -> bool:
        return not any(band_of[i].is_delta for i in edge)

    # Edges at Δ come first, so that those that hold a block together are drawn over them.
    for i, j in sorted(sketch.edges(), key=is_inside):
        (x1, y1), (x2, y2) = at[i], at[j]
        path = f"M{x1:.1f} {y1:.1f}Q{(x1 + x2) / 3:.1f} {(y1 + y2) / 3:.1f} {x2:.1f} {y2:.1f}"
        colour, width = (band_of[i].colour, 2.2) if is_inside((i, j)) else (FAINT, 0.8)
        canvas.add("path", d=path, fill="none", stroke=colour, stroke_width=width)
    for node, band, (x, y) in zip(sketch.nodes, band_of, at, strict=True):
        look = {"fill": band.colour if node.joined else "white", "stroke": band.colour}
        if band.is_delta:
            canvas.add(
                "rect", None, x=x - _DOT, y=y - _DOT, width=2 * _DOT, height=2 * _DOT, **look
            )
        else:
            canvas.add("circle", None, cx=x, cy=y, r=_DOT, **look)
        x, y = x * (1 + 18 / radius), y * (1 + 18 / radius)
        anchor, turn = "end" if x < 0 else "start", 0.0
        if not level:
            turn = math.degrees(math.atan2(y, x)) + 180 * (x < 0)
        elif abs(x) < 1:  # further out, to clear the labels on both sides
            anchor, y = "middle", y + math.copysign(4, y)
        place = f"translate({x:.1f} {y:.1f}) rotate({turn:.1f})"
        canvas.add("text", node.label, transform=place, y=4.5, text_anchor=anchor, fill=INK)

    has_delta = any(band.is_delta for band in sketch.bands)
    legend = count_of(sketch.blocks, "block") + ", and ■ for Δ" * has_delta
    canvas.add("text", legend, y=top + 15, text_anchor="middle", fill=CAPTION)
    hollow = not all(node.joined for node in sketch.nodes)
    notes = _PEERS.split() * sketch.has_peers + _HOLLOW.split() * hollow
    y = top + 15 + LINE
    for words in (notes, *sketch.key()):
        y = canvas.paragraph(words, _MARGIN - half, y, 2 * (half - _MARGIN))
    return canvas.finished(-half, -top, 2 * half, top + y)


def _angles(sketch: Sketch) -> list[float]:
    """The last band, which is Δ if there is one, is at the top."""
    if not sketch.bands:
        return []
    step = math.tau / (len(sketch.nodes) + len(sketch.bands))
    gaps = (number for number, band in enumerate(sketch.bands) for _ in band.nodes)
    slots = [i + gap for i, gap in enumerate(gaps)]
    top = slots[-1] - (len(sketch.bands[-1].nodes) - 1) / 2
    return [(slot - top) * step - math.tau / 4 for slot in slots]
