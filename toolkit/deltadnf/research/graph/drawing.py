"""The clause graph as DOT and as SVG. Names are text in both, never markup."""

import colorsys
import math
from collections.abc import Sequence
from xml.etree import ElementTree

from ...formula.notation import count_of, printable
from ...formula.terms import Names

Edges = Sequence[tuple[str, str]]

# The first colours are those of Okabe and Ito, which colour-blind readers can tell apart.
_COLOURS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9")
_INK, _FAINT = "#222222", "#999999"
_FONT_SIZE, _PITCH, _DOT = 13, 22, 7


def _colour(block: int) -> str:
    if block < len(_COLOURS):
        return _COLOURS[block]
    rgb = colorsys.hls_to_rgb(block * 0.381966 % 1, 0.45, 0.6)
    return "#" + "".join(f"{round(255 * part):02x}" for part in rgb)


def _colours(partition: Sequence[Names]) -> dict[str, str]:
    return {x: _colour(i) for i, block in enumerate(partition) for x in block}


def dot(partition: Sequence[Names], delta: Names, edges: Edges) -> str:
    colour = _colours(partition)

    def quoted(name: str) -> str:
        text = printable(name.replace("\\", "\\\\")).replace("\\", "\\\\")
        return '"' + text.replace('"', '\\"') + '"'

    def label(name: str) -> str:  # in a label, Graphviz reads entities such as &lt;
        text = printable(name).replace("\\", "\\\\").replace("&", "&amp;")
        return '"' + text.replace('"', '\\"') + '"'

    lines = ["graph clauses {", "  node [style=filled, fontcolor=white];"]
    lines += [f'  {quoted(x)} [label={label(x)}, fillcolor="{colour[x]}"];' for x in colour]
    lines += [f'  {quoted(x)} [label={label(x)}, fillcolor="{_INK}", shape=box];' for x in delta]
    for x, y in edges:
        look = f'color="{colour[x]}"' if x in colour and y in colour else "style=dashed, color=gray"
        lines.append(f"  {quoted(x)} -- {quoted(y)} [{look}];")
    return "\n".join([*lines, "}"]) + "\n"


def svg(partition: Sequence[Names], delta: Names, edges: Edges) -> str:
    """The variables stand on a circle, block by block, with a gap after each block."""
    colour = _colours(partition)
    groups = [group for group in (delta, *partition) if group]
    slots = [name for group in groups for name in (*group, None)]
    radius = max(110.0, _PITCH * len(slots) / math.tau)
    longest = max((len(printable(name)) for name in slots if name), default=0)
    half = radius + 30 + 0.65 * _FONT_SIZE * longest
    first = -math.tau / 4 - math.tau * (len(groups[0]) - 1) / 2 / len(slots) if groups else 0
    angle = {name: first + math.tau * i / len(slots) for i, name in enumerate(slots) if name}
    at = {x: (radius * math.cos(a), radius * math.sin(a)) for x, a in angle.items()}
    upright = len(slots) <= 24  # with few variables there is room for level labels
    top = radius + 40 if upright else half

    root = ElementTree.Element("svg", xmlns="http://www.w3.org/2000/svg")

    def add(tag: str, text: str | None = None, **attributes: str | float) -> None:
        element = ElementTree.SubElement(root, tag)
        element.text, element.tail = text, "\n"
        for key, value in attributes.items():
            element.set(key.replace("_", "-"), value if isinstance(value, str) else f"{value:.1f}")

    width, height = 2 * half, 2 * top + 30
    root.set("viewBox", f"{-half:.0f} {-top:.0f} {width:.0f} {height:.0f}")
    root.attrib |= {"width": f"{width:.0f}", "height": f"{height:.0f}"}
    root.attrib |= {"font-family": "sans-serif", "font-size": str(_FONT_SIZE)}
    add("rect", x=-half - 1, y=-top - 1, width=width + 2, height=height + 2, fill="white")
    thin = len(edges) > 60
    # Edges at Δ come first, so that those that hold a block together are drawn over them.
    for x, y in sorted(edges, key=lambda edge: edge[0] in colour and edge[1] in colour):
        (x1, y1), (x2, y2) = at[x], at[y]
        path = f"M{x1:.1f} {y1:.1f}Q{(x1 + x2) / 3:.1f} {(y1 + y2) / 3:.1f} {x2:.1f} {y2:.1f}"
        if x in colour and y in colour:
            add("path", d=path, fill="none", stroke=colour[x], stroke_width=1.1 if thin else 2.2)
        else:
            add("path", d=path, fill="none", stroke=_FAINT, stroke_width=0.3 if thin else 0.8)
    for name, (cx, cy) in at.items():
        if name in colour:
            add("circle", cx=cx, cy=cy, r=_DOT, fill=colour[name])
        else:
            add("rect", x=cx - _DOT, y=cy - _DOT, width=2 * _DOT, height=2 * _DOT, fill=_INK)
        lx, ly = cx * (1 + 16 / radius), cy * (1 + 16 / radius)
        turn = 0 if upright else math.degrees(angle[name]) + (180 if cx < 0 else 0)
        anchor = "middle" if upright and abs(cx) < 1 else "end" if cx < 0 else "start"
        place = f"translate({lx:.1f} {ly:.1f}) rotate({turn:.1f})"
        add("text", printable(name), transform=place, y=4.5, text_anchor=anchor, fill=_INK)
    legend = count_of(len(partition), "block") + (", and ■ for Δ" if delta else "")
    add("text", legend, y=top + 15, text_anchor="middle", fill="#555555")
    return ElementTree.tostring(root, encoding="unicode") + "\n"
