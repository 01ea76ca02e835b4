"""The fixed inputs, and the commands that are run on them."""

import json
from itertools import cycle

from .running import FOLDER, Command, Input

# With these limits, a small input goes the way of a large one.
SPARSE = {"formula.term_list.NARROW": 0, "engines.reference.QUICK": 0}
FOLDED = {
    "engines.preparation.LONG": 0,
    "formula.term_list._TERMS_FOR_A_GATE": 0.1,
    "engines.reference.QUICK": 0,
}
LARGE = {
    "engines.reference.QUICK": 0,
    "engines.search.TRIES": 0,
    "engines.circuits.clauses._PASSES_FOR_A_SAMPLE": 0,
    "engines.twins.LONGEST_WITNESS": 0,
    "engines.matrix.splits.CROSSOVERS": 0,
    "engines.matrix.splits.SMALL_PRODUCT": 0,
    "formula.subsets.DIRECT_PAIRS": 0,
    "formula.subsets.LEAF_ROWS": 2,
    "formula.subsets._FEW_POINTS": 0,
    "formula.subsets._ONE_BY_ONE": 0,
    "formula.thresholds._SMALL_DIAGRAM": 0,
    "formula.notation._LONGEST_REPEATED": 1,
    "layout.json_text.ITEMS": 2,
    "research.graph.known_graph.GUESSES": 0,
}


def _listed(terms, delta=""):
    """As JSON, whose reader gives lists that could be changed in place."""
    case = {"terms": terms} | ({"delta": delta.split(",")} if delta else {})
    meaning = " | ".join(" & ".join(map(json.dumps, term)) or "true" for term in terms)
    return Input(json.dumps(case), delta, meaning)


PAPER = Input("x & a & d1 | x & b & d1 & d2 | y & a & d1 & d2 | y & b & d2", "d1,d2")
REDUNDANT = Input("a*x + a*y + b*x + b*y + a*x*q")
PATH = Input("a & b | b & c | c & d | a & b & d", "b")
LISTS = [
    PAPER,
    REDUNDANT,
    PATH,
    Input("p | a & x | a & y | b & x | b & y | q & a | q & b", "p,q,x"),
    Input("k a b x\nk c x\nk a b y\nk c y\n", "", "k&a&b&x | k&c&x | k&a&b&y | k&c&y"),  # twins
    _listed([["e10", "e2", "p"], ["e2", "~n", "p"], ["e10", "~n", "p"], ["or", "p"]], "e2"),
    _listed([["x", "~x"], ["x", "a b"]]),
]

NESTED = Input("(p | a & b & (q | a)) & (p | 2 of (x, y, z))", "p")
NEGATED = Input("k & !(!a | n & !b) & (k | z)", "", 'k & a & ("~n" | b) & (k | z)')
GAME = Input(
    "[7; 5, 3, 2, 2, 0]", "1", "7 of (1 weight 5, 2 weight 3, 3 weight 2, 4 weight 2, 5 weight 0)"
)
TREE = Input(
    """<opsa-mef><define-fault-tree name="T">
    <define-gate name="t"><and><gate name="g"/><gate name="h"/></and></define-gate>
    <define-gate name="g"><or><basic-event name="a"/><basic-event name="b"/></or></define-gate>
    <define-gate name="h"><atleast min="2">
    <basic-event name="b"/><basic-event name="c"/><basic-event name="d"/></atleast></define-gate>
    </define-fault-tree><model-data>
    <define-basic-event name="a"><float value="0.1"/></define-basic-event>
    <define-basic-event name="b"><parameter name="rate"/></define-basic-event>
    <define-basic-event name="c"/><define-basic-event name="d"/>
    <define-parameter name="rate"><float value="0.2"/></define-parameter>
    </model-data></opsa-mef>""",
    "b",
    "(a | b) & 2 of (b, c, d)",
)
CIRCUITS = [
    NESTED,
    GAME,
    NEGATED,
    TREE,
    Input("(a | b & (c | a & q)) & (a | c | d)"),
    Input("(!p & q | p) & (r | s)", "r"),
    Input(
        "top = (g | x) & (g | y) & k\ng = a & (b | c)",
        "a",
        "(a & (b | c) | x) & (a & (b | c) | y) & k",
    ),
]

