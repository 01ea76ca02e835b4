"""The one way in for all input: decode it, find its format, and hand it to that reader."""

import codecs
import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import IO, NamedTuple

from ..formula.case import BadRow, Case, changed
from ..support import progress
from ..support.errors import InputError, under_strict
from .detection import is_xml, signed_format, table_or_formula, xml_format
from .options import Options
from .registry import REGISTRY, TABLE_FORMATS, XML_FORMATS, loaded
from .sources.decoding import chunks_of, cleaned, decoded, evident_encoding, is_workbook
from .sources.xml_stream import Chunks
from .tables.cells import Table, cut
from .tables.reading import read_table

Cases = Sequence[Case | BadRow]

_XML_START = 200  # bytes at the start of a file, which are decoded to see whether it is XML


class _Xml(NamedTuple):
    format: str
    chunks: Chunks


def is_table(cases: Cases) -> bool:
    """A table may have one row, but one JSON case is a formula even if it has an id."""
    first = cases[0]
    return (
        len(cases) > 1
        or isinstance(first, BadRow)
        or (first.id is not None and first.read_as != "json")
    )


def read_files(paths: Sequence[str | os.PathLike[str]], options: Options) -> list[Case | BadRow]:
    """One file of any format, or the files of one model, which its messages then name."""
    if not paths or not all(isinstance(path, str | os.PathLike) for path in paths):
        raise InputError("expected a list of one or more paths")
    if len(paths) == 1:
        with open(paths[0], "rb") as file:
            return read_stream(file, options)
    if options.polynomial:
        raise InputError("a polynomial is read from one file, not from several")
    from .trees.mef import read_model

    _check_flags("mef", options)
    progress.stage("reading")
    files = ((f"{os.fspath(path)}: ", _part_of_a_model(path, options)) for path in paths)
    return _finished("mef", read_model(files, options), options)


def _part_of_a_model(path: str | os.PathLike[str], options: Options) -> Iterator[bytes | str]:
    own = replace(options)  # with notes of its own, so that they can name the file
    with open(path, "rb") as file:
        content = _opened(file, own)
        if isinstance(content, str):
            text = cleaned(content, own)
            content = _Xml(signed_format(text) or "text", [text])
        name = "table" if isinstance(content, Table) else content.format
        if name != "mef" or isinstance(content, Table):
            raise InputError(
                f"several files are read only as one Open-PSA model, and this is {name!r}"
            )
        yield from content.chunks
    options.notes.extend(f"{os.fspath(path)}: {note}" for note in own.notes)


def read_stream(stream: IO[bytes], options: Options) -> list[Case | BadRow]:
    progress.stage("reading")
    content = _opened(stream, options)
    if isinstance(content, str):
        return read_text(content, options)
    if isinstance(content, Table):
        return _read_cells(content, options)
    _check_flags(content.format, options)
    return _read_as(content.format, content.chunks, options)


def _opened(stream: IO[bytes], options: Options) -> _Xml | Table | str:
    """XML, which is left to be streamed; the sheet of a workbook; or else the whole text."""
    rest = chunks_of(stream, options)
    head = next(rest, b"")
    chunks = chain([head], rest)
    encoding = evident_encoding(head, options)
    if is_workbook(head):
        return _sheet(chunks, options)
    _refuse_sheet(options)
    if options.format in ("auto", *XML_FORMATS) and not options.skip_lines:
        start = head[:_XML_START].decode(encoding or "ascii", "replace")
        if start.startswith("<") and is_xml(start):
            name = options.format
            if name == "auto":
                name = xml_format(head.decode(encoding or "latin-1", "replace"))
            # With no evident encoding, the XML declares its own.
            return _Xml(name, codecs.iterdecode(chunks, encoding) if encoding else chunks)
    return decoded(b"".join(chunks), options)


def _sheet(workbook: Iterator[bytes], options: Options) -> Table:
    if options.format not in ("auto", *TABLE_FORMATS):
        raise InputError(f"a workbook holds tables, not the format {options.format!r}")
    from .sources.workbook import sheet_rows

    all_rows = sheet_rows(b"".join(workbook), options)
    rows = [(number, cells) for number, cells in all_rows if number > options.skip_lines]
    return Table([cells for _, cells in rows], [number for number, _ in rows])


