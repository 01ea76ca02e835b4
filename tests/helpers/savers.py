"""Random terms and rules with realistic names, and the ways in which tools save them.

pandas, `csv`, openpyxl and XlsxWriter write their own files. Those of R and MATLAB are imitated.
"""

import csv
import io
import itertools
from collections.abc import Callable
from dataclasses import dataclass

import openpyxl
import pandas as pd
import xlsxwriter

EVENTS = [
    "tank pump1 pump2 valve1 valve2 motor relay fuse breaker sensor3",
    "POWER PUMP_A PUMP_B VALVE_A VALVE_B DATA_BUS END_SWITCH POWER_SOURCE LOW_FREQUENCY",
    "CCF-EDG EDG-1A EDG-1B BUS-1A BUS-1B AFW-TDP-FS AFW-MDP-FR OPERATOR",
    "s0001 b0001 b0002 b1260 b1261 b3916 b1723 b0114 b0115",
    "Alice Bob Carol Dave Erin Frank Grace Heidi",
    "YAL001C YBL002W-A YCL005W YDR050C YGR240C YMR205C Q0045 YJL052W",
]
NAMES = [names.split() for names in EVENTS] + [
    ["main tank", "feed pump", "standby pump", "check valve", "relay", "diesel", "fuse box"],
    list(range(10, 60, 4)),
]
GENES = [
    ["b0001", "b0002", "b1260", "b1261", "b3916", "s0001"],
    ["YAL001C", "YBL002W-A", "YCL005W", "YDR050C", "Q0045"],
    ["10005.1", "10005.2", "26.1", "8639.1", "314.2"],
    ["pfkA", "pfkB", "aceE", "aceF", "lpd"],
]
REACTIONS = ["PFK", "PDH", "EX_glc__D_e", "ATPS4r", "CS", "FBA", "r_0001", "NADH16", "GLCpts"]


def random_terms(draws, number):
    """Sorted by size, and often with a single point of failure first."""
    names = draws.sample(pool := NAMES[number % len(NAMES)], len(pool))
    single = [[names.pop()]] * (draws.random() < 0.6)
    sizes = draws.choice([(2,), (2, 3), (2, 3, 4)])
    terms = [list(term) for size in sizes for term in itertools.combinations(names, size)]
    return single + sorted(draws.sample(terms, draws.randint(3, 9)), key=len)


def random_rules(draws, number):
    """The terms of each reaction's rule. Some have one gene, and some have none."""
    genes = GENES[number % len(GENES)]
    a, b, c, d = draws.sample(genes, 4)
    rules = [[[a], [b]], [[a, c]], [[d]], [], [[a, b], [c, d]], [[b], [c, d]]]
    chosen = draws.sample(rules, draws.randint(4, 6))
    return dict(zip(draws.sample(REACTIONS, len(chosen)), chosen, strict=True))


@dataclass(frozen=True)
class Saver:
    name: str
    save: Callable
    is_plain: Callable = lambda content: True


def never(content):
    return False


def has_words(terms):
    """Numbers turn into decimals beside a gap."""
    return isinstance(terms[0][0], str)


def has_single_words(terms):
    return not any(" " in str(name) for term in terms for name in term)


def headings(terms, stem="Event", first=1):
    return [f"{stem}{i}" for i in range(first, first + max(map(len, terms)))]


def padded(terms, filler):
    return [term + [filler] * (len(terms[-1]) - len(term)) for term in terms]


def report(terms):
    rows = [[i, 0.5**i / 1000, len(term), *term] for i, term in enumerate(terms, 1)]
    return [["No", "Probability", "Order", *headings(terms)], *rows]


def by_csv(rows, **dialect):
    csv.writer(out := io.StringIO(), **dialect).writerows(rows)
    return out.getvalue().encode()


def by_pandas(frame, **options):
    return frame.to_csv(**options).encode()


def by_pandas_in_a_workbook(frame, engine, **options):
    frame.to_excel(out := io.BytesIO(), engine=engine, **options)
    return out.getvalue()