SUMS = [
    Input("p & a & b | p & c | p & q | c & d & q | e", "p,q"),
    Input("a & b | c & (d | ~n) | a & (b & z)", "", 'a & b | c & (d | "~n") | a & b & z'),
    Input("t = g | h & k\ng = 2 of (a, b, c)\nh = x | y", "k", "2 of (a, b, c) | (x | y) & k"),
]

TRUE, FALSE = Input("a & b | true"), Input("false & a & (b | c)")
POLYNOMIALS = [
    Input("a*x + a*y*z + b*x + b*y*z + x + y*z + q + q"),
    Input("k*a*b + k*b*c + k*a*c"),
    Input("a*b + a + 1"),
    Input("a + 1 + a"),
]


def _table(**rules):
    return Input("id,rule\n" + "".join(f"{k},{rule}\n" for k, rule in rules.items()), "", rules)


TABLE = _table(r1="a and (b or c)", r2="a or d", r3="(a and x) or (b and x)")
FORMATS = ["dnf", "formula", "json", "terms", "mef", "dimacs", "csv"]


def _about_formulas():
    # Text and JSON take turns, as do the formats, so that all meet with few commands.
    form, to = cycle(["", " --json"]), cycle(FORMATS)
    for given in [*LISTS, *CIRCUITS, TRUE]:
        for engine in ("reference", "fast", "circuit"):
            yield Command(f"decompose --engine {engine}", given)
            yield Command(f"decompose --engine {engine} --json", given)
        for verb in ("suggest", "suggest --largest-block", "graph", "factor", "explain"):
            yield Command(verb + next(form), given)
    for given in [*LISTS, *CIRCUITS]:
        for limits in (SPARSE, FOLDED, LARGE) if given in LISTS else (LARGE,):
            yield Command("decompose --json", given, limits)
        for verb in ("suggest", "graph", "factor"):
            yield Command(verb + next(form), given, LARGE)
        yield Command(f"decompose --write {FOLDER} --to {next(to)}", given)
    yield Command("decompose --engine circuit --json", FALSE)
    yield Command("suggest", PATH, FOLDED)
    yield Command("factor", PAPER, SPARSE)
    yield Command("suggest --deadline 600", PAPER)
    yield Command(f"suggest --write {FOLDER} --to formula", NESTED)


def _by_or():
    form, to = cycle(["", " --json"]), cycle(["formula", "mef", "json"])
    for given in [PATH, REDUNDANT, *SUMS, NESTED, GAME, TREE]:
        for engine in ("reference", "fast", "circuit"):
            yield Command(f"decompose --by or --engine {engine}{next(form)}", given)
        for verb in ("suggest", "suggest --largest-block", "graph"):
            yield Command(f"{verb} --by or{next(form)}", given)
    for given in SUMS:
        yield Command("decompose", given)
        yield Command(f"decompose --by or --write {FOLDER} --to {next(to)}", given)


def _about_polynomials():
    for given in POLYNOMIALS:
        for words in ("decompose --engine reference", "decompose --engine fast", "explain"):
            yield Command(f"{words} --polynomial", given)
            yield Command(f"{words} --polynomial --json", given)


def _about_tables():
    for verb in ("decompose", "suggest", "factor"):
        yield Command(verb, TABLE)
        yield Command(f"{verb} --json", TABLE)
    yield Command(f"decompose --write {FOLDER} --to dnf", TABLE)
    for to in ("dnf", "formula", "csv", "json"):
        yield Command(f"convert --to {to}", TABLE)
    yield Command("factor --to csv", TABLE)
    yield Command("factor --to formula", REDUNDANT)
    yield Command("factor --to mef", TREE)


def _conversions():
    for given in [PAPER, *LISTS[-2:], NESTED, NEGATED, GAME, TREE]:
        yield from (Command(f"convert --to {to}", given) for to in FORMATS)
    for given in (TRUE, FALSE):
        yield from (Command(f"convert --to {to}", given) for to in ("formula", "mef"))
    yield Command("convert --to formula", CIRCUITS[-1], LARGE)
    yield Command("convert --to mef", GAME, LARGE)


