"""What a Python caller may give as a formula, and `read`."""

import os
import re
from collections.abc import Sequence
from io import BytesIO
from typing import Any, TypedDict, TypeGuard, Unpack, cast

from ..formula.case import BadRow, Case
from ..formula.terms import AnyTerms, listed, near_matches
from ..support.errors import InputError, warn
from .options import Options
from .reading import Cases, notes_of, read_files, read_stream, read_text
from .registry import FORMATS, REGISTRY
from .tables.cells import SEPARATORS

Source = AnyTerms | str | os.PathLike[str] | Sequence[os.PathLike[str]] | Case | BadRow
Readable = str | bytes | os.PathLike[str] | Sequence[str | os.PathLike[str]]

_SUFFIXES = "|".join(["gz", *(x for entry in REGISTRY.values() for x in entry.suffixes)])
_FILE_NAME = re.compile(rf"(?i)(?!.* (?:and|or) )[^\n\t&|*+=]+\.(?:{_SUFFIXES})")


class Reading(TypedDict, total=False):
    """The keywords of `read`, which the other functions take too."""

    format: str
    encoding: str | None
    letters: bool
    output: str | int | None
    separator: str | None
    skip_lines: int
    as_is: bool
    max_bytes: int
    max_depth: int
    max_terms: int
    max_gates: int
    select: str | int | None
    rule_column: str | int | None
    id_column: str | int | None
    columns: str | None
    sheet: str | int | None
    and_sign: str | None
    or_sign: str | None
    strict: bool
    all: bool


def read(
    source: Readable,
    *,
    format: str = "auto",
    encoding: str | None = None,
    letters: bool = False,
    output: str | int | None = None,
    separator: str | None = None,
    skip_lines: int = 0,
    as_is: bool = False,
    max_bytes: int = Options.max_bytes,
    max_depth: int = Options.max_depth,
    max_terms: int = Options.max_terms,
    max_gates: int = Options.max_gates,
    select: str | int | None = None,
    rule_column: str | int | None = None,
    id_column: str | int | None = None,
    columns: str | None = None,
    sheet: str | int | None = None,
    and_sign: str | None = None,
    or_sign: str | None = None,
    strict: bool = False,
    polynomial: bool = False,
    all: bool = False,
) -> list[Case | BadRow]:
    """The cases in a text, in a file's bytes or in the file at a `Path`: one, or one for each row.

    A list of paths is one Open-PSA model in several files.
    The keywords are the input flags of the command line. Its doubts become warnings.
    """
    options = Options(
        format=format,
        encoding=encoding,
        letters=letters,
        output=output if select is None else select,
        separator=separator,
        skip_lines=skip_lines,
        as_is=as_is,
        max_bytes=max_bytes,
        max_depth=max_depth,
        max_terms=max_terms,
        max_gates=max_gates,
        rule_column=rule_column,
        id_column=id_column,
        columns=columns,
        sheet=sheet,
        and_sign=and_sign,
        or_sign=or_sign,
        strict=strict,
        polynomial=polynomial,
        every_top=all,
    )
    return _read_and_warn(source, options)


def options_for(reading: Reading, *sources: object, polynomial: bool = False) -> Options:
    """The options that some keywords stand for. An unknown keyword is a `TypeError`.

    If no source is a text or a file, a keyword that is not at its default is refused rather than
    ignored.
    """
    unknown = reading.keys() - Reading.__annotations__.keys()
    if unknown:
        keyword = min(unknown)
        offer = near_matches(keyword, Reading.__annotations__)
        raise TypeError(f"unexpected keyword argument {keyword!r}{offer}")
    given: dict[str, Any] = dict(reading)
    select = given.pop("select", None)
    if select is not None:
        given["output"] = select
    every_top = given.pop("all", False)
    options = Options(**given, polynomial=polynomial, every_top=every_top)
    changes_a_default = bool(reading) and options != Options(polynomial=polynomial)
    if changes_a_default and not any(map(_is_readable, sources)):
        raise InputError(
            f"only a text or a file can be read with {', '.join(f'{key}=' for key in reading)}; "
            "for a case, give that to deltadnf.read"
        )
    return options


def case_of(source: Source, polynomial: bool = False, **reading: Unpack[Reading]) -> Case:
    """The one case that an argument of the Python interface stands for."""
    options = options_for(reading, source, polynomial=polynomial)
    if isinstance(source, Case):
        if source.polynomial and not polynomial:
            raise InputError(
                "this was read as a polynomial, which only decompose, verify and explain take "
                "(in Python, with polynomial=True)"
            )
        if polynomial and not source.polynomial and source.read_as not in ("terms", "json"):
            raise InputError("this case was read as a formula; read it with polynomial=True")
        return source
    if isinstance(source, BadRow):
        raise InputError(source.error)
    if _is_readable(source):
        cases = _read_and_warn(source, options)
        if len(cases) != 1:
            raise InputError(f"this is a table of {len(cases)} formulas; deltadnf.read gives each")
        return case_of(cases[0], polynomial)
    return _case_of_value(source, options)


def cases_of(source: Source | Cases, options: Options) -> Cases:
    """As `case_of`, for an argument that may be a table too."""
    rows = source if isinstance(source, list | tuple) else ()
    if rows and all(isinstance(row, Case | BadRow) for row in rows):
        return cast("Cases", source)
    if _is_readable(source):
        return _read_and_warn(source, options)
    if isinstance(source, Case | BadRow):
        return [case_of(source)]
    return [_case_of_value(source, options)]


def _case_of_value(source: object, options: Options) -> Case:
    """A SymPy expression, or terms."""
    from .text.sympy_bridge import from_sympy, is_sympy

    if not is_sympy(source):
        return Case(listed(cast("AnyTerms", source), "term"))
    if options.polynomial:
        raise InputError("a polynomial is given as text or monomials; pass str(expression)")
    return from_sympy(source, options)


def _is_readable(source: object) -> TypeGuard[str | os.PathLike[str] | Sequence[os.PathLike[str]]]:
    """Whether it is a text, a path or several paths."""
    if isinstance(source, list | tuple) and source:
        return all(isinstance(item, os.PathLike) for item in source)
    return isinstance(source, str | os.PathLike)


def _read_and_warn(source: Readable, options: Options) -> list[Case | BadRow]:
    if options.format not in FORMATS:
        raise InputError(f"the format must be one of {', '.join(FORMATS)}, not {options.format!r}")
    if options.separator not in (None, *SEPARATORS):
        raise InputError(f"the separator must be one of {', '.join(SEPARATORS)}")
    if isinstance(source, str):
        if _FILE_NAME.fullmatch(source) or os.path.isfile(source):
            warn(f"{source!r} is read as text; for a file, pass a Path")
        cases = read_text(source, options)
    elif isinstance(source, bytes):
        cases = read_stream(BytesIO(source), options)
    else:
        cases = read_files([source] if isinstance(source, os.PathLike) else source, options)
    for note in notes_of(cases, options):
        warn(note)
    return cases
