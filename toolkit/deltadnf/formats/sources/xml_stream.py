"""XML as a stream of elements. No entity is ever expanded, and nothing else is ever opened."""

import re
from collections.abc import Iterable
from typing import Protocol
from xml.parsers import expat

from ...support.errors import InputError

Chunks = Iterable[bytes | str]

_ROOT = re.compile(r"(?s)(?:[\s\ufeff]|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*>)*+<(\w[\w.:-]*)")


class Unexpected(Exception):
    """Something is wrong at the place that the parser has reached."""


class Listener(Protocol):
    def start(self, tag: str, attributes: dict[str, str], line: int, /) -> None: ...
    def text(self, data: str, /) -> None: ...
    def end(self, tag: str, /) -> None: ...


def root_of(head: str) -> str | None:
    """The tag of the root element, if the start of a document shows it."""
    match = _ROOT.match(head)
    return match[1] if match else None


def parse(chunks: Chunks, listener: Listener) -> None:
    """Tell the listener of each element. Bytes are decoded as the XML declares."""
    parser = expat.ParserCreate()
    begun = False
    skipped = 0  # blank lines at the start, which the parser does not see

    def start(tag: str, attributes: dict[str, str]) -> None:
        listener.start(tag, attributes, skipped + parser.CurrentLineNumber)

    parser.StartElementHandler = start
    parser.EndElementHandler = listener.end
    parser.CharacterDataHandler = listener.text
    parser.StartDoctypeDeclHandler = _check_doctype
    try:
        for chunk in chunks:
            if isinstance(chunk, str) and not begun:  # XML allows nothing before its declaration
                stripped = chunk.lstrip()
                skipped += chunk.count("\n", 0, len(chunk) - len(stripped))
                chunk = stripped
                begun = bool(chunk)
            parser.Parse(chunk, False)
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        place = f"line {skipped + error.lineno}, column {error.offset + 1}"
        cause = expat.ErrorString(error.code)
        if cause == expat.errors.XML_ERROR_INVALID_TOKEN:
            cause += "; if that is a letter of a code page, --encoding names it"
        raise InputError(f"{place}: not XML: {cause}") from None
    except Unexpected as error:
        raise InputError(f"line {skipped + parser.CurrentLineNumber}: {error}") from None
    except InputError:
        raise
    except (LookupError, ValueError) as error:
        raise InputError(f"the XML cannot be decoded ({error}); try --encoding") from None


def _check_doctype(_root: str, system: str | None, public: str | None, inline: int) -> None:
    # An external DTD is no safer: with one, expat drops an unknown entity from a name in silence.
    if inline or system is not None or public is not None:
        raise Unexpected(
            "a DOCTYPE with a DTD is refused, since XML entities are never expanded; remove it"
        )
