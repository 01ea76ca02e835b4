"""An SVG picture in the making. Names are text in it, never markup."""

import colorsys
import unicodedata
from collections.abc import Iterable
from xml.etree import ElementTree

# The first colours are those of Okabe and Ito, which colour-blind readers can tell apart.
_COLOURS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9")
# Further hues are this part of a turn apart, the golden angle, which spreads any number of them.
_GOLDEN_ANGLE = 0.381966

INK = "#222222"  # for names, and for Δ
FAINT = "#999999"  # for frames, and for edges at Δ
CAPTION = "#555555"  # for the text that explains a picture

FONT_SIZE = 13  # pixels
LINE = 18  # pixels from one line of text to the next
TO_BASELINE = 4.5  # pixels from the middle of a line of text down to its baseline


def block_colour(block: int) -> str:
    if block < len(_COLOURS):
        return _COLOURS[block]
    hue = block * _GOLDEN_ANGLE % 1
    rgb = colorsys.hls_to_rgb(hue, l=0.45, s=0.6)
    return "#" + "".join(f"{round(255 * part):02x}" for part in rgb)


def text_width(text: str) -> float:
    """An estimate in pixels that errs on the wide side, since the font is the viewer's."""
    return FONT_SIZE * sum(map(_width_in_ems, text))


def _width_in_ems(character: str) -> float:
    if character in "MWmw@%" or unicodedata.east_asian_width(character) in ("W", "F"):
        return 1
    if character in " ,.:;iljtf":
        return 0.4
    return 0.76 if character.isupper() else 0.64


class Canvas:
    def __init__(self) -> None:
        self._root = ElementTree.Element("svg", xmlns="http://www.w3.org/2000/svg")
        self._paper = ElementTree.SubElement(self._root, "rect", fill="white")

    def add(self, tag: str, text: str | None = None, **attributes: str | float) -> None:
        element = ElementTree.SubElement(self._root, tag)
        element.text = text
        element.tail = "\n"
        for key, value in attributes.items():
            written = value if isinstance(value, str) else f"{value:.1f}".removesuffix(".0")
            element.set(key.replace("_", "-"), written)

    def paragraph(self, pieces: Iterable[str], x: float, y: float, width: float) -> float:
        """Write the pieces in lines of that width, and return the y of the line after them."""
        lines: list[list[str]] = []
        used = width  # as if a line were full, so that the first piece starts one
        for piece in pieces:
            needed = text_width(piece + " ")
            used += needed
            if used > width:
                lines.append([])
                used = needed
            lines[-1].append(piece)
        for i, line in enumerate(lines):
            self.add("text", " ".join(line), x=x, y=y + i * LINE, fill=CAPTION)
        return y + len(lines) * LINE

    def finished(self, left: float, top: float, width: float, height: float) -> str:
        box = {"x": left, "y": top, "width": width, "height": height}
        sizes = {key: f"{value:.0f}" for key, value in box.items()}
        self._paper.attrib |= sizes
        self._root.set("viewBox", " ".join(sizes.values()))
        self._root.attrib |= {"width": sizes["width"], "height": sizes["height"]}
        self._root.attrib |= {"font-family": "sans-serif", "font-size": str(FONT_SIZE)}
        return ElementTree.tostring(self._root, encoding="unicode") + "\n"
