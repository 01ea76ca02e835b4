"""What would mean something else in Coq is refused, by the translator or else by Coq's types."""

import subprocess
import sys
from textwrap import dedent, indent

import pytest
from in_coq import coqc
from proofs_notes.translator.definitions import translate
from proofs_notes.translator.package import Refusal

from places import ROOT

IMPORTS = """\
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
Names = frozenset[str]
def keep(names: Names) -> Names:
    return names
"""


def function(body):
    """A module whose function has this body. A line that should be refused ends with `# here`."""
    heading = "def f(s: Names, x: str, once: Iterable[str]) -> Names:\n"
    return IMPORTS + heading + indent(body, "    ")


def dataclass(members):
    return IMPORTS + "@dataclass(frozen=True)\nclass C:\n    x: str\n" + indent(members, "    ")


def package(folder, source, **modules):
    for name, text in {"__init__": source, **modules}.items():
        (folder / f"{name}.py").write_text(dedent(text), encoding="utf-8")
    return folder


OWNERSHIP = [
    ("a = set(s)\nb = a  # here\na.add(x)\nreturn frozenset(b)", "second name"),
    ("a = set(s)\nb = (a,)  # here\na.add(x)\nreturn s", "second name"),
    ("a = set(s)\nb = []\nb.append(a)  # here\na.add(x)\nreturn s", "second name"),
    ("a = set(s)\nb = {y: a for y in s}  # here\na.add(x)\nreturn s", "second name"),
    ("a = set(s)\nb = a  # here\nb.add(x)\nreturn frozenset(a)", "made here"),
    ("a = set(s)\nfor b in (a,):  # here\n    b.add(x)\nreturn s", "made here"),
    ("a = set(s)\nfor y in a:  # here\n    a.remove(y)\nreturn s", "what it runs over"),
    ("for y in enumerate(z for z in s if z != x):  # here\n    x = x\nreturn s", "generator"),
    ("a = (y for y in s)  # here\nreturn frozenset(a) | frozenset(a)", "at once"),
    ("a = enumerate(s)  # here\nreturn s", "at once"),
    ("a = {y: y for y in s}\nb = a.values()  # here\nreturn s", "at once"),
    ("a = tuple((z for z in s if z != y) for y in s)  # here\nreturn s", "at once"),
    ("a = frozenset(once)\nreturn frozenset(once)  # here", "only once"),
    ("a = once  # here\nreturn s", "only once"),
    ("for y in s:\n    s = frozenset(once)  # here\nreturn s", "only once"),
    ("while True:\n    return frozenset(once)  # here", "only once"),
    ("return frozenset(z for y in s for z in once)  # here", "only once"),
]
SCOPES = [
    ("for y in s:\n    z = y\nreturn s - {z}  # here", "surely has a value"),
    ("for y in s:\n    x = y\nreturn s - {y}  # here", "surely has a value"),
    ("if s:\n    z = x\nreturn s - {z}  # here", "surely has a value"),
    ("a = frozenset(s)  # here\nfrozenset = keep\nreturn a", "surely has a value"),
    ("for x in s:  # here\n    s = s\nreturn s", "must be new"),
    ("return keep  # here", "neither a variable nor a constant"),
    ("return f(s, x, s)", "recursion"),
    ("return s\nyield x  # here", "never reached"),
]
CONSTRUCTS = [
    ("for y in s:\n    return s  # here\nreturn s", "statement"),
    ("for y in s:\n    break  # here\nreturn s", "statement"),
    ("for y in s:  # here\n    x = y\nelse:\n    x = x\nreturn s", "statement"),
    ("while s:  # here\n    s = s - {x}\nreturn s", "statement"),
    ("s |= {x}  # here\nreturn s", "statement"),
    ("a = b = set(s)  # here\nreturn s", "statement"),
    ("try:  # here\n    return s\nexcept KeyError:\n    return s", "statement"),
    ("raise KeyError('x')  # here", "statement"),
    ("return s or s  # here", "expression"),
    ("return s - {'x'}  # here", "expression"),
    ("return s if (y := s) else s  # here", "expression"),
    ("return s if 1 <= len(s) <= 2 else s  # here", "expression"),
    ("return s if len(s) == True else s  # here", "expression"),
    ("return frozenset(tuple(s)[-1:])  # here", "expression"),
    ("return frozenset(tuple(s)[::2])  # here", "expression"),
    ("return frozenset(reversed(s))  # here", "call"),
    ("return frozenset(sorted(s, reverse=1))  # here", "call"),
    ("return frozenset(pairwise(s))  # here", "call"),
    ("return s.copy()  # here", "method is outside"),
    ("return keep()  # here", "missing"),
    ("return keep(s, s)  # here", "too many"),
    ("return keep(s, names=s)  # here", "keyword"),
]
DEFINITIONS = [
    ("import os  # here", "statement"),
    ("from os import getenv  # here", "import"),
    ("from itertools import pairwise as enumerate  # here", "rename"),
    ("from .__init__ import C  # here", "each class twice"),
    ("def f(:  # here", "syntax"),
    (IMPORTS + "def keep(s: Names) -> Names:  # here\n    return s", "twice"),
    (IMPORTS + "keep.__code__ = keep.__code__  # here", "statement"),
    (IMPORTS + "def __getattr__(s: str) -> str:  # here\n    return s", "meaning of its own"),
    (IMPORTS + "@keep\ndef f(s: Names) -> Names:  # here\n    return s", "decorator"),
    (IMPORTS + "def f(*s: Names) -> Names:  # here\n    return s", "plain parameters"),
    (IMPORTS + "def f(s) -> Names:  # here\n    return s", "type is missing"),
    (IMPORTS + "def f(s: set[str]) -> Names:  # here\n    return s", "type"),
    (IMPORTS + "def f(s: Names) -> Iterable[str]:  # here\n    return s", "type"),
    (IMPORTS + "def f(s: Names = frozenset()) -> Names:  # here\n    return s", "default"),
    (IMPORTS + "def f(s: Names, x: str) -> None:  # here\n    s.add(x)", "parameter"),
    (IMPORTS + "A = set()\ndef f(x: str) -> None:\n    A.add(x)  # here", "surely has a value"),
    (IMPORTS + "@dataclass\nclass C:  # here\n    x: str", "frozen"),
    (IMPORTS + "@dataclass(frozen=True, eq=False)\nclass C:  # here\n    x: str", "frozen"),
    (dataclass("def __eq__(self, x: str) -> bool:  # here\n    return x == x"), "member"),
    (dataclass("def y(self) -> None:  # here\n    __a = 0\n    _C__a = 1"), "rename"),
    (dataclass("y: int = 0  # here"), "member"),
    (dataclass("def x(self) -> int:  # here\n    return 0"), "twice"),
    (dataclass("@keep  # here\ndef y(self) -> int:\n    return 0"), "decorator"),
]
BUILT_IN_NAMES = [
    ("A = dict()\ndef dict() -> int:  # here\n    return 0", "dict a meaning of its own"),
    ("def f() -> int:\n    return len(())\nA = f()\nlen = f()  # here", "len a meaning"),
    ("A = tuple(())\nfrom .other import tuple  # here", "tuple a meaning"),
    ("int = str  # here", "int a meaning"),
    (IMPORTS + "@dataclass(frozen=True)\nclass ValueError:  # here\n    x: str", "a meaning"),
    (dataclass("def min(self) -> int:  # here\n    return 0"), "twice"),
    (dataclass("def property(self) -> int:  # here\n    return 0"), "twice"),
    (dataclass("def frozenset(self) -> int:  # here\n    return 0"), "twice"),
    (dataclass("def keep(self) -> int:  # here\n    return 0"), "twice"),
]


