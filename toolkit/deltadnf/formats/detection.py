"""Telling the format from the content: by a signature, or else as a table or a formula."""

import re
from dataclasses import replace

from ..formula.notation import is_plain
from ..support.errors import InputError
from .doubts import Doubt
from .options import Options
from .registry import REGISTRY, Signature, loaded
from .sources.decoding import content_lines, first_lines
from .sources.opening import NEAR, Opening
from .sources.xml_stream import root_of
from .tables.cells import Table, cut
from .tables.reading import is_table
from .text.tokens import (
    AND_SIGNS,
    EQUALS,
    NOT_SIGNS,
    OPERATOR,
    OR_SIGNS,
    QUOTED,
    QUOTED_OR_COMMENT,
    XOR_SIGN,
)
from .unread import refuse_unread_format

_BY_ROOT = {root: entry.name for entry in REGISTRY.values() for root in entry.roots}
_XML = re.compile(rf"[\s\ufeff]*<(\?xml|!|({'|'.join(_BY_ROOT)})[\s/>])")
_DEFINITION = re.compile(rf"(?m)(?:^|;) *+(?P<gate>{QUOTED}|[^\s,;=]+?)(?P<gap> *+){EQUALS}")
_OPERAND = re.compile(rf"{QUOTED}|[^\s,;(){AND_SIGNS}{OR_SIGNS}{NOT_SIGNS}]+")
_LIST = re.compile(r"(?i)[\s(~!¬]*(?:and\(|or\(|not\(|[0-9]+ +of *\()")
_LATEX_SPACE = re.compile(r"\\[,;]")
_LINES_OF_START = 3  # with content, in which sure signs of a formula are looked for


def is_xml(head: str) -> bool:
    return _XML.match(head) is not None


def xml_format(head: str) -> str:
    root = root_of(head)
    if root is None:  # any reader of XML will say what is wrong
        return "scram"
    if root not in _BY_ROOT:
        raise InputError(
            f"expected an <opsa-mef> or <sbml> model, or SCRAM's <report> of cut sets, not <{root}>"
        )
    return _BY_ROOT[root]


def signed_format(text: str) -> str | None:
    """The first format whose signature the text has. Only that format's reader then sees it."""
    opening = Opening(text)
    if is_xml(opening.start):
        return xml_format(text)
    for entry in REGISTRY.values():
        if entry.signature and _has(entry.signature, opening):
            return entry.name
    return None


def _has(signature: Signature, opening: Opening) -> bool:
    if signature.cues:
        searched = "\n".join(opening.ends if signature.at_either_end else opening.lines).lower()
        if not any(cue in searched for cue in signature.cues):
            return False
    return bool(loaded(signature.test)(opening))


def _is_surely_formula(text: str, options: Options) -> bool:
    """Whether the documented grammar claims the text, whatever cells it might fall into."""
    start = "\n".join(line for _, line in first_lines(text, _LINES_OF_START)).lstrip()
    is_latex = _LATEX_SPACE.search(start) and OPERATOR.search(start)
    return bool(is_latex or _LIST.match(start) or _has_gates(start, text, options))


def table_or_formula(text: str, options: Options) -> Table | str:
    """The cells of a text with no signature, or the name of its format if it is formula text."""
    if options.columns or options.rule_column is not None or options.id_column is not None:
        return cut(text, options)
    if not options.as_is:
        refuse_unread_format(text)
    if _is_surely_formula(text, options):
        return "formula"
    if options.polynomial and _has_algebra(text) and "\t" not in text and "," not in text:
        return "formula"
    # A list of names is the largest kind of input, and the quickest to recognise.
    may_have_operator = _may_have_operator(text) or options.or_sign
    if not may_have_operator and len(first_lines(text[:NEAR], 2)) > 1:
        return "formula-lines" if options.letters else cut(text, options)
    return _by_cells_and_operators(text, options)


