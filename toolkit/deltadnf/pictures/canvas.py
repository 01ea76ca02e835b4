"""An SVG picture in the making. Names are text in it, never markup."""

import colorsys
import unicodedata
from collections.abc import Iterable
from xml.etree import ElementTree

# The first colours are those of Okabe and Ito, which colour-blind readers can tell apart.
_COLOURS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9")
INK, FAINT, CAPTION = "#222222", "#999999", "#555555"
FONT_SIZE, LINE = 13, 18


def block_colour(block: int) -> str:
    if block < len(_COLOURS):
        return _COLOURS[block]
    rgb = colorsys.hls_to_rgb(block * 0.381966 % 1, 0.45, 0.6)
    return "#" + "".join(f"{round(255 * part):02x}" for part in rgb)


def text_width(text: str) -> float:
    """An estimate that errs on the wide side, since the font is the viewer's."""

    def ems(c: str) -> float:
        if c in "MWmw@%" or unicodedata.east_asian_width(c) in "WF":
            return 1
        return 0.4 if c in " ,.:;iljtf" else 0.76 if c.isupper() else 0.64

    return FONT_SIZE * sum(map(ems, text))


class Canvas:
    def __init__(self) -> None:
        self._root = ElementTree.Element("svg", xmlns="http://www.w3.org/2000/svg")
        self._paper = ElementTree.SubElement(self._root, "rect", fill="white")

    def add(self, tag: str, text: str | None = None, **attributes: str | float) -> None:
        element = ElementTree.SubElement(self._root, tag)
        element.text, element.tail = text, "\n"
        for key, value in attributes.items():
            written = value if isinstance(value, str) else f"{value:.1f}".removesuffix(".0")
            element.set(key.replace("_", "-"), written)

    def paragraph(self, pieces: Iterable[str], x: float, y: float, width: float) -> float:
        """Write the pieces in lines of that width, and return the y of the line after them."""
        lines, used = list[list[str]](), width
        for piece in pieces:
            if (used := used + text_width(piece + " ")) > width:
                lines.append([])
                used = text_width(piece + " ")
            lines[-1].append(piece)
        for i, line in enumerate(lines):
            self.add("text", " ".join(line), x=x, y=y + i * LINE, fill=CAPTION)
        return y + len(lines) * LINE

    def finished(self, left: float, top: float, width: float, height: float) -> str:
        box = {"x": left, "y": top, "width": width, "height": height}
        self._paper.attrib |= (sizes := {key: f"{value:.0f}" for key, value in box.items()})
        self._root.set("viewBox", " ".join(sizes.values()))
        self._root.attrib |= {"width": sizes["width"], "height": sizes["height"]}
        self._root.attrib |= {"font-family": "sans-serif", "font-size": str(FONT_SIZE)}
        return ElementTree.tostring(self._root, encoding="unicode") + "\n"