def by_openpyxl(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(out := io.BytesIO())
    return out.getvalue()


def by_xlsxwriter(rows):
    with xlsxwriter.Workbook(out := io.BytesIO(), {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for i, row in enumerate(rows):
            sheet.write_row(i, 0, row)
    return out.getvalue()


def as_r(header, rows, row_names=False, quote=True, separator=","):
    """`write.csv` quotes text, writes a bare NA for a gap, and numbers the rows by default."""

    def cell(value):
        return (
            "NA" if value is None else f'"{value}"' if quote and isinstance(value, str) else value
        )

    if row_names:
        header, rows = ["", *header], [[str(i), *row] for i, row in enumerate(rows, 1)]
    lines = (separator.join(str(cell(value)) for value in row) + "\n" for row in [header, *rows])
    return "".join(lines).encode()


def as_matlab(header, rows):
    """A cell array that is copied from the variable editor has each text in single quotes."""
    cells = [
        [f"'{x}'" if isinstance(x, str) else "[]" if x is None else x for x in r] for r in rows
    ]
    return by_csv([header, *cells] if header else cells, delimiter="\t")


def unheaded(terms):
    return pd.DataFrame(padded(terms, None))


def headed(terms):
    return pd.DataFrame(padded(terms, None), columns=headings(terms))


def in_one_cell(terms, sign):
    return [sign.join(map(str, term)) for term in terms]


def by_member(terms):
    return pd.DataFrame({"Cut set": range(1, len(terms) + 1), "Event": terms}).explode("Event")


def r_matrix(terms, **options):
    return as_r(headings(terms, "V"), padded(terms, None), **options)


OF_TERMS = [
    Saver("csv", by_csv),
    Saver("csv, tabs", lambda t: by_csv(t, delimiter="\t")),
    Saver("csv, semicolons", lambda t: by_csv(t, delimiter=";")),
    Saver("csv, spaces", lambda t: by_csv(t, delimiter=" ")),
    Saver("csv, all quoted", lambda t: by_csv(t, quoting=csv.QUOTE_ALL)),
    Saver("csv, a report", lambda t: by_csv(report(t))),
    Saver("csv, filled with 0", lambda t: by_csv(padded(t, 0)), never),
    Saver("pandas", lambda t: by_pandas(unheaded(t)), has_words),
    Saver("pandas, no index", lambda t: by_pandas(unheaded(t), index=False), never),
    Saver("pandas, no header", lambda t: by_pandas(unheaded(t), header=False), never),
    Saver("pandas, bare", lambda t: by_pandas(unheaded(t), index=False, header=False), has_words),
    Saver("pandas, headed", lambda t: by_pandas(headed(t)), has_words),
    Saver("pandas, headed, no index", lambda t: by_pandas(headed(t), index=False), has_words),
    Saver("pandas, NA for a gap", lambda t: by_pandas(headed(t), na_rep="NA"), has_words),
    Saver(
        "pandas, fillna",
        lambda t: by_pandas(headed(t).astype(object).fillna(0), index=False),
        never,
    ),
    Saver("pandas, lists", lambda t: by_pandas(pd.DataFrame({"Cut set": t})), has_single_words),
    Saver("pandas, a Series of lists", lambda t: by_pandas(pd.Series(t)), never),
    Saver("pandas, products", lambda t: by_pandas(pd.DataFrame({"MCS": in_one_cell(t, " * ")}))),
    Saver("pandas, explode", lambda t: by_pandas(pd.Series(t).explode()), never),
    Saver("pandas, by member", lambda t: by_pandas(by_member(t), index=False)),
    Saver("pandas, by member, index", lambda t: by_pandas(by_member(t))),
    Saver("pandas, JSON", lambda t: pd.Series(t).to_json(orient="values").encode()),
    Saver("pandas, openpyxl", lambda t: by_pandas_in_a_workbook(unheaded(t), "openpyxl")),
    Saver("pandas, XlsxWriter", lambda t: by_pandas_in_a_workbook(headed(t), "xlsxwriter")),
    Saver("openpyxl", by_openpyxl),
    Saver("openpyxl, a report", lambda t: by_openpyxl(report(t))),
    Saver("XlsxWriter", by_xlsxwriter),
    Saver("XlsxWriter, a report", lambda t: by_xlsxwriter(report(t))),
    Saver("R", lambda t: r_matrix(t, row_names=True)),
    Saver("R, no row names", r_matrix, never),
    Saver("R, no quotes", lambda t: r_matrix(t, row_names=True, quote=False)),
    Saver("R, write.csv2", lambda t: r_matrix(t, row_names=True, separator=";")),
    Saver("MATLAB, writecell", lambda t: by_csv(padded(t, ""))),
    Saver("MATLAB, writetable", lambda t: by_csv([headings(t, "Var"), *padded(t, "")]), never),
    Saver("MATLAB, copied", lambda t: as_matlab(headings(t), padded(t, None))),
]

TITLES = [
    ["Loss of cooling"],
    ["Cooling system"],
    ["Minimal cut sets"],
    ["LOSS OF OFFSITE POWER"],
    ["Table S1"],
    ["Unit 2 (draft)"],
    ["Top event: no flow"],
    ["Schnittmengen der Anlage"],
    ["Study of the plant", "Revision of the model", "Printed 2024-05-01"],
    ["Appendix", "Feedwater train B"],
]
HEADERS = [
    ["left", "right"],
    ["Primary", "Backup"],
    ["first failure", "second failure"],
    ["part_a", "part_b"],
]
FOOTERS = [
    ["Rev B"],
    ["Cutoff 1e-12"],
    ["Total 9"],
    ["Checked by quality control"],
    ["End of the study", "Page 1 of 1"],
]


def random_frame(draws):
    """The rows above and below a list: a title, a header or a footer, or several of those."""
    parts = draws.choice(["t", "t", "h", "f", "th", "tf", "thf"])
    above = [[line] for line in draws.choice(TITLES)] if "t" in parts else []
    below = [[line] for line in draws.choice(FOOTERS)] if "f" in parts else []
    return above + [draws.choice(HEADERS)] * ("h" in parts), below


def typed(above, terms, below, sign):
    """The rows round the list are typed as prose, and the names are quoted where they must be."""
    lines = [sign.join(f'"{x}"' if " " in str(x) else str(x) for x in term) for term in terms]
    return "\n".join([*map(" ".join, above), *lines, *map(" ".join, below)]).encode()


def as_a_sheet_exports(rows):
    width = max(map(len, rows))
    return by_csv([row + [""] * (width - len(row)) for row in rows])


def as_python_prints(rows):
    return ("[" + "".join(f"{row!r},\n" for row in rows) + "]").encode()


# Each takes the rows above, the terms and the rows below, and puts each row on a line of its own.
OF_FRAMED_TERMS = {
    "typed": lambda a, t, b: typed(a, t, b, " "),
    "typed products": lambda a, t, b: typed(a, t, b, " & "),
    "csv": lambda a, t, b: by_csv(a + t + b),
    "csv, tabs": lambda a, t, b: by_csv(a + t + b, delimiter="\t"),
    "csv, from a sheet": lambda a, t, b: as_a_sheet_exports(a + t + b),
    "openpyxl": lambda a, t, b: by_openpyxl(a + t + b),
    "Python": lambda a, t, b: as_python_prints(a + t + b),
}


def rule_text(terms):
    products = [" and ".join(term) for term in terms]
    return " or ".join(f"({x})" if " " in x and len(terms) > 1 else x for x in products) or None


def rule_rows(table):
    return [[name, rule_text(terms)] for name, terms in table.items()]


def series(table, name=None):
    return pd.Series(dict(rule_rows(table)), name=name)


def sheet(table):
    rows = [[name, f"Step {i}", rule, -10.0] for i, (name, rule) in enumerate(rule_rows(table))]
    return [["Abbreviation", "Description", "GPR", "Lower bound"], *rows]


def frame(table):
    return pd.DataFrame(rule_rows(table), columns=["id", "gene_reaction_rule"])


OF_RULES = [
    Saver("csv", lambda t: by_csv(rule_rows(t))),
    Saver("csv, tabs", lambda t: by_csv(rule_rows(t), delimiter="\t")),
    Saver("csv, all quoted", lambda t: by_csv(sheet(t), quoting=csv.QUOTE_ALL)),
    Saver("csv, a sheet", lambda t: by_csv(sheet(t))),
    Saver("csv, headed Gene", lambda t: by_csv([["Reaction", "Gene"], *rule_rows(t)])),
    Saver("pandas", lambda t: by_pandas(frame(t))),
    Saver("pandas, no index", lambda t: by_pandas(frame(t), index=False)),
    Saver("pandas, ids as index", lambda t: by_pandas(frame(t).set_index("id"), sep="\t")),
    Saver("pandas, no headings", lambda t: by_pandas(pd.DataFrame(rule_rows(t)))),
    Saver("pandas, 0 and 1", lambda t: by_pandas(pd.DataFrame(rule_rows(t)), index=False), never),
    Saver("pandas, a Series", lambda t: by_pandas(series(t))),
    Saver("pandas, a named Series", lambda t: by_pandas(series(t, "GPR"))),
    Saver("pandas, nan for a gap", lambda t: by_pandas(frame(t), na_rep="nan")),
    Saver("pandas, openpyxl", lambda t: by_pandas_in_a_workbook(frame(t), "openpyxl")),
    Saver("pandas, XlsxWriter", lambda t: by_pandas_in_a_workbook(series(t), "xlsxwriter")),
    Saver("openpyxl", lambda t: by_openpyxl(sheet(t))),
    Saver("XlsxWriter", lambda t: by_xlsxwriter(sheet(t))),
    Saver("R", lambda t: as_r(["id", "gpr"], rule_rows(t), row_names=True)),
    Saver("R, no row names", lambda t: as_r(["id", "gpr"], rule_rows(t))),
    Saver("R, no headings", lambda t: as_r(["V1", "V2"], rule_rows(t), row_names=True)),
    Saver("MATLAB, writetable", lambda t: by_csv([["rxns", "grRules"], *rule_rows(t)])),
    Saver("MATLAB, Var1", lambda t: by_csv([["Var1", "Var2"], *rule_rows(t)]), never),
    Saver("MATLAB, copied", lambda t: as_matlab(["rxns", "grRules"], rule_rows(t))),
    Saver("MATLAB, copied bare", lambda t: as_matlab(None, rule_rows(t))),
]