def _by_cells_and_operators(text: str, options: Options) -> Table | str:
    """As `table_or_formula`, for a text that must be cut into cells to tell which it is."""
    bare = [(number, _bare(line)) for number, line in content_lines(text)]
    trial = replace(options)  # with notes of its own, which count only if the text is a table
    table = cut(text, trial)
    separator_is_only_quoted = table.separator in ",;" and not any(
        table.separator in line for _, line in bare
    )
    if not separator_is_only_quoted and is_table(table, options):
        options.notes.extend(trial.notes)
        return table
    if options.or_sign or any(OPERATOR.search(line) for _, line in bare):
        _refuse_signs_that_end_names(bare)
        return "formula"
    if options.letters:
        return "formula-lines"
    if len(bare) == 1 and _is_formula_of_one_term(bare[0][1]):
        return "formula"
    options.notes.extend(trial.notes)
    return table


def _is_formula_of_one_term(bare_line: str) -> bool:
    """Whether a lone line with no AND or OR is formula text, and not the row of a table."""
    line = bare_line.strip(" \t,;")
    if re.search("[,;\t]", line):
        return False
    # An opening bracket, a quoted name, a constant or the word `not`.
    if re.search(r"(?i)^[\s~!¬]*\(|[\0⊤⊥]|(?<!\S)(true|false|not)(?!\S)", line):
        return True
    # A printed formula of one term must read back, even if a table could not have its names.
    return all(is_plain(word.removeprefix("~")) for word in line.split())


def _has_gates(start: str, text: str, options: Options) -> bool:
    """Whether the text defines gates, and is no table of names such as `age = young` or `x=1`."""
    first = _DEFINITION.match(start)
    if first is None:
        return False
    if options.output is not None:
        return True
    code = QUOTED_OR_COMMENT.sub(r"\1", text)  # without its comments
    defined = {match["gate"] for match in _DEFINITION.finditer(code)}
    operands = _OPERAND.findall(_DEFINITION.sub(" ", code))
    if not defined.isdisjoint(operands):
        return True
    if not first["gap"]:  # `x=1` is a definition only if it stands alone
        return code.count("=") == 1 and not re.search(r"[,;\t\n] *\S", code.strip())
    if not _has_cells(code, defined):
        return True
    return bool(OPERATOR.search(code) or _LIST.search(code))


def _has_cells(code: str, defined: set[str]) -> bool:
    """The rows of a table have commas or tabs, or give a name its value again and again."""
    if re.search(r"[,\t] *\S", code):
        return True
    if ";" not in code:
        return False
    statements = re.findall(r"(?m)(?:^|;) *[^\s;]", code)
    return len(defined) < len(statements)


def _has_algebra(text: str) -> bool:
    """Whether the text has a sign that polynomials have and formulas lack, even one to refuse."""
    return re.search(rf"[{XOR_SIGN}^⁰¹²³⁴-⁹]|\s(?:[-−]|(?i:xor))\s", _bare(text)) is not None


def _may_have_operator(text: str) -> bool:
    lowered = text.lower()
    signs = (*AND_SIGNS, *OR_SIGNS, "and", "or", " of", "\\")
    # Each character is looked for first, since one is found many times quicker than a word.
    return any(all(x in lowered for x in sign) and sign in lowered for sign in signs)


def _bare(text: str) -> str:
    """The text without its comments, and with a zero character in place of each quoted name."""
    return QUOTED_OR_COMMENT.sub(_hidden, text)


def _hidden(match: re.Match[str]) -> str:
    return "" if match[0][0] == "#" else "\0"


def _refuse_signs_that_end_names(lines: list[tuple[int, str]]) -> None:
    """`NAD+ H+` is a list of names to a chemist, and a formula to a parser."""
    text = "\n".join(line for _, line in lines)
    signed_name = re.compile(r"(?<![^\s()+*\0])[^\s()+*\0]++[+*]++(?![^\s,;])")
    if not signed_name.search(text):
        return
    has_other_operators = OPERATOR.search(signed_name.sub("", text))
    if has_other_operators:
        return
    for number, line in lines:
        name = signed_name.search(line)
        if name:
            doubt = Doubt(
                f"line {number}",
                f"the sign in {name[0]!r} may belong to the name",
                "it does",
                flags=["--format", "terms"],
                confirmed_by=["--format", "formula"],
            )
            raise InputError(doubt)
