"""The reader of each format other than tables. Each is loaded only when it is needed."""

from ..formula.case import BadRow, Case
from .options import Options
from .tokens import Excerpt
from .xml_stream import Chunks

XML_FORMATS = ("scram", "mef", "sbml")
TEXT_FORMATS = (
    "formula", "formula-lines", "json", "sets", "dimacs", "bnet", "sbml", "hgr", "scram", "pla",
    "game", "mef", "galileo",
)  # fmt: skip


def read_as_text(name: str, text: str, options: Options) -> list[Case | BadRow]:
    match name:
        case "formula" | "formula-lines":
            from .formula import read_formula

            return read_formula(Excerpt(text), options, line_is_term=name != "formula")
        case "json":
            from .json_cases import read_json

            return read_json(text, options)
        case "sets":
            from .printed_sets import read_sets

            return [read_sets(text, options)]
        case "dimacs":
            from .dimacs import read_dimacs

            return [read_dimacs(text, options)]
        case "bnet":
            from .bnet import read_bnet

            return read_bnet(text, options)
        case "hgr":
            from .hypergraph import read_hypergraph

            return [read_hypergraph(text, options)]
        case "pla":
            from .pla import read_pla

            return read_pla(text, options)
        case "game":
            from .voting import read_game

            return [read_game(text, options)]
        case "galileo":
            from .galileo import read_galileo

            return read_galileo(text, options)
    return read_as_xml(name, [text], options)


def read_as_xml(name: str, chunks: Chunks, options: Options) -> list[Case | BadRow]:
    match name:
        case "scram":
            from .scram import read_report

            return read_report(chunks, options)
        case "mef":
            from .mef import read_model

            return read_model([("", chunks)], options)
        case "sbml":
            from .sbml import read_sbml

            return read_sbml(chunks, options)
    raise ValueError(f"there is no format {name!r}")