def _claims():
    """For each input a right claim comes first, and then wrong ones."""
    halves, parts = [["a", "b"], ["q"], ["x", "y"]], [[["a"], ["b"]], [[]], [["x"], ["y"]]]
    right = {"partition": halves, "components": parts, "formulas": ["a + b", "true", "x + y"]}
    yield REDUNDANT, right | {"inessential": ["q"], "decomposable": True}
    yield REDUNDANT, right | {"inessential": []}
    yield REDUNDANT, right | {"decomposable": False}
    yield REDUNDANT, right | {"formulas": ["a * b", "true", "x + y"]}
    yield REDUNDANT, right | {"components": [[["a"]], *parts[1:]]}
    yield REDUNDANT, {"partition": [["a", "b", "q"], ["x", "y"]]}
    yield PAPER, {"partition": [["a", "b"], ["x", "y"]]}
    yield PAPER, {"partition": [["a", "x"], ["b", "y"]]}
    yield PAPER, {"partition": [["a", "b", "d1", "d2", "x", "y"]]}
    blocks, texts = [["a"], ["b"], ["q"], ["x", "y", "z"]], ["p | a", "p | b", "true"]
    yield NESTED, {"partition": blocks, "formulas": [*texts, "p | 2 of (x, y, z)"]}
    yield NESTED, {"partition": blocks, "formulas": [*texts, "p | x & y | x & z"]}
    yield NESTED, {"partition": [["a", "b"], *blocks[2:]]}
    blocks, factors = [["a", "b"], ["x", "y", "z"]], [[[], ["a"], ["b"]], [["x"], ["y", "z"]]]
    right = {"partition": blocks, "components": factors, "formulas": ["a + b + 1", "x + y * z"]}
    yield POLYNOMIALS[0], right | {"inessential": ["q"]}
    yield POLYNOMIALS[0], right | {"inessential": []}
    yield POLYNOMIALS[0], right | {"decomposable": False}
    yield POLYNOMIALS[0], right | {"formulas": ["a + b", "x + y * z"]}
    yield POLYNOMIALS[0], right | {"components": [[["a"], ["b"], ["a", "b"]], factors[1]]}
    yield POLYNOMIALS[0], {"partition": [["a", "b", "x", "y", "z"]]}
    yield POLYNOMIALS[0], {"partition": [["a", "b"], ["x"], ["y", "z"]]}
    yield POLYNOMIALS[0], {"partition": [["a", "b"]]}


def _verifications():
    for (given, claim), form in zip(_claims(), cycle(["", " --json"])):
        words = f"verify --claim claim.json{form}" + " --polynomial" * (given in POLYNOMIALS)
        yield Command(words, given, files={"claim.json": json.dumps(claim)})
    given, blocks = Input("a & b | c & (d | e)"), [["a", "b"], ["c", "d", "e"]]
    for claim in (
        {"partition": blocks, "formulas": ["a & b", "c & (d | e)"]},
        {"partition": blocks, "components": [[["a"]], [["c", "d"], ["c", "e"]]]},
        {"partition": [["a"], ["b"], blocks[1]]},
    ):
        files = {"claim.json": json.dumps(claim)}
        yield Command("verify --by or --claim claim.json", given, files=files)


def _comparisons():
    rules = TABLE.rows
    pairs = [
        (Input("a & (b | c)"), Input("a & b | c & a")),
        (Input("a | b | c & d"), Input("a | b | c & e")),
        (Input("a & (b | c)"), Input("a & b")),
        (Input("a & ~b | c"), Input("~(~a | b) | c")),
        (Input("a & ~b | c"), Input("a & b | c")),
        (Input("a & (~b | c)"), Input("a & (~b | ~c)")),
        (Input("3 of (a weight 2, b, c)"), Input("2 of (a, b, c)")),
        (Input("3 of (a weight 2, b, c)"), Input("a & b & c")),
        (TABLE, _table(**dict(reversed(rules.items())) | {"r3": "x and (a or b)"})),
        (TABLE, _table(**rules | {"r2": "a and d"})),
        (TABLE, _table(r1=rules["r2"], r2=rules["r1"], r3=rules["r3"])),
        (TABLE, _table(**rules, r4="a or b")),
        (TABLE, _table(r1=rules["r1"], r2=rules["r2"])),
    ]
    for (first, second), form in zip(pairs, cycle(["", " --json"])):
        yield Command(f"equivalent{form}", first, other=second)


COMMANDS = [
    *_about_formulas(),
    *_by_or(),
    *_about_polynomials(),
    *_about_tables(),
    *_conversions(),
    *_verifications(),
    *_comparisons(),
]
