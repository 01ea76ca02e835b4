"""The frame that DIMACS and PACE files share: comments after `c`, and a line `p KIND N M`."""

import re

from ..sources.decoding import COMMENT_LINE, content_lines

HEADER = re.compile(r"\s*p[\s,;]+([a-z]+)[\s,;]+([0-9]{1,18})[\s,;]+([0-9]{1,18})[\s,;]*")
COMMENT = re.compile(r"\s*c")


def kind_of(text: str) -> str | None:
    """The KIND, if the first line that is no comment is such a line."""
    for match in re.finditer(".+", text):
        line = match[0]
        if line.strip(" \t,;") and not COMMENT.match(line) and not COMMENT_LINE.match(line):
            return header[1] if (header := HEADER.fullmatch(line)) else None
    return None


def data_lines(text: str) -> list[tuple[int, str]]:
    return [(number, line) for number, line in content_lines(text) if not COMMENT.match(line)]
