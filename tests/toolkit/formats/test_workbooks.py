"""Excel workbooks: which sheet is read, how its cells are spelt, and what is refused."""

import sys
import zipfile
from datetime import date
from io import BytesIO

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from deltadnf import InputError
from deltadnf.formats.options import Options
from deltadnf.formats.sources.decoding import is_workbook
from deltadnf.formats.sources.workbook import sheet_rows

SHEET = "xl/worksheets/sheet1.xml"
BOOK = "xl/workbook.xml"


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(saved := BytesIO())
    return saved.getvalue()


def zipped(parts):
    with zipfile.ZipFile(saved := BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return saved.getvalue()


with zipfile.ZipFile(BytesIO(workbook(S=[["a", "b"], ["c", 7]]))) as plain:
    PARTS = {name: plain.read(name) for name in plain.namelist() if "docProps" not in name}
ROWS = [(1, ("a", "b")), (2, ("c", "7"))]


def edited(old, new):
    assert old in PARTS[SHEET]
    return zipped(PARTS | {SHEET: PARTS[SHEET].replace(old, new)})


def test_cells():
    data = workbook(S=[[" a ", None, 10005.100000000001], [], [7.0, True, 1e-5], ["b"]], Empty=[])
    assert is_workbook(data) and not is_workbook(b"PKA,PKB")
    assert sheet_rows(data, options := Options()) == [
        (1, ("a", "", "10005.1")),
        (3, ("7", "TRUE", "1E-05")),
        (4, ("b", "", "")),
    ]
    assert not options.notes


def test_the_choice_of_a_sheet():
    data = workbook(METS=[["m"]], RXNS=[["r"]])
    assert sheet_rows(data, options := Options()) == [(1, ("r",))] and not options.notes
    for sheet in ("METS", "1", 1):
        assert sheet_rows(data, Options(sheet=sheet)) == [(1, ("m",))]
    with pytest.raises(InputError, match="did you mean 'METS'"):
        sheet_rows(data, Options(sheet="mets"))
    assert sheet_rows(workbook(A=[["a"]], B=[["b"]]), options) == [(1, ("a",))]
    assert options.notes == [
        "the sheet 'A' was read, and not 'B'; if 'B' is meant, pass --sheet B, "
        "and otherwise pass --sheet A"
    ]


@pytest.mark.parametrize(
    ("data", "doubt"),
    [
        (workbook(S=[["a", date(2020, 9, 2)]]), "cell B1: a date"),
        (workbook(S=[["a", "#N/A", "#REF!"]]), "cell B1 and 1 more: an error"),
        (workbook(S=[["a", "=A1"]]), "cell B1: a formula with no stored value"),
        (
            edited(
                b"</sheetData>", b'</sheetData><mergeCells><mergeCell ref="A2:A3"/></mergeCells>'
            ),
            "cell A2:A3: merged",
        ),
        (edited(b"<v>7</v>", b"<f>B1</f><v>0</v>"), "cell B2: a formula that was never computed"),
        (workbook(S=[["a", 2310009e13]]), "cell B1: a number, which Excel may have made"),
    ],
    ids=["date", "error", "formula", "merged", "placeholder", "exponent"],
)
def test_doubtful_cells(data, doubt):
    sheet_rows(data, options := Options())
    (note,) = options.notes
    assert note.startswith(doubt)


def test_a_computed_zero_is_no_placeholder():
    computed = {
        SHEET: PARTS[SHEET].replace(b"<v>7</v>", b"<f>1-1</f><v>0</v>"),
        BOOK: PARTS[BOOK].replace(b'fullCalcOnLoad="1"', b""),
    }
    assert sheet_rows(zipped(PARTS | computed), options := Options())[1] == (2, ("c", "0"))
    assert not options.notes


def test_numbers_that_are_shown_with_an_exponent():
    book = openpyxl.Workbook()
    book.active.append([1e-5, 1110001e5, 2310009e13])
    for cell in book.active[1]:
        cell.number_format = "0.00E+00"
    book.save(saved := BytesIO())
    rows = sheet_rows(saved.getvalue(), options := Options())
    assert rows == [(1, ("1E-05", "111000100000", "2.310009E19"))]
    assert [doubt.place for doubt in options.notes] == ["cell B1 and 1 more"]


def test_the_rows_of_other_parts_do_not_matter():
    cached = '<sheetData><row r="1"><cell r="A1"><v>x</v></cell></row></sheetData>'
    link = {"xl/externalLinks/externalLink1.xml": f"<externalLink>{cached * 2}</externalLink>"}
    assert sheet_rows(zipped(PARTS | link), Options()) == ROWS


@pytest.mark.parametrize(
    ("old", "new", "remark"),
    [
        (b'<row r="2"', b'<row r="2" hidden="1"', "1 hidden row is read"),
        (
            b"<sheetData>",
            b'<cols><col min="2" max="2" hidden="true"/></cols><sheetData>',
            "hidden columns are read",
        ),
    ],
)
def test_what_is_hidden_is_read_with_a_remark(old, new, remark):
    assert sheet_rows(edited(old, new), options := Options()) == ROWS
    assert (options.notes, options.remarks) == ([], [remark])


@pytest.mark.parametrize("declared", [b"A1:A1", b"A1:XFD1048576"])
def test_the_declared_size_is_ignored(declared):
    assert sheet_rows(edited(b"A1:B2", declared), Options()) == ROWS


REFUSED = {
    "never expanded": edited(b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "b">]><worksheet'),
    "once unzipped": edited(b"<sheetData>", b"<sheetData>" + b" " * 200_000),
    "with its empty cells": edited(b'r="B2"', b'r="XFD2"'),
    "out of range": edited(b'<row r="2"', b'<row r="99999999999"'),
    "out of order": edited(b'r="A2"', b'r="C2"'),
    r"\.xls\)": b"\xd0\xcf\x11\xe0",
    r"\.ods": zipped({"mimetype": "", "content.xml": ""}),
    "Strict Open XML": zipped(
        PARTS | {BOOK: '<workbook xmlns="http://purl.oclc.org/ooxml/spreadsheetml/main"/>'}
    ),
    "unpack it": zipped({"a.csv": "a,b"}),
    "damaged": zipped(PARTS)[:-30],
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals(cause):
    with pytest.raises(InputError, match=cause):
        sheet_rows(REFUSED[cause], Options(max_bytes=100_000))


def test_the_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(InputError, match="'xlsx' extra"):
        sheet_rows(zipped(PARTS), Options())


@given(
    st.sampled_from([None, SHEET, "xl/workbook.xml"]), st.integers(0, 9999), st.binary(max_size=4)
)
def test_any_bytes_give_rows_or_an_input_error(part, place, junk):
    whole = PARTS[part] if part else zipped(PARTS)
    place %= len(whole)
    damaged = whole[:place] + junk + whole[place + len(junk) :]
    try:
        rows = sheet_rows(zipped(PARTS | {part: damaged}) if part else damaged, Options())
    except InputError as error:
        assert str(error)
    else:
        assert rows and all(any(cells) for _, cells in rows)