def method_call(parameters, arguments):
    """A module that defines a method with these parameters, and calls it with these arguments."""
    caller = "def f(c: C, x: str, pair: tuple[str, str], none: None) -> int:\n"
    method = dataclass(f"def m(self, {parameters}) -> int:\n    return 0\n")
    return f"{method}{caller}    return c.m({arguments})  # here"


WRONG_NUMBERS_OF_ARGUMENTS = [
    dataclass("def __post_init__(self, unused: None) -> None:  # here\n    keep(frozenset())"),
    dataclass("def __mul__(self) -> int:  # here\n    return 0"),
    dataclass("def __mul__(self, a: str, b: str) -> int:  # here\n    return 0"),
    method_call("a: None", ""),
    method_call("", "none"),
    method_call("a: str, b: str", "pair"),
    method_call("a: tuple[str, str]", "x, x"),
    method_call("a: str, b: str, c: str", "pair, x"),
    method_call("a: tuple[str, str], b: str", "x, x, x"),
    # The call fits the method of another class.
    method_call("a: None", "") + "\n@dataclass(frozen=True)\nclass D:\n    def m(self) -> int:\n"
    "        return 0",
    IMPORTS + "def f(s: Names, none: None) -> Names:\n    d = {y: y for y in s}\n"
    "    return frozenset(d.values(none))  # here",
]


