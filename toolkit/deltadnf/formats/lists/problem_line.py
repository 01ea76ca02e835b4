"""The frame that DIMACS and PACE files share: comments after `c`, and a line `p KIND N M`."""

import re

from ..sources.decoding import COMMENT_LINE, content_lines
from ..sources.opening import Opening

HEADER = re.compile(r"\s*p[\s,;]+([a-z]+)[\s,;]+([0-9]{1,18})[\s,;]+([0-9]{1,18})[\s,;]*")
COMMENT = re.compile(r"\s*c")

_DIMACS_KINDS = ("dnf", "cnf")
# A line that does not start with c. It passes quickly over a list whose names all start with c.
_NO_PLAIN_COMMENT = re.compile("(?m)^(?!c).+")


def is_dimacs(opening: Opening) -> bool:
    return _kind_of(opening.text) in _DIMACS_KINDS


def is_pace(opening: Opening) -> bool:
    """Any other KIND counts, so that the reader of hypergraphs can say why it is refused."""
    return _kind_of(opening.text) not in (None, *_DIMACS_KINDS)


def _kind_of(text: str) -> str | None:
    """The KIND, if the first line that is no comment is `p KIND N M`."""
    for match in _NO_PLAIN_COMMENT.finditer(text):
        line = match[0]
        if line.strip(" \t,;") and not COMMENT.match(line) and not COMMENT_LINE.match(line):
            header = HEADER.fullmatch(line)
            return header[1] if header else None
    return None


def data_lines(text: str) -> list[tuple[int, str]]:
    return [(number, line) for number, line in content_lines(text) if not COMMENT.match(line)]
