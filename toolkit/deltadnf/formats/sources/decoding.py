"""From bytes to text: gzip, the size limit, encodings and line ends."""

import codecs
import gzip
import re
import zlib
from collections.abc import Iterator
from io import BytesIO
from itertools import chain
from typing import IO

from ...support.chunks import lines_of
from ...support.errors import InputError
from ..doubts import Doubt
from ..options import Options

_CHUNK = 1 << 20  # bytes that are read at a time
_SAMPLE = 1000  # bytes at the start, in which the zeros of UTF-16 are counted
_FIRST_LOOK = 4096  # characters in which `first_lines` looks before it takes more
_GZIP_SIGNATURE = b"\x1f\x8b"
_DOS_END_OF_FILE = "\x1a"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def chunks_of(stream: IO[bytes], options: Options) -> Iterator[bytes]:
    """The content, gunzipped if need be, for as long as it is within the size limit."""
    chunks = _limited(stream, options, "")
    first = next(chunks, b"")
    if not first.startswith(_GZIP_SIGNATURE):
        yield from chain([first], chunks)
        return
    try:
        with gzip.open(BytesIO(b"".join(chain([first], chunks)))) as unzipped:
            yield from _limited(unzipped, options, " after gunzip")
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError(f"the gzip data is damaged: {error}") from None


def _limited(stream: IO[bytes] | gzip.GzipFile, options: Options, when: str) -> Iterator[bytes]:
    size = 0
    while chunk := stream.read(_CHUNK):
        size += len(chunk)
        if size > options.max_bytes:
            raise InputError(
                f"the input passes the limit of {options.max_bytes:,} bytes{when}; "
                "--max-bytes raises it"
            )
        yield chunk


def evident_encoding(head: bytes, options: Options) -> str | None:
    """The encoding that was asked for, or that a byte-order mark or a pattern of zeros shows."""
    if options.encoding is not None:
        try:
            b"\n\n\n\n".decode(options.encoding, "ignore")
        except (LookupError, ValueError):
            raise InputError(f"--encoding: {options.encoding!r} is no text encoding") from None
        return options.encoding
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[:_SAMPLE:2], head[1:_SAMPLE:2]
    if _looks_like_utf_16(high=odd, low=even):
        return "utf-16-le"
    if _looks_like_utf_16(high=even, low=odd):
        return "utf-16-be"
    return None


def _looks_like_utf_16(high: bytes, low: bytes) -> bool:
    """Whether more than half of the high bytes are zero, and less than a tenth of the low ones."""
    return 2 * high.count(0) > len(high) and 10 * low.count(0) < len(low)


def is_workbook(head: bytes) -> bool:
    """Whether this is an archive or an old Office file. `sheet_rows` says if it is no workbook."""
    return head.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0"))


def decoded(data: bytes, options: Options) -> str:
    encoding = evident_encoding(data, options)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding or "utf-8", "replace").count("\n") + 1
    except UnicodeError:
        line = 1
    # A file that has some UTF-8 in it is damaged or mixed, and no code page will read it rightly.
    if encoding is None and data.decode("utf-8", "ignore").isascii():
        try:
            text = data.decode("cp1252")
        except UnicodeDecodeError:
            pass
        else:
            problem = "this is not UTF-8, so the input was read as Windows-1252"
            remedy = "name it with --encoding"
            options.doubt(
                Doubt(
                    f"line {line}",
                    problem,
                    "it has another code page",
                    remedy=remedy,
                    confirmed_by=["--encoding", "cp1252"],
                )
            )
            return text
    raise InputError(f"line {line}: this is not {encoding or 'UTF-8'} text; --encoding names it")


def text_of(stream: IO[bytes], options: Options) -> str:
    """The whole content, as clean text."""
    return cleaned(decoded(b"".join(chunks_of(stream, options)), options), options)


def cleaned(text: str, options: Options) -> str:
    """The text with plain line ends. Skipped lines are left blank, to keep the line numbers."""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    text = text.removesuffix(_DOS_END_OF_FILE)
    if "\ufeff" in text:  # files that were joined have a byte-order mark at the start of each
        text = re.sub("(?m)^\ufeff+", "", text)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"line {line}: a zero byte; is this text? --encoding names its encoding")
    skip = min(options.skip_lines, len(text) + 1)
    if skip:
        return "\n" * skip + "".join(text.split("\n", skip)[skip:])
    return text


# '#' before a digit, or in a spreadsheet's #N/A or #REF!, is left for the reader to refuse.
COMMENT_LINE = re.compile(r"""[ \t]*(?:\#(?!\d|N/A|[A-Z/0]+[!?])|"\#[ ]|//|%(?!\S)|%%)""")
_NO_CELL = re.compile(r'(?:[\s,;]++|""(?!"))*+')


def content_lines(text: str) -> list[tuple[int, str]]:
    """The lines that are neither blank, nor only separators, nor comments, with their numbers."""
    lines = [
        (number, line)
        for number, line in enumerate(chain.from_iterable(lines_of(text)), 1)
        if not _NO_CELL.fullmatch(line)
    ]
    if "#" in text or "//" in text or "%" in text:
        return [(number, line) for number, line in lines if not COMMENT_LINE.match(line)]
    return lines


def first_lines(text: str, how_many: int) -> list[tuple[int, str]]:
    """The first content lines. Little more of the text is looked at than they take."""
    size = _FIRST_LOOK
    while size < len(text):
        found = content_lines(text[:size])
        if len(found) > how_many:  # one more is needed, since the last may be cut short
            return found[:how_many]
        size *= 4
    return content_lines(text)[:how_many]


def table_lines(text: str) -> tuple[list[tuple[int, str]], str | None]:
    """The content lines of a table, and the separator if Excel's `sep=` line declares one."""
    lines = content_lines(text)
    declared = re.fullmatch(r"sep=([,;\t])\s*", lines[0][1]) if lines else None
    if declared:
        return lines[1:], declared[1]
    return lines, None
