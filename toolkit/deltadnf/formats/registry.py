"""The table of formats, from which detection, the readers, the writers and the flags all work.

Functions are named as `module:function`, so that a run loads only the code that it needs.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any, Literal, NamedTuple


class Signature(NamedTuple):
    """The `test` says whether an `Opening` is of the format.

    If there are `cues`, the test is loaded only when the first lines have one, in any case of
    letters. With `at_either_end`, the cue may be anywhere near the start or the end of the text.
    """

    test: str
    cues: tuple[str, ...] = ()
    at_either_end: bool = False


class Target(NamedTuple):
    """A choice for `--to`. Its functions are in `writers/`, and give the plainest text first."""

    name: str
    suffix: str
    writer: str  # takes a case, this name and a list for notes
    table_writer: str | None = None  # takes rows and this name
    keeps_nesting: bool = False  # otherwise the writer gets the formula multiplied out
    keeps_nesting_in_rows: bool = False

    @property
    def holds_tables(self) -> bool:
        return self.table_writer is not None


class Format(NamedTuple):
    """The `reader` takes the `content` and the `Options`, and returns a case or a list of them.

    Cells have no reader here, since `tables/reading.py` tells their formats apart as it reads.
    A format with no content is one that `--format` cannot name.
    """

    name: str
    words: str  # what the format is called in the message "Read … as …"
    content: Literal["text", "xml", "cells"] | None
    reader: str | None = None
    signature: Signature | None = None
    roots: tuple[str, ...] = ()  # the signature of XML: the tags that its root may have
    flags: tuple[str, ...] = ()  # the flags that it takes, apart from those that all formats take
    row: str = "rule"  # what each formula is called, where a file has several
    suffixes: tuple[str, ...] = ()  # only to warn of a file's name that was passed as text
    targets: tuple[Target, ...] = ()


_NOTATION = ("--letters", "--and", "--or")

_TABLE = (
    # What has no signature is formula text or cells, as `detection.table_or_formula` decides.
    Format(
        "formula",
        "formula text",
        content="text",
        reader="text.formula:read_formula_text",
        flags=(*_NOTATION, "--select", "--polynomial"),
        row="top gate",
        suffixes=("txt",),
        targets=(
            Target("dnf", ".txt", "formula:formula_texts", "tables:write_rules"),
            Target(
                "formula",
                ".txt",
                "formula:formula_texts",
                "tables:write_rules",
                keeps_nesting=True,
                keeps_nesting_in_rows=True,
            ),
        ),
    ),
    Format(
        "formula-lines",
        "formula text with a term on each line",
        content="text",
        reader="text.formula:read_formula_lines",
        flags=(*_NOTATION, "--polynomial"),
        row="top gate",
    ),
    Format(
        "terms",
        "a list of terms",
        content="cells",
        flags=("--and", "--id-column", "--columns", "--polynomial"),
        suffixes=("csv", "dat", "tsv", "txt", "xls", "xlsx"),
        targets=(
            Target("terms", ".txt", "tables:term_texts"),
            Target(
                "csv",
                ".csv",
                "tables:term_texts",
                "tables:write_rules",
                keeps_nesting_in_rows=True,
            ),
        ),
    ),
    Format(
        "rules",
        "a table of rules",
        content="cells",
        flags=(*_NOTATION, "--rule-column", "--id-column", "--polynomial"),
    ),
    Format("matrix", "an incidence matrix", content="cells", flags=("--polynomial",)),
    # Signatures are tried in this order, and the first that fits decides.
    Format(
        "sets",
        "printed sets",
        content="text",
        reader="text.printed_sets:read_sets",
        signature=Signature("text.printed_sets:has_signature", cues=("(", "[", "{")),
        flags=("--polynomial",),
    ),
    Format(
        "json",
        "JSON",
        content="text",
        reader="lists.json_cases:read_json",
        signature=Signature("lists.json_cases:has_signature", cues=("[", "{")),
        flags=("--polynomial",),
        row="formula",
        suffixes=("json", "jsonl"),
        targets=(Target("json", ".json", "json_cases:case_texts", "json_cases:row_texts"),),
    ),
    Format(
        "galileo",
        "a Galileo fault tree",
        content="text",
        reader="trees.galileo:read_galileo",
        signature=Signature(
            "trees.galileo:has_signature", cues=('"', "toplevel"), at_either_end=True
        ),
        flags=("--select",),
        row="top gate",
        suffixes=("dft",),
    ),
    Format(
        "game",
        "a weighted game",
        content="text",
        reader="lists.voting:read_game",
        signature=Signature("lists.voting:has_signature", cues=("[",)),
    ),
    Format(
        "pla",
        "a PLA",
        content="text",
        reader="lists.pla:read_pla",
        signature=Signature("lists.pla:has_signature", cues=(".i", ".o", ".mv")),
        flags=("--select",),
        row="output",
        suffixes=("pla",),
    ),
    Format(
        "dimacs",
        "DIMACS",
        content="text",
        reader="lists.dimacs:read_dimacs",
        signature=Signature("lists.problem_line:is_dimacs"),
        suffixes=("dimacs",),
        targets=(Target("dimacs", ".dimacs", "dimacs:dimacs_texts"),),
    ),
    Format(
        "hgr",
        "a PACE hypergraph",
        content="text",
        reader="lists.hypergraph:read_hypergraph",
        signature=Signature("lists.problem_line:is_pace"),
        suffixes=("hgr",),
    ),
    Format(
        "bnet",
        "a Boolean network",
        content="text",
        reader="models.bnet:read_bnet",
        signature=Signature("models.bnet:has_signature", cues=("target",)),
        flags=_NOTATION,
        suffixes=("bnet",),
    ),
    # XML is told by its root, before any signature is tried.
    Format(
        "mef",
        "an Open-PSA fault tree",
        content="xml",
        reader="trees.mef:read_one_file",
        roots=("opsa-mef", "open-psa"),  # the second is XFTA's
        flags=("--select",),
        row="top gate",
        suffixes=("mef", "xml"),
        targets=(Target("mef", ".xml", "mef:model_texts", keeps_nesting=True),),
    ),
    Format(
        "scram",
        "a SCRAM report",
        content="xml",
        reader="trees.scram:read_report",
        roots=("report",),
        flags=("--select",),
        row="result",
    ),
    Format(
        "sbml",
        "an SBML model",
        content="xml",
        reader="models.sbml:read_sbml",
        roots=("sbml", "sbml:sbml"),
        suffixes=("sbml",),
    ),
    # The reader of JSON finds the first of these, and only Python can pass the second.
    Format("cobra", "a COBRA model", content=None),
    Format("sympy", "a SymPy expression", content=None),
)

REGISTRY = {entry.name: entry for entry in _TABLE}
FORMATS = ("auto", *(entry.name for entry in _TABLE if entry.content))
TABLE_FORMATS = tuple(entry.name for entry in _TABLE if entry.content == "cells")
XML_FORMATS = tuple(entry.name for entry in _TABLE if entry.content == "xml")
TARGETS = {target.name: target for entry in _TABLE for target in entry.targets}
READ_BACK_AS = {target.name: entry.name for entry in _TABLE for target in entry.targets}


def loaded(function: str, package: str = "deltadnf.formats") -> Callable[..., Any]:
    module, name = function.split(":")
    found: Callable[..., Any] = getattr(import_module(f"{package}.{module}"), name)
    return found
