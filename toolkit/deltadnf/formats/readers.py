"""The reader of each format other than tables. Each is loaded only when it is needed."""

from ..formula.case import BadRow, Case
from .options import Options
from .sources.xml_stream import Chunks
from .text.tokens import Excerpt

XML_FORMATS = ("scram", "mef", "sbml")
TEXT_FORMATS = (
    "formula", "formula-lines", "json", "sets", "dimacs", "bnet", "sbml", "hgr", "scram", "pla",
    "game", "mef", "galileo",
)  # fmt: skip


def read_as_text(name: str, text: str, options: Options) -> list[Case | BadRow]:
    match name:
        case "formula" | "formula-lines":
            from .text.formula import read_formula

            return read_formula(Excerpt(text), options, line_is_term=name != "formula")
        case "json":
            from .lists.json_cases import read_json

            return read_json(text, options)
        case "sets":
            from .text.printed_sets import read_sets

            return [read_sets(text, options)]
        case "dimacs":
            from .lists.dimacs import read_dimacs

            return [read_dimacs(text, options)]
        case "bnet":
            from .models.bnet import read_bnet

            return read_bnet(text, options)
        case "hgr":
            from .lists.hypergraph import read_hypergraph

            return [read_hypergraph(text, options)]
        case "pla":
            from .lists.pla import read_pla

            return read_pla(text, options)
        case "game":
            from .lists.voting import read_game

            return [read_game(text, options)]
        case "galileo":
            from .trees.galileo import read_galileo

            return read_galileo(text, options)
    return read_as_xml(name, [text], options)


def read_as_xml(name: str, chunks: Chunks, options: Options) -> list[Case | BadRow]:
    match name:
        case "scram":
            from .trees.scram import read_report

            return read_report(chunks, options)
        case "mef":
            from .trees.mef import read_model

            return read_model([("", chunks)], options)
        case "sbml":
            from .models.sbml import read_sbml

            return read_sbml(chunks, options)
    raise ValueError(f"there is no format {name!r}")
