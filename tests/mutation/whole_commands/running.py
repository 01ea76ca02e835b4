"""A command, and running it in this process, in the current folder."""

import io
import shutil
from contextlib import ExitStack, redirect_stderr, redirect_stdout
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from pathlib import Path

from .judging import Meaning

FOLDER = Path("parts")  # for --write

_meaning = cache(Meaning)


@dataclass(frozen=True)
class Input:
    """`meaning` is needed if the judge cannot read the `text`. A table has one for each id."""

    text: str
    delta: str = ""
    meaning: str | dict | None = None

    @property
    def rows(self):
        return self.meaning if isinstance(self.meaning, dict) else {None: self.meaning or self.text}


@dataclass(frozen=True)
class Output:
    status: int
    out: str
    err: str
    files: dict


@dataclass(frozen=True, eq=False)
class Command:
    """`limits` are constants of the toolkit that have other values while it runs."""

    words: str
    input: Input
    limits: dict = field(default_factory=dict)
    other: Input | None = None
    files: dict = field(default_factory=dict)

    @property
    def verb(self):
        return self.words.split()[0]

    @property
    def as_json(self):
        return "--json" in self.words

    @property
    def delta(self):
        """`convert` has no flag for it, and keeps that of a JSON case."""
        is_kept = self.verb == "convert" and '"delta"' in self.input.text
        is_taken = self.verb in ("decompose", "explain", "verify", "graph")
        return self.input.delta if is_kept or is_taken else ""

    @property
    def arguments(self):
        texts = [x for given in (self.input, self.other) if given for x in ("-e", given.text)]
        delta = ["--delta", self.delta] if self.delta and self.verb != "convert" else []
        return [*self.words.split(), *texts, *delta]

    @property
    def meanings(self):
        delta, polynomial = tuple(self.delta.split(",")), "--polynomial" in self.words
        by, rows = "or" if "--by or" in self.words else "and", self.input.rows
        return {label: _meaning(text, delta, polynomial, by) for label, text in rows.items()}

    def value_of(self, flag):
        return self.arguments[self.arguments.index(flag) + 1]

    def run(self):
        for name, text in self.files.items():
            Path(name).write_text(text, encoding="utf-8")
        shutil.rmtree(FOLDER, ignore_errors=True)
        with ExitStack() as stack:
            for name, value in self.limits.items():
                home, _, constant = name.rpartition(".")
                module = import_module(f"deltadnf.{home}")
                stack.callback(setattr, module, constant, getattr(module, constant))
                setattr(module, constant, value)
            out = stack.enter_context(redirect_stdout(io.StringIO()))
            err = stack.enter_context(redirect_stderr(io.StringIO()))
            status = import_module("deltadnf.cli.app").run(self.arguments)
        files = {path.name: path.read_text(encoding="utf-8") for path in FOLDER.glob("*")}
        return Output(status, out.getvalue(), err.getvalue(), files)
