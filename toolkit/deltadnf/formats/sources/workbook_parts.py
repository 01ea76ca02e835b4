"""The XML parts of an .xlsx archive, checked before openpyxl sees them."""

import re
import zipfile
import zlib
from collections.abc import Generator
from contextlib import closing
from dataclasses import dataclass, field
from io import BytesIO

from ...support.errors import InputError, prefixed
from ..options import Options
from .xml_stream import parse

_CHUNK = 1 << 20  # bytes that are unzipped at a time
_LAST_ROW = 1 << 20  # Excel's own limit
_MOST_COLUMN_LETTERS = 4  # that are read from the reference of a cell
_LONGEST_SHOWN = 20  # characters of a faulty reference in a message
_SAVE_AS = "save it as .xlsx or as CSV"
_STRICT = "http://purl.oclc.org/ooxml/spreadsheetml/main"
_TRUE = ("1", "true")


@dataclass
class Survey:
    """What openpyxl does not tell of a part when it streams it.

    A `fault` matters only in the sheet that is read. `is_stale` is set in the part that says that
    the workbook's formulas were not computed. `zeros` are the formulas whose stored value is 0 or
    empty, which is what libraries store in that case.
    """

    has_content: bool = False
    is_strict: bool = False
    is_stale: bool = False
    fault: str = ""
    merged: list[str] = field(default_factory=list)
    uncomputed: list[str] = field(default_factory=list)
    zeros: list[str] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hides_columns: bool = False
    _row: int = 0
    _column: int = 0
    _cell: dict[str, str] = field(default_factory=dict)
    _seen: set[str] = field(default_factory=set)  # "f" if the cell has a formula, "v" for a value
    _value: str = ""  # its first two characters, which are enough to tell whether it is 0
    _tag: str = ""
    _in_cells: bool = False  # other parts, such as drawings, have their own <row> and <c>

    def start(self, tag: str, attributes: dict[str, str], _line: int) -> None:
        tag = tag.rpartition(":")[2]
        self._tag = tag
        if tag == "sheetData":
            self._in_cells = True
        elif tag == "mergeCell":
            self.merged.append(attributes.get("ref", "?"))
        elif tag == "workbook":
            self.is_strict = _STRICT in attributes.values()
        elif tag == "calcPr":
            computes_on_load = attributes.get("fullCalcOnLoad") in _TRUE
            computes_on_save = attributes.get("calcOnSave", "1") in _TRUE
            self.is_stale = computes_on_load or not computes_on_save
        elif tag == "col":
            self.hides_columns |= attributes.get("hidden") in _TRUE
        elif tag == "row" and (self._in_cells or "r" in attributes):
            self._start_row(attributes)
        elif tag == "c" and self._in_cells:
            self._start_cell(attributes)
        elif tag == "f":
            self._seen.add("f")
        elif tag == "v" and self._cell.get("t") == "str":  # a string is a value even if it is empty
            self._seen.add("v")

    def _start_row(self, attributes: dict[str, str]) -> None:
        """openpyxl drops a row that is out of order, and counts up to any row number."""
        given = attributes.get("r", str(self._row + 1))
        is_valid = re.fullmatch("[0-9]{1,7}", given) and self._row < int(given) <= _LAST_ROW
        if not is_valid:
            self._note_fault(f"row {given[:_LONGEST_SHOWN]} is out of order or out of range")
            return
        self._row, self._column = int(given), 0
        if attributes.get("hidden") in _TRUE:
            self.hidden_rows.add(self._row)

    def _start_cell(self, attributes: dict[str, str]) -> None:
        """openpyxl drops a cell that is out of order."""
        reference = attributes.get("r", "")
        column = _column_of(reference)
        if 0 < column <= self._column:
            self._note_fault(f"the cell {reference[:_LONGEST_SHOWN]} is out of order")
        self._column = column or self._column + 1
        self._cell = attributes
        self._seen = set()
        self._value = ""

    def _note_fault(self, fault: str) -> None:
        if not self.fault:
            self.fault = fault

    def text(self, data: str) -> None:
        if self._tag in ("v", "t") and data.strip():
            self._seen.add("v")
            self._value = (self._value + data.strip())[:2]

    def end(self, tag: str) -> None:
        if tag.rpartition(":")[2] == "c" and self._in_cells:
            self.has_content |= bool(self._seen)
            if "f" in self._seen and self._value in ("", "0"):
                places = self.zeros if "v" in self._seen else self.uncomputed
                places.append(self._cell.get("r", f"in row {self._row}"))


def _column_of(reference: str) -> int:
    """1 for `A7` and 27 for `AA7`, or 0 if the reference has no letters."""
    column = 0
    for letter in re.sub("[^A-Z]", "", reference.upper())[:_MOST_COLUMN_LETTERS]:
        column = 26 * column + ord(letter) - ord("A") + 1
    return column


def checked_parts(data: bytes, options: Options) -> tuple[BytesIO, dict[str, Survey]]:
    """A new archive of just the XML parts, none of which has a DTD, and a survey of each."""
    if not data.startswith(b"PK"):
        raise InputError(f"this is an old (.xls) or a password-protected Office file; {_SAVE_AS}")
    copy = BytesIO()
    surveys: dict[str, Survey] = {}
    size = 0

    def chunks(name: str) -> Generator[bytes, None, None]:
        """The content of a part, which is copied to the new archive as it is read."""
        nonlocal size
        with archive.open(name) as part, checked.open(name, "w", force_zip64=True) as target:
            while chunk := part.read(_CHUNK):
                size += len(chunk)
                if size > options.max_bytes:
                    raise _TooLarge
                target.write(chunk)
                yield chunk

    try:
        with zipfile.ZipFile(BytesIO(data)) as archive, zipfile.ZipFile(copy, "w") as checked:
            _refuse_other_archives(archive)
            for name in dict.fromkeys(archive.namelist()):
                if name.lower().endswith((".xml", ".rels")):
                    surveys[name] = Survey()
                    place = f"the workbook's part {name!r}, "
                    with closing(chunks(name)) as stream, prefixed(place):
                        parse(stream, surveys[name])
    except _TooLarge:
        raise InputError(
            f"the workbook passes the limit of {options.max_bytes:,} bytes once unzipped; "
            "--max-bytes raises it"
        ) from None
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise InputError(f"the workbook or archive is damaged: {error}") from None
    if any(survey.is_strict for survey in surveys.values()):
        raise InputError(
            "this is a Strict Open XML (OOXML) workbook; save it as an ordinary Excel workbook "
            "or as CSV"
        )
    return copy, surveys


class _TooLarge(Exception):
    """The size limit is passed, which is no fault of the part that is being read."""


def _refuse_other_archives(archive: zipfile.ZipFile) -> None:
    names = set(archive.namelist())
    if {"mimetype", "content.xml"} <= names:
        raise InputError(f"this is an OpenDocument (.ods) file; {_SAVE_AS}")
    if "xl/workbook.bin" in names:
        raise InputError(f"this is a binary (.xlsb) workbook; {_SAVE_AS}")
    if "[Content_Types].xml" not in names or not any(name.startswith("xl/") for name in names):
        raise InputError("this is an archive, but no .xlsx workbook; unpack it first")
    # Python inflates other methods with no bound on the size of one step.
    methods = {part.compress_type for part in archive.infolist()}
    if not methods <= {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise InputError(f"the workbook is compressed in a way that Excel never uses; {_SAVE_AS}")
