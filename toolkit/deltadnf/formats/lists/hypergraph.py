"""PACE hypergraphs (.hgr): `p hs VERTICES EDGES`, and then one edge on each line."""

import re
import sys

from ...formula.case import Case
from ...formula.terms import variables_of
from ...support.errors import InputError
from ..options import Options
from .problem_line import HEADER, data_lines


def read_hypergraph(text: str, options: Options) -> Case:
    lines = data_lines(text)
    first, line = lines[0] if lines else (1, "")
    header = HEADER.fullmatch(line)
    if header is None:
        raise InputError(f"line {first}: expected the header 'p hs VERTICES EDGES'")
    if header[1] != "hs":
        raise InputError(f"line {first}: a 'p {header[1]}' file is no hypergraph, which is 'p hs'")
    vertices = int(header[2])
    edges = int(header[3])
    terms = []
    for number, line in lines[1:]:
        term = tuple(map(sys.intern, re.findall(r"[^\s,;]+", line.partition("#")[0])))
        # A line with nothing before its comment is no edge, and the error names its `#`.
        for name in term or ("#",):
            if not re.fullmatch("[1-9][0-9]{0,17}", name) or int(name) > vertices:
                raise InputError(f"line {number}: {name!r} is no vertex from 1 to {vertices}")
        terms.append(term)
    if len(terms) != edges:
        raise InputError(f"line {first}: the header says {edges} edges, but there are {len(terms)}")
    unused = vertices - len(variables_of(terms))
    if unused:
        vertices_are = "vertex is" if unused == 1 else "vertices are"
        options.remarks.append(f"{unused:,} {vertices_are} in no edge")
    return Case(terms)