@pytest.mark.parametrize(
    ("source", "reason"),
    [(function(body), reason) for body, reason in OWNERSHIP + SCOPES + CONSTRUCTS]
    + DEFINITIONS
    + BUILT_IN_NAMES
    + [(source, "more or fewer arguments") for source in WRONG_NUMBERS_OF_ARGUMENTS],
    ids=lambda text: text.splitlines()[-1].strip(),
)
def test_the_translator_refuses_with_the_line(tmp_path, source, reason):
    marker = "# here" if "# here" in source else "def f("  # recursion is blamed on the function
    line = source[: source.index(marker)].count("\n") + 1
    with pytest.raises(Refusal, match=rf"__init__\.py:{line}: [^:]*{reason}"):
        translate(package(tmp_path, source))


def test_a_package_hides_no_module(tmp_path):
    other = "def inner(x: str) -> str:\n    return x"
    with pytest.raises(Refusal, match="inner hides a module"):
        translate(package(tmp_path, "from .other import inner", other=other, inner=""))
    (tmp_path / "other").mkdir()
    package(tmp_path / "other", "")
    with pytest.raises(Refusal, match="not a module directly in the package"):
        translate(package(tmp_path, ""))


@pytest.mark.parametrize("name", ["frozenset", "__getattr__"])
def test_a_module_hides_no_name_of_pythons(tmp_path, name):
    with pytest.raises(Refusal, match=rf"{name}\.py:1: .* a meaning of its own"):
        translate(package(tmp_path, "", **{name: ""}))


def test_a_name_is_followed_to_its_definition(tmp_path):
    source = "from .other import Counter\ndef f(x: str) -> str:\n    return Counter(x)"
    coq = translate(package(tmp_path, source, other="def Counter(x: str) -> str:\n    return x"))
    assert "other'Counter x'" in coq and "Notation Counter := other'Counter" in coq
    assert "py_Counter" not in coq


@pytest.mark.parametrize(
    ("parameters", "arguments"),
    [("", ""), ("a: None", "none"), ("a: tuple[str, str]", "pair"), ("a: str, b: str", "x, x")],
)
def test_a_method_takes_the_right_number_of_arguments(tmp_path, parameters, arguments):
    ran = coqc(tmp_path, translate(package(tmp_path, method_call(parameters, arguments))))
    assert ran.returncode == 0, ran.stderr


def test_the_command_reports_a_refusal(tmp_path):
    command = [sys.executable, "-m", "proofs_notes.translator", package(tmp_path, "\nimport os")]
    ran = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    assert (ran.returncode, ran.stdout) == (1, "")
    assert ran.stderr.endswith("__init__.py:2: this statement is outside the subset: import os\n")


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        # A TypeError in Python.
        ("a = frozenset({{x}})", "a = frozenset({frozenset({x})})"),
        ("a = frozenset({{x} | s})", "a = frozenset({s | {x}})"),
        ("a = Counter(sorted(s) for y in s)", "a = Counter(tuple(sorted(s)) for y in s)"),
        ("a = s | (x,)", "a = s.union((x,))"),
        ("a = len(y for y in s)", "a = len(frozenset(y for y in s))"),
        # Python compares these, but not as the model would.
        ("a = sorted((s, s))", "a = sorted((s, s), key=sorted)"),
        ("a = sorted(s) == tuple(s)", "a = tuple(sorted(s)) == tuple(s)"),
        # Python would copy the counts, where the model would count each key once.
        ("a = Counter(Counter(y for y in s))", "a = Counter(z for z in Counter(y for y in s))"),
        # The callee could keep what is changed later, or an iterator.
        ("a = set(s)\nb = keep(a)\na.add(x)", "a = set(s)\nb = keep(frozenset(a))\na.add(x)"),
        ("a = keep(once)", "a = keep(frozenset(once))"),
    ],
)
def test_coq_refuses_what_has_the_wrong_type(tmp_path, wrong, right):
    def compiles(body):
        translation = translate(package(tmp_path, function(f"{body}\nreturn s")))
        return coqc(tmp_path, translation).returncode == 0

    assert compiles(right) and not compiles(wrong)
