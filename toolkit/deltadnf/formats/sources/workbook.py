"""Excel workbooks (.xlsx), through openpyxl: the cells of one sheet, as text."""

import re
import warnings
from dataclasses import dataclass, field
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
_LARGE = 1e6  # the least number that raises a doubt if it is shown with an exponent
_BEYOND_EXCELS_DIGITS = 1e15  # the least number with more than the 15 digits that Excel keeps


@dataclass
class _OddCells:
    """The coordinates of the cells that may not hold what was typed."""

    dates: list[str] = field(default_factory=list)
    powers: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)

    def check(self, cell: Any) -> None:
        if isinstance(cell.value, date | time | timedelta):
            self.dates.append(cell.coordinate)
        if _has_large_exponent(cell):
            self.powers.append(cell.coordinate)
        if cell.data_type == "e":
            self.errors.append(cell.coordinate)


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
    """The title of the sheet to read."""
    titles = list(sheets)
    if options.sheet is not None:
        return _asked_for(options.sheet, titles)
    filled = [title for title in titles if surveys[title].has_content]
    if not filled:
        raise InputError("the workbook is empty")
    visible = [title for title in filled if sheets[title].sheet_state == "visible"] or filled
    evident = list(filter(_EVIDENT.fullmatch, visible))
    title = (evident or visible)[0]
    if len(filled) > 1 and len(evident) != 1:
        others = [other for other in filled if other != title]
        problem = f"the sheet {title!r} was read, and not {first_few(others)}"
        meant = f"{others[0]!r} is meant"
        flags = ("--sheet", others[0])
        options.notes.append(Doubt("", problem, meant, flags, confirmed_by=("--sheet", title)))
    elif len(filled) > 1:
        options.remarks.append(f"from the sheet {title!r}")
    return title


def _asked_for(sheet: str | int, titles: list[str]) -> str:
    """The title that `--sheet` gives, by name or else by number."""
    wanted = str(sheet)
    if wanted in titles and not isinstance(sheet, int):
        return wanted
    if re.fullmatch("[0-9]{1,9}", wanted) and 1 <= int(wanted) <= len(titles):
        return titles[int(wanted) - 1]
    raise InputError(
        f"there is no sheet {wanted!r}{near_matches(wanted, titles)}; --sheet takes a number "
        f"from 1 to {len(titles)}, or a name: {first_few(titles)}"
    )


def _rows(
    sheet: Any, survey: Survey, is_stale: bool, options: Options
) -> list[tuple[int, tuple[str, ...]]]:
    if survey.fault:
        raise InputError(f"the sheet {sheet.title!r} is damaged: {survey.fault}")
    sheet.reset_dimensions()  # a declared size that is too small would hide cells
    rows = []
    odd = _OddCells()
    width = 0
    visited = 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        texts = {}  # by column
        for column, cell in enumerate(cells):
            if cell.value is None:
                continue
            text = _text(cell)
            if text:
                texts[column] = text
            odd.check(cell)
        if texts:
            rows.append((number, texts))
            width = max(width, max(texts) + 1)
        visited += len(cells)
        if max(visited, width * len(rows)) * _BYTES_OF_A_CELL > options.max_bytes:
            raise InputError(
                f"row {number}: with its empty cells, the sheet passes the limit of "
                f"{options.max_bytes:,} bytes; --max-bytes raises it"
            )
    placeholders = survey.zeros if is_stale else []
    if not rows:
        cause = "; its formulas have no stored values" if survey.uncomputed or placeholders else ""
        raise InputError(f"the sheet {sheet.title!r} is empty{cause}")
    _note_doubts(odd, survey, placeholders, options)
    _remark_on_hidden([number for number, _ in rows], survey, options)
    return [(number, tuple(texts.get(i, "") for i in range(width))) for number, texts in rows]


def _note_doubts(odd: _OddCells, survey: Survey, placeholders: list[str], options: Options) -> None:
    retype = "retype it as text"
    compute = "open the workbook in a spreadsheet program and save it"
    doubts = [
        (odd.dates, "a date, which Excel may have made of a name such as SEPT2", retype),
        (odd.powers, "a number, which Excel may have made of a name such as 2310009E13", retype),
        (odd.errors, "an error value, which was read as text", "correct or clear it"),
        (survey.uncomputed, "a formula with no stored value, which was read as empty", compute),
        (placeholders, "a formula that was never computed, and holds a placeholder", compute),
        (survey.merged, "merged, and only the first cell has the value", "unmerge and fill them"),
    ]
    for places, problem, remedy in doubts:
        if places:
            more = f" and {len(places) - 1:,} more" if len(places) > 1 else ""
            place = f"cell {places[0]}{more}"
            options.notes.append(Doubt(place, problem, remedy=remedy, confirmed_by=()))


def _remark_on_hidden(row_numbers: list[int], survey: Survey, options: Options) -> None:
    hidden = len(survey.hidden_rows.intersection(row_numbers))
    if hidden:
        options.remarks.append(f"{hidden:,} hidden {'row is' if hidden == 1 else 'rows are'} read")
    if survey.hides_columns:
        options.remarks.append("hidden columns are read")


def _has_large_exponent(cell: Any) -> bool:
    """Whether it is a number beyond Excel's 15 digits, or a large one shown with an exponent."""
    if not isinstance(cell.value, int | float) or cell.value < _LARGE:
        return False
    return cell.value >= _BEYOND_EXCELS_DIGITS or "E+" in (cell.number_format or "")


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
    zeros = re.fullmatch(r"0+(?:\.(?P<decimals>0+))?", number_format)
    if zeros:
        width = len(number_format)
        if value < 0:
            width += 1  # for the minus sign
        decimals = len(zeros["decimals"] or "")
        padded = f"{value:0{width}.{decimals}f}"
        if float(padded) == float(text):
            return padded
    return text
