"""The one way in for all input: decode it, find its format, and hand it to that reader."""

import codecs
import os
import unicodedata
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from io import BytesIO
from itertools import chain
from typing import IO, NamedTuple, TypeGuard, cast

from ..formula.case import BadRow, Case, variables_in
from ..formula.options import Options
from ..formula.terms import AnyTerms, listed
from ..support import progress
from ..support.errors import InputError
from .decoding import chunks_of, cleaned, decoded, evident_encoding
from .detection import format_of, is_xml, xml_format
from .formula import read_formula
from .galileo import read_galileo
from .hypergraph import read_hypergraph
from .json_cases import read_json
from .mef import read_model
from .pla import read_pla
from .rules import read_rules
from .scram import read_report
from .sympy_bridge import from_sympy, is_sympy
from .term_lines import SEPARATORS, read_term_lines
from .tokens import Excerpt
from .voting import read_game
from .xml_stream import Chunks

Source = AnyTerms | str | os.PathLike[str] | Sequence[os.PathLike[str]] | Case | BadRow

_XML_READERS: dict[str, Callable[[Chunks, Options], Case]] = {
    "scram": read_report,
    "mef": lambda chunks, options: read_model([("", chunks)], options),
}
_READERS: dict[str, Callable[[str, Options], list[Case | BadRow]]] = {
    "formula": lambda text, options: [read_formula(Excerpt(text), options)],
    "formula-lines": lambda text, options: [
        read_formula(Excerpt(text), options, line_is_term=True)
    ],
    "terms": lambda text, options: [read_term_lines(text, options)],
    "json": lambda text, _: read_json(text),
    "hgr": lambda text, options: [read_hypergraph(text, options)],
    "scram": lambda text, options: [read_report([text], options)],
    "pla": lambda text, options: [read_pla(text, options)],
    "game": lambda text, options: [read_game(text, options)],
    "rules": read_rules,
    "mef": lambda text, options: [read_model([("", [text])], options)],
    "galileo": lambda text, options: [read_galileo(text, options)],
}
FORMATS = ("auto", *_READERS)
_SELECTING = ("formula", "pla", "scram", "mef", "galileo")


class _Xml(NamedTuple):
    format: str
    chunks: Chunks


def read(
    source: str | bytes | os.PathLike[str] | Sequence[str | os.PathLike[str]],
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
) -> list[Case | BadRow]:
    """The cases in a text, in a file's bytes or in the file at a `Path`: one, or one for each row.

    A list of paths is one Open-PSA model in several files.
    The keywords are the input flags of the command line. Its notes become warnings.
    """
    if format not in FORMATS:
        raise InputError(f"the format must be one of {', '.join(FORMATS)}, not {format!r}")
    if separator not in (None, *SEPARATORS):
        raise InputError(f"the separator must be one of {', '.join(SEPARATORS)}")
    options = Options(
        format, encoding, letters, output if select is None else select, separator, skip_lines,
        as_is, max_bytes, max_depth, max_terms, max_gates,
    )  # fmt: skip
    if isinstance(source, str):
        cases = read_text(source, options)
    elif isinstance(source, bytes):
        cases = read_stream(BytesIO(source), options)
    else:
        cases = read_files([source] if isinstance(source, os.PathLike) else source, options)
    for note in options.notes:
        warnings.warn(note, stacklevel=2)
    return cases


def case_of(source: Source) -> Case:
    """The one case that an argument of the Python interface stands for."""
    if isinstance(source, Case):
        return source
    if isinstance(source, BadRow):
        raise InputError(source.error)
    if isinstance(source, str | os.PathLike) or _is_paths(source):
        if isinstance(source, str) and os.path.isfile(source):
            warnings.warn(f"{source!r} is read as text; for the file, pass a Path", stacklevel=4)
        cases = read(source)
        if len(cases) != 1:
            raise InputError(f"this is a table of {len(cases)} formulas; deltadnf.read gives each")
        return case_of(cases[0])
    if is_sympy(source):
        return from_sympy(source)
    return Case(listed(cast("AnyTerms", source), "term"))


