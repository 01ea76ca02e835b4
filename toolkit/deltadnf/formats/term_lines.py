"""One term on each line: cut set lists, .dat files and CSV."""

import re
import sys
from collections.abc import Sequence

from ..formula.case import Case, both_ways
from ..formula.notation import UNSUPPORTED_OPERATORS
from ..formula.options import Options
from ..formula.terms import Names, variables_of
from ..support.errors import InputError
from .decoding import table_lines
from .table_checks import refuse_what_is_not_data

SEPARATORS = {"space": " ", "comma": ",", "semicolon": ";", "tab": "\t", "any": " ,;\t"}

Lines = Sequence[tuple[int, str]]

_CELL_QUOTES = r"""(?<![^\s,;{(\[])(?:"(?:[^"]|"")*+"|“[^“”]*”|'[^']+'(?![^\s,;})\]]))"""
# A cell may be `Pump #A`, so among cells only a '#' that stands alone starts a comment.
_QUOTED_OR_COMMENT = re.compile(rf"({_CELL_QUOTES})|(?<![^\s,;])#(?!\S|\s+\d).*")
_TIGHT_COMMENT = re.compile(r"(?<=\s)#(?!\d|N/A)\S.*")
_NO_VALUE = frozenset({"NA", "N/A", "n/a", "nan", "NaN", "NULL", "None"})
_OPERATOR_WORDS = UNSUPPORTED_OPERATORS | {"and", "or", "not"}
_HIDDEN = "\0"  # stands for a quoted name while a line is split; no input has one


def read_term_lines(text: str, options: Options) -> Case:
    lines, declared = table_lines(text)
    separator = SEPARATORS[options.separator] if options.separator else declared
    quoted: list[str] = []
    if re.search(r"""["“'#{(\[]""", text):
        lines = [(number, _bare(number, line, quoted)) for number, line in lines]
        if not options.as_is and not any(re.search("[,;\t]", line) for _, line in lines):
            lines = [(number, _without_tight_comment(line)) for number, line in lines]
    guessed = separator is None
    separator = separator or _separator(lines)
    terms = [_split(line, separator) for _, line in lines]
    numbers = [number for number, _ in lines]
    names = variables_of(terms)
    _check_bare_names(names, numbers, terms, options)
    bare, unhidden = terms, iter(quoted)
    if quoted:
        restored = ([next(unhidden) if x == _HIDDEN else x for x in term] for term in bare)
        terms = [tuple(filter(None, term)) for term in restored]
    # A row of empty cells is a blank line, not the constant 1.
    numbers = [number for number, term in zip(numbers, terms, strict=True) if term]
    terms = [term for term in terms if term]
    if not terms:
        raise InputError("there is no term in the input")
    if not options.as_is:
        refuse_what_is_not_data(numbers, terms, options.notes)
    if guessed and " " not in separator:
        _check_spaces(lines, bare, names)
    return Case(terms)


def _bare(number: int, line: str, quoted: list[str]) -> str:
    """The line without its comment and outer brackets, and with its quoted names taken out."""

    def hide(match: re.Match[str]) -> str:
        if match[1] is None:
            return ""
        name = match[1][1:-1]
        quoted.append(name.replace('""', '"') if match[1][0] == '"' else name)
        return _HIDDEN

    line = _QUOTED_OR_COMMENT.sub(hide, line)
    inside = re.fullmatch(r"\{([^{}]*)\}|\(([^()]*)\)|\[([^\[\]]*)\]", line.strip(" \t,;"))
    if inside is None:
        return line
    if not (names := inside[inside.lastindex or 0]).strip(" \t,;"):
        raise InputError(f"line {number}: the brackets are empty; the constant 1 is written true")
    return names


def _without_tight_comment(line: str) -> str:
    return line if _HIDDEN in line else _TIGHT_COMMENT.sub("", line)


def _separator(lines: Lines) -> str:
    """Commas, semicolons and tabs if any of them stands between two names, and otherwise spaces."""
    used = set[str]()
    for number, line in lines:
        if "," in line or ";" in line or "\t" in line:
            between = re.findall(r"[,;\t][,;\t ]*", line.strip(" ,;\t"))
            here = {run.replace("\t", "").lstrip(" ")[:1] or "\t" for run in between}
            if len(here) > 1:
                raise InputError(
                    f"line {number}: both {' and '.join(map(repr, sorted(here)))} are used; "
                    "say which separates names with --separator (comma, semicolon, tab or any)"
                )
            used |= here
    return ",;\t" if used else SEPARATORS["any"]


def _split(line: str, separator: str) -> Names:
    for other in separator[1:]:
        line = line.replace(other, separator[0])
    cells = line.split() if separator[0] == " " else map(str.strip, line.split(separator[0]))
    return tuple(map(sys.intern, filter(None, cells)))


def _check_bare_names(
    names: set[str], numbers: Sequence[int], terms: Sequence[Names], options: Options
) -> None:
    for name in sorted(names - {_HIDDEN}):
        if _HIDDEN in name or name[0] in '"“' or name[-1] in '"”':
            problem = "a quote is not closed, or does not enclose a whole name"
        elif name[0] in "~!¬" and name[1:] in names:
            problem = both_ways(name[1:])
        elif not options.as_is and (doubt := _doubt_about(name)):
            problem = f"{name!r} {doubt}; if it is a name, quote it or pass --as-is"
        else:
            continue
        line = next(n for n, term in zip(numbers, terms, strict=True) if name in term)
        raise InputError(f"line {line}: {problem}")


def _doubt_about(name: str) -> str | None:
    if name in _NO_VALUE or name.startswith("#N/A"):
        return "looks like a missing value, whose cell should be empty"
    if any(word[0] == "#" for word in name.split()):
        return "may be a comment, which starts with '# '"
    if name.endswith(":"):
        return "looks like a label, which should be removed"
    if any(name.count(a) != name.count(b) for a, b in ("()", "{}", "[]")):
        return "has a stray bracket, and each term needs a line of its own"
    if not any(map(str.isalnum, name)) or name[0] == "\\" or name.lower() in _OPERATOR_WORDS:
        return "does not look like a name"
    return None


def _check_spaces(lines: Lines, terms: Sequence[Names], names: set[str]) -> None:
    """Refuse a cell with spaces in it where those might separate names."""
    spaced = {name for name in names if len(name.split()) > 1}
    if not spaced:
        return
    certain = any(len(term) > 1 and spaced.intersection(term) for term in terms)
    for (number, _), term in zip(lines, terms, strict=True):
        for name in sorted(spaced.intersection(term)):
            if not certain or names.issuperset(name.split()):
                raise InputError(
                    f"line {number}: is {name!r} one name or several? Pass --separator any if "
                    "spaces separate names, and otherwise --separator comma, semicolon or tab"
                )
