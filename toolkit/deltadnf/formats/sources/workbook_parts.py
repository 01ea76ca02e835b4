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

_CHUNK = 1 << 20
_LAST_ROW = 1 << 20  # Excel's own limit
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
    _seen: set[str] = field(default_factory=set)  # within the cell
    _value: str = ""
    _tag: str = ""
    _in_cells: bool = False  # other parts, such as drawings, have their own <row> and <c>

    def start(self, tag: str, attributes: dict[str, str], _line: int) -> None:
        self._tag = tag = tag.rpartition(":")[2]
        self._in_cells |= tag == "sheetData"
        if tag == "mergeCell":
            self.merged.append(attributes.get("ref", "?"))
        elif tag == "workbook":
            self.is_strict = _STRICT in attributes.values()
        elif tag == "calcPr":
            on_load, on_save = attributes.get("fullCalcOnLoad"), attributes.get("calcOnSave", "1")
            self.is_stale = on_load in _TRUE or on_save not in _TRUE
        elif tag == "col":
            self.hides_columns |= attributes.get("hidden") in _TRUE
        # openpyxl drops rows and cells that are out of order, and counts up to any row number.
        elif tag == "row" and (self._in_cells or "r" in attributes):
            given = attributes.get("r", str(self._row + 1))
            if not re.fullmatch("[0-9]{1,7}", given) or not self._row < int(given) <= _LAST_ROW:
                self.fault = self.fault or f"row {given[:20]} is out of order or out of range"
                return
            self._row, self._column = int(given), 0
            if attributes.get("hidden") in _TRUE:
                self.hidden_rows.add(self._row)
        elif tag == "c" and self._in_cells:
            column = 0
            for letter in re.sub("[^A-Z]", "", attributes.get("r", "").upper())[:4]:
                column = 26 * column + ord(letter) - ord("A") + 1
            if 0 < column <= self._column:
                self.fault = self.fault or f"the cell {attributes['r'][:20]} is out of order"
            self._column, self._cell, self._seen = column or self._column + 1, attributes, set()
            self._value = ""
        elif tag == "f" or (tag == "v" and self._cell.get("t") == "str"):  # which may be empty
            self._seen.add(tag)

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


def checked_parts(data: bytes, options: Options) -> tuple[BytesIO, dict[str, Survey]]:
    """A new archive of just the XML parts, none of which has a DTD, and a survey of each."""
    if not data.startswith(b"PK"):
        raise InputError(f"this is an old (.xls) or a password-protected Office file; {_SAVE_AS}")
    copy, surveys, size = BytesIO(), dict[str, Survey](), 0

    def chunks(name: str) -> Generator[bytes, None, None]:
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
    if {part.compress_type for part in archive.infolist()} - {0, zipfile.ZIP_DEFLATED}:
        raise InputError(f"the workbook is compressed in a way that Excel never uses; {_SAVE_AS}")