def read_text(text: str, options: Options) -> list[Case | BadRow]:
    _refuse_sheet(options)
    text = cleaned(text, options)
    if options.polynomial:
        from .text.polynomial_text import without_c_comments

        text = without_c_comments(text, options)
    found: Table | str = options.format
    if found == "auto":
        found = signed_format(text) or table_or_formula(text, options)
    elif found in TABLE_FORMATS:
        found = cut(text, options)
    if isinstance(found, Table):
        return _read_cells(found, options)
    _check_flags(found, options)
    try:
        return _read_as(found, [text] if found in XML_FORMATS else text, options)
    except InputError as error:
        was_taken_for_formula = options.format == "auto" and found == "formula"
        if was_taken_for_formula and "\n" in text.strip():
            raise InputError(
                f"{error} (this was read as formula text; another format is named with --format, "
                "and --skip-lines leaves a title out)"
            ) from None
        raise


def _read_as(name: str, content: str | Chunks, options: Options) -> list[Case | BadRow]:
    reader = REGISTRY[name].reader
    if reader is None:
        raise ValueError(f"the format {name!r} has no reader of its own")
    read: Case | list[Case | BadRow] = loaded(reader)(content, options)
    return _finished(name, [read] if isinstance(read, Case) else read, options)


def _read_cells(table: Table, options: Options) -> list[Case | BadRow]:
    name, cases = read_table(table, options)
    _check_flags(name, options)
    return _finished(name, cases, options)


def _refuse_sheet(options: Options) -> None:
    if options.sheet is not None:
        raise InputError("--sheet chooses a sheet of a workbook, and this is none")


def _check_flags(name: str, options: Options) -> None:
    """A flag that the format has no use for shows that the input is not what it was taken for."""
    if options.polynomial:
        from .lists.monomial_lists import refuse_other_format

        refuse_other_format(name)
    if options.every_top and options.output is not None:
        raise InputError("--all and --select cannot be used together")
    taken = REGISTRY[name].flags
    can_select = "--select" in taken and not options.polynomial
    if options.output is not None and not can_select:
        raise _does_not_apply("--select or --output", name)
    is_given = {
        "--letters": options.letters,
        "--and": options.and_sign,
        "--or": options.or_sign,
        "--rule-column": options.rule_column is not None,
        "--id-column": options.id_column is not None,
        "--columns": options.columns,
    }
    for flag in is_given:
        if is_given[flag] and flag not in taken:
            raise _does_not_apply(flag, name)


def _does_not_apply(flag: str, name: str) -> InputError:
    return InputError(f"{flag} does not apply to this input, whose format is {name!r}")


def _finished(name: str, cases: list[Case | BadRow], options: Options) -> list[Case | BadRow]:
    """The cases with their format and all their doubts, which `strict` turns into errors."""
    if options.polynomial:
        from .lists.monomial_lists import as_monomials

        cases = [
            as_monomials(changed(c, read_as=name), options.as_is) if isinstance(c, Case) else c
            for c in cases
        ]
    # The doubts about a lone formula are doubts about the whole input.
    only = cases[0] if len(cases) == 1 else None
    if isinstance(only, Case) and only.id is None:
        options.notes.extend(only.notes)
        cases = [changed(only, notes=())]
    if options.strict and options.notes:
        raise InputError(under_strict(options.notes.pop(0)))
    remarks = tuple(options.remarks)

    def finished(case: Case) -> Case | BadRow:
        if options.strict and case.notes:
            return BadRow(case.id or "", under_strict(case.notes[0]))
        read_as = name if case.read_as == "terms" else case.read_as
        notes = (*options.notes, *case.notes)
        return changed(case, read_as=read_as, notes=notes, _remarks=remarks)

    return [finished(case) if isinstance(case, Case) else case for case in cases]


def notes_of(cases: Sequence[Case | BadRow], options: Options) -> list[str]:
    """Each doubt once: those about the whole input, and then those about single rows."""
    own = (note for case in cases if isinstance(case, Case) for note in case.notes)
    return list(dict.fromkeys([*options.notes, *own]))
