"""The parts of a text in which a signature is looked for."""

from ...support.errors import InputError
from .decoding import first_lines

NEAR = 1 << 16  # characters from an end of the text in which a header is looked for
_LINES = 5  # with content, which a signature is shown one by one
_LINES_OF_START = 3  # of those, which it is also shown as one text


class Opening:
    """`lines` are the first five that have content, and `start` is the first three as one text.

    `ends` are the two ends of the whole `text`, with their comments.
    """

    def __init__(self, text: str) -> None:
        self.text = text
        numbered = first_lines(text[:NEAR], _LINES) or first_lines(text, _LINES)
        self.lines = [line for _, line in numbered]
        if not self.lines:
            raise InputError("the input is empty; the constant 0 is written false, or [] in JSON")
        self.start = "\n".join(self.lines[:_LINES_OF_START]).lstrip()
        self.ends = text[:NEAR], text[max(NEAR, len(text) - NEAR) :]
