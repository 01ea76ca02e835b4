"""Excel workbooks (.xlsx), through openpyxl: the cells of one sheet, as text."""

import re
import warnings
from datetime import date, time, timedelta
from typing import Any

from ...formula.notation import first_few
from ...formula.terms import near_matches
from ...support.errors import InputError
from ..doubts import Doubt
from ..options import Options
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
            is_stale = any(survey.is_stale for survey in surveys.values())
            return _rows(sheets[title], surveyed[title], is_stale, options)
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
        others = [other for other in filled if other != title]
        problem = f"the sheet {title!r} was read, and not {first_few(others)}"
        meant, flags = f"{others[0]!r} is meant", ("--sheet", others[0])
        options.notes.append(Doubt("", problem, meant, flags, confirmed_by=("--sheet", title)))
    elif len(filled) > 1:
        options.remarks.append(f"from the sheet {title!r}")
    return title


def _rows(
    sheet: Any, survey: Survey, is_stale: bool, options: Options
) -> list[tuple[int, tuple[str, ...]]]:
    if survey.fault:
        raise InputError(f"the sheet {sheet.title!r} is damaged: {survey.fault}")
    sheet.reset_dimensions()  # a declared size that is too small would hide cells
    rows, dates, powers, errors = [], [], [], []
    width = visited = 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        filled = [(i, cell) for i, cell in enumerate(cells) if cell.value is not None]
        if texts := {i: text for i, cell in filled if (text := _text(cell))}:
            rows.append((number, texts))
            width = max(width, max(texts) + 1)
        dates += [c.coordinate for _, c in filled if isinstance(c.value, date | time | timedelta)]
        powers += [cell.coordinate for _, cell in filled if _has_large_exponent(cell)]
        errors += [cell.coordinate for _, cell in filled if cell.data_type == "e"]
        visited += len(cells)
        if max(visited, width * len(rows)) * _BYTES_OF_A_CELL > options.max_bytes:
            raise InputError(
                f"row {number}: with its empty cells, the sheet passes the limit of "
                f"{options.max_bytes:,} bytes; --max-bytes raises it"
            )
    retype, compute = "retype it as text", "open the workbook in a spreadsheet program and save it"
    placeholders = survey.zeros if is_stale else []
    doubts = [
        (dates, "a date, which Excel may have made of a name such as SEPT2", retype),
        (powers, "a number, which Excel may have made of a name such as 2310009E13", retype),
        (errors, "an error value, which was read as text", "correct or clear it"),
        (survey.uncomputed, "a formula with no stored value, which was read as empty", compute),
        (placeholders, "a formula that was never computed, and holds a placeholder", compute),
        (survey.merged, "merged, and only the first cell has the value", "unmerge and fill them"),
    ]
    if not rows:
        cause = "; its formulas have no stored values" if survey.uncomputed or placeholders else ""
        raise InputError(f"the sheet {sheet.title!r} is empty{cause}")
    for places, problem, remedy in doubts:
        if places:
            more = f" and {len(places) - 1:,} more" if len(places) > 1 else ""
            place = f"cell {places[0]}{more}"
            options.notes.append(Doubt(place, problem, remedy=remedy, confirmed_by=()))
    if hidden := sum(number in survey.hidden_rows for number, _ in rows):
        options.remarks.append(f"{hidden:,} hidden {'row is' if hidden == 1 else 'rows are'} read")
    if survey.hides_columns:
        options.remarks.append("hidden columns are read")
    return [(number, tuple(texts.get(i, "") for i in range(width))) for number, texts in rows]


def _has_large_exponent(cell: Any) -> bool:
    """Whether it is a number beyond Excel's 15 digits, or a large one shown with an exponent."""
    if not isinstance(cell.value, int | float) or cell.value < 1e6:
        return False
    return cell.value >= 1e15 or "E+" in (cell.number_format or "")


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
    text = text.replace("E+", "E")  # a plus would be read as OR
    if zeros := re.fullmatch(r"(0+)(?:\.(0+))?", number_format):
        padded = f"{value:0{len(number_format) + (value < 0)}.{len(zeros[2] or '')}f}"
        if float(padded) == float(text):
            return padded
    return text
