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
    start = "\n".join(line for _, line in first_lines(text, 3)).lstrip()
    has_thin_spaces = re.search(r"\\[,;]", start) and OPERATOR.search(start)  # LaTeX's
    return bool(has_thin_spaces or _LIST.match(start) or _has_gates(start, text, options))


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
    if not (_may_have_operator(text) or options.or_sign) and len(first_lines(text[:NEAR], 2)) > 1:
        return "formula-lines" if options.letters else cut(text, options)
    bare = [(n, QUOTED_OR_COMMENT.sub(_hidden, line)) for n, line in content_lines(text)]
    table = cut(text, trial := replace(options))
    in_quotes = table.separator in ",;" and not any(table.separator in line for _, line in bare)
    if not in_quotes and is_table(table, options):
        options.notes.extend(trial.notes)
        return table
    if options.or_sign or any(OPERATOR.search(line) for _, line in bare):
        _refuse_signs_that_end_names(bare)
        return "formula"
    if options.letters:
        return "formula-lines"
    line = bare[0][1].strip(" \t,;")
    if len(bare) == 1 and not re.search("[,;\t]", line):
        alone = re.search(r"(?i)^[\s~!¬]*\(|[\0⊤⊥]|(?<!\S)(true|false|not)(?!\S)", line)
        # A printed formula of one term must read back, even if a table could not have its names.
        if alone or all(is_plain(word.removeprefix("~")) for word in line.split()):
            return "formula"
    options.notes.extend(trial.notes)
    return table


def _has_gates(start: str, text: str, options: Options) -> bool:
    """Whether the text defines gates, and is no table of names such as `age = young` or `x=1`."""
    if not (first := _DEFINITION.match(start)):
        return False
    if options.output is not None:
        return True
    bare = QUOTED_OR_COMMENT.sub(r"\1", text)
    defined = [match["gate"] for match in _DEFINITION.finditer(bare)]
    if not set(defined).isdisjoint(_OPERAND.findall(_DEFINITION.sub(" ", bare))):
        return True
    if not first["gap"]:
        return bare.count("=") == 1 and not re.search(r"[,;\t\n] *\S", bare.strip())
    # The rows of a table have commas or tabs, or give a name its value again and again.
    has_cells = re.search(r"[,\t] *\S", bare) or (
        ";" in bare and len(set(defined)) < len(re.findall(r"(?m)(?:^|;) *[^\s;]", bare))
    )
    return not has_cells or bool(OPERATOR.search(bare) or _LIST.search(bare))


def _has_algebra(text: str) -> bool:
    """Whether the text has a sign that polynomials have and formulas lack, even one to refuse."""
    bare = QUOTED_OR_COMMENT.sub(_hidden, text)
    return re.search(rf"[{XOR_SIGN}^⁰¹²³⁴-⁹]|\s(?:[-−]|(?i:xor))\s", bare) is not None


def _may_have_operator(text: str) -> bool:
    lowered = text.lower()
    signs = (*AND_SIGNS, *OR_SIGNS, "and", "or", " of", "\\")
    # One character is found many times quicker than a word.
    return any(all(x in lowered for x in sign) and sign in lowered for sign in signs)


def _hidden(match: re.Match[str]) -> str:
    return "" if match[0][0] == "#" else "\0"


def _refuse_signs_that_end_names(lines: list[tuple[int, str]]) -> None:
    """`NAD+ H+` is a list of names to a chemist, and a formula to a parser."""
    text = "\n".join(line for _, line in lines)
    suffix = re.compile(r"(?<![^\s()+*\0])[^\s()+*\0]++[+*]++(?![^\s,;])")
    if suffix.search(text) and not OPERATOR.search(suffix.sub("", text)):
        number, name = next((n, m[0]) for n, line in lines if (m := suffix.search(line)))
        problem = f"the sign in {name!r} may belong to the name"
        as_terms, as_formula = ["--format", "terms"], ["--format", "formula"]
        raise InputError(
            Doubt(f"line {number}", problem, "it does", as_terms, confirmed_by=as_formula)
        )
