"""Excel workbooks (.xlsx), through openpyxl: the cells of one sheet, as text."""

import re
import warnings
from datetime import date, time, timedelta
from typing import Any

from ..formula.notation import first_few
from ..formula.terms import near_matches
from ..support.errors import InputError
from .options import Options
from .workbook_parts import Survey, checked_parts

_EVIDENT = re.compile(r"(?i)\s*(?:reaction[ _]?list|reactions|rxns|(?:minimal )?cut ?sets)\s*")
_BYTES_OF_A_CELL = 8  # an empty cell takes no room in the file, but a pointer's room in a row


def sheet_rows(data: bytes, options: Options) -> list[tuple[int, tuple[str, ...]]]:
    """The rows that are not blank, each after its number. All have the same length."""
    archive, surveys = checked_parts(data, options)
    try:
        import openpyxl
    except ImportError:
        raise InputError(
            "a workbook needs openpyxl: install deltadnf with its 'xlsx' extra, "
            "or save the sheet as CSV"
        ) from None
    try:
        with warnings.catch_warnings(action="ignore"):  # they are about styles and extensions
            book = openpyxl.load_workbook(archive, read_only=True, data_only=True, keep_links=False)
            sheets = {sheet.title: sheet for sheet in book.worksheets}
            surveyed = {title: surveys[sheet._worksheet_path] for title, sheet in sheets.items()}
            title = _chosen(sheets, surveyed, options)
            return _rows(sheets[title], surveyed[title], options)
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a malformed part
        raise InputError(f"the workbook is damaged: {type(error).__name__}: {error}") from None


def _chosen(sheets: dict[str, Any], surveys: dict[str, Survey], options: Options) -> str:
    titles = list(sheets)
    if options.sheet is not None:
        wanted = str(options.sheet)
        if wanted in titles and not isinstance(options.sheet, int):
            return wanted
        if re.fullmatch("[0-9]{1,9}", wanted) and 1 <= int(wanted) <= len(titles):
            return titles[int(wanted) - 1]
        raise InputError(
            f"there is no sheet {wanted!r}{near_matches(wanted, titles)}; --sheet takes a number "
            f"from 1 to {len(titles)}, or a name: {first_few(titles)}"
        )
    if not (filled := [title for title in titles if surveys[title].has_content]):
        raise InputError("the workbook is empty")
    visible = [title for title in filled if sheets[title].sheet_state == "visible"] or filled
    evident = list(filter(_EVIDENT.fullmatch, visible))
    title = (evident or visible)[0]
    if len(filled) > 1 and len(evident) != 1:
        others = first_few([other for other in filled if other != title])
        options.notes.append(f"the sheet {title!r} was read; --sheet chooses another: {others}")
    elif len(filled) > 1:
        options.remarks.append(f"from the sheet {title!r}")
    return title


def _rows(sheet: Any, survey: Survey, options: Options) -> list[tuple[int, tuple[str, ...]]]:
    sheet.reset_dimensions()  # a declared size that is too small would hide cells
    rows, dates, errors = [], [], []
    width = visited = 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        filled = [(i, cell) for i, cell in enumerate(cells) if cell.value is not None]
        if texts := {i: text for i, cell in filled if (text := _text(cell))}:
            rows.append((number, texts))
            width = max(width, max(texts) + 1)
        dates += [c.coordinate for _, c in filled if isinstance(c.value, date | time | timedelta)]
        errors += [cell.coordinate for _, cell in filled if cell.data_type == "e"]
        visited += len(cells)
        if max(visited, width * len(rows)) * _BYTES_OF_A_CELL > options.max_bytes:
            raise InputError(
                f"row {number}: with its empty cells, the sheet passes the limit of "
                f"{options.max_bytes:,} bytes; --max-bytes raises it"
            )
    doubts = {
        "a date, which Excel may have made of a name such as SEPT2; retype it as text": dates,
        "an error value, which was read as text; correct or clear it": errors,
        "a formula with no stored value, which was read as empty; open the workbook in a "
        "spreadsheet program and save it": survey.uncomputed,
        "merged, and only the first cell has the value; unmerge and fill them": survey.merged,
    }
    if not rows:
        cause = "; its formulas have no stored values" if survey.uncomputed else ""
        raise InputError(f"the sheet {sheet.title!r} is empty{cause}")
    for doubt, places in doubts.items():
        if places:
            more = f" and {len(places) - 1:,} more" if len(places) > 1 else ""
            options.notes.append(f"cell {places[0]}{more}: {doubt}")
    return [(number, tuple(texts.get(i, "") for i in range(width))) for number, texts in rows]


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _number(value, cell.number_format or "")
    if isinstance(value, date):
        return value.isoformat().removesuffix("T00:00:00")
    return str(value).replace("_x000D_", "").strip()  # Excel's spelling of a carriage return


def _number(value: float, number_format: str) -> str:
    """With Excel's 15 digits, and any zeros that the format adds. No format rounds it."""
    text = str(value) if isinstance(value, int) else f"{value:.15G}"
    if zeros := re.fullmatch(r"(0+)(?:\.(0+))?", number_format):
        padded = f"{value:0{len(number_format) + (value < 0)}.{len(zeros[2] or '')}f}"
        if float(padded) == float(text):
            return padded
    return text
