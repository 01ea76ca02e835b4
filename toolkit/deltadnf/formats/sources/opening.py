"""The parts of a text in which a signature is looked for."""

from ...support.errors import InputError
from .decoding import first_lines

NEAR = 1 << 16  # characters from an end of the text in which a header is looked for


class Opening:
    """`lines` are the first five that have content, and `start` is the first three as one text.

    `ends` are the two ends of the whole `text`, with their comments.
    """

    def __init__(self, text: str) -> None:
        self.text = text
        self.lines = [line for _, line in first_lines(text[:NEAR], 5) or first_lines(text, 5)]
        if not self.lines:
            raise InputError("the input is empty; the constant 0 is written false, or [] in JSON")
        self.start = "\n".join(self.lines[:3]).lstrip()
        self.ends = text[:NEAR], text[max(NEAR, len(text) - NEAR) :]