def _is_paths(source: object) -> TypeGuard[Sequence[os.PathLike[str]]]:
    return (
        isinstance(source, list | tuple)
        and bool(source)
        and all(isinstance(item, os.PathLike) for item in source)
    )


def read_files(paths: Sequence[str | os.PathLike[str]], options: Options) -> list[Case | BadRow]:
    """One file of any format, or the files of one model, which its messages then name."""
    if not paths or not all(isinstance(path, str | os.PathLike) for path in paths):
        raise InputError("expected a list of one or more paths")
    if len(paths) == 1:
        with open(paths[0], "rb") as file:
            return read_stream(file, options)
    progress.stage("reading")
    files = ((f"{os.fspath(path)}: ", _part_of_a_model(path, options)) for path in paths)
    return [read_model(files, options)]


def _part_of_a_model(path: str | os.PathLike[str], options: Options) -> Iterator[bytes | str]:
    own = replace(options)  # with notes of its own, so that they can name the file
    with open(path, "rb") as file:
        if isinstance(content := _opened(file, own), str):
            text = cleaned(content, own)
            content = _Xml(_format(text, own), [text])
        name, chunks = content
        if name != "mef":
            raise InputError(
                f"several files are read only as one Open-PSA model, and this is {name!r}"
            )
        yield from chunks
    options.notes.extend(f"{os.fspath(path)}: {note}" for note in own.notes)


def read_stream(stream: IO[bytes], options: Options) -> list[Case | BadRow]:
    progress.stage("reading")
    if isinstance(content := _opened(stream, options), str):
        return read_text(content, options)
    return [_XML_READERS[content.format](content.chunks, options)]


def _opened(stream: IO[bytes], options: Options) -> _Xml | str:
    """XML, which is left to be streamed, or else the whole text."""
    rest = chunks_of(stream, options)
    head = next(rest, b"")
    chunks, encoding = chain([head], rest), evident_encoding(head, options)
    if options.format in ("auto", *_XML_READERS) and not options.skip_lines:
        start = head[:200].decode(encoding or "ascii", "replace")
        if start.startswith("<") and is_xml(start):
            name = options.format
            if name == "auto":
                name = xml_format(head.decode(encoding or "latin-1", "replace"))
            # With no evident encoding, the XML declares its own.
            return _Xml(name, codecs.iterdecode(chunks, encoding) if encoding else chunks)
    return decoded(b"".join(chunks), options)


def _format(text: str, options: Options) -> str:
    return format_of(text, options.letters) if options.format == "auto" else options.format


def read_text(text: str, options: Options) -> list[Case | BadRow]:
    text = cleaned(text, options)
    name = _format(text, options)
    if options.output is not None and name not in _SELECTING:
        raise InputError(f"the format {name!r} has no gates or outputs for --select or --output")
    if options.letters and name not in ("formula", "formula-lines", "rules"):
        raise InputError(f"--letters is for formula text, and this is in the format {name!r}")
    try:
        cases = _READERS[name](text, options)
    except InputError as error:
        several_lines = "\n" in text.strip()
        if (
            (options.format, name) == ("auto", "formula")
            and several_lines
            and "--" not in str(error)
        ):
            raise InputError(
                f"{error} (read as formula text; a rule table has just two columns, an id and a "
                "rule; --skip-lines leaves a title out, and --format names the format)"
            ) from None
        raise
    if name in ("formula", "formula-lines", "terms") and isinstance(cases[0], Case):
        _note_lookalikes(variables_in(cases[0]), options)
    return cases


def _note_lookalikes(names: set[str], options: Options) -> None:
    """Names that may have been meant as a negation, or as one name in two Unicode spellings."""
    for name in sorted(names):
        for other in ("-" + name, "/" + name, name + "'", unicodedata.normalize("NFD", name)):
            if other != name and other in names:
                options.notes.append(f"{name!a} and {other!a} are read as two unrelated names")
                return
