"""Telling the format from the content: by a signature, or else as a table or a formula."""

import re
from dataclasses import replace

from ..formula.notation import is_plain
from ..support.errors import InputError
from .doubts import Doubt
from .lists.problem_line import kind_of
from .options import Options
from .sources.decoding import content_lines, first_lines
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

_HEAD = 1 << 16  # characters in which a header is looked for
_DEFINITION = re.compile(rf"(?m)(?:^|;) *+(?P<gate>{QUOTED}|[^\s,;=]+?)(?P<gap> *+){EQUALS}")
_OPERAND = re.compile(rf"{QUOTED}|[^\s,;(){AND_SIGNS}{OR_SIGNS}{NOT_SIGNS}]+")
_LIST = re.compile(r"(?i)[\s(~!¬]*(?:and\(|or\(|not\(|[0-9]+ +of *\()")


def is_xml(head: str) -> bool:
    return (
        re.match(r"[\s\ufeff]*<(\?xml|!|(report|opsa-mef|open-psa|sbml|sbml:sbml)[\s/>])", head)
        is not None
    )


def xml_format(head: str) -> str:
    from .models import sbml
    from .sources.xml_stream import root_of
    from .trees import mef_model

    root = root_of(head)
    if root in mef_model.ROOTS:
        return "mef"
    if root in sbml.ROOTS:
        return "sbml"
    if root in ("report", None):  # with no root to be seen, either reader will say what is wrong
        return "scram"
    raise InputError(
        f"expected an <opsa-mef> or <sbml> model, or SCRAM's <report> of cut sets, not <{root}>"
    )


def signed_format(text: str) -> str | None:
    """The format whose signature the text has. Only that format's reader then sees it.

    A reader is loaded only if the text has a sign or a word that its signature needs.
    """
    head = [line for _, line in first_lines(text[:_HEAD], 5) or first_lines(text, 5)]
    if not head:
        raise InputError("the input is empty; the constant 0 is written false, or [] in JSON")
    start = "\n".join(head[:3]).lstrip()
    if is_xml(start):
        return xml_format(text)
    if bracketed := any(sign in start for sign in "([{"):
        from .lists import voting
        from .text import printed_sets

        if printed_sets.START.match(start) and not printed_sets.is_json(text):
            return "sets"
    if re.match(r'\{\s*(\}|"(?:[^"\\]|\\.)*+"\s*:|"?\w+"?\s*:\s*\[|$)|\[\s*(\[|\]|\{|$)', start):
        return "json"
    ends = text[:_HEAD], text[max(_HEAD, len(text) - _HEAD) :]
    if any('"' in end or "toplevel" in end.lower() for end in ends):
        from .trees import galileo

        if any(map(galileo.SIGNATURE.search, ends)):
            return "galileo"
    if bracketed and voting.START.match(start):
        return "game"
    if any(line.lstrip().startswith(".") for line in head):
        from .lists import pla

        if any(map(pla.START.match, head)):
            return "pla"
    if kind := kind_of(text):
        return "dimacs" if kind in ("dnf", "cnf") else "hgr"
    if "target" in head[0].lower():
        from .models import bnet

        if bnet.SIGNATURE.match(head[0]):
            return "bnet"
    return None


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
    if not (_may_have_operator(text) or options.or_sign) and len(first_lines(text[:_HEAD], 2)) > 1:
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
