"""The public surface of the installed deltadnf, as plain data. Run it to record a release."""

import contextlib
import dataclasses
import enum
import importlib
import inspect
import io
import json
import sys
import tempfile
from pathlib import Path

import click

from deltadnf.cli.app import app, run

MODULES = (
    "deltadnf",
    "deltadnf.testing",
    "deltadnf.strategies",
    "deltadnf_reference",
    "deltadnf_reference.events",
    "deltadnf_oracle",
)
REQUIRED = "<required>"
WRONG_PROGRAM = ["--", sys.executable, "-c", "print(1)"]


def parameters(function):
    def default(value):
        if value is inspect.Parameter.empty:
            return REQUIRED
        return value.__name__ if callable(value) else repr(value)

    return [
        [p.name, p.kind.name, "{}" if p.kind is p.VAR_KEYWORD else default(p.default)]
        for p in inspect.signature(function).parameters.values()
        if not p.name.startswith("_")
    ]


def described(value):
    if inspect.isfunction(value):
        return {"parameters": parameters(value)}
    if isinstance(value, enum.EnumType):
        return {"attributes": {name: {} for name in value.__members__}}
    if not inspect.isclass(value):
        return {}
    found = {"bases": [base.__name__ for base in value.__mro__ if base.__name__[0] != "_"]}
    if dataclasses.is_dataclass(value):
        names = {*dir(value), *(field.name for field in dataclasses.fields(value))}
        found["parameters"] = parameters(value)
        found["attributes"] = {
            name: described(getattr(value, name, None)) for name in sorted(names) if name[0] != "_"
        }
    return found


def names():
    found = {}
    for module in map(importlib.import_module, MODULES):
        own = [x for x, v in vars(module).items() if inspect.getmodule(v) is module]
        for name in getattr(module, "__all__", own):
            found[f"{module.__name__}.{name}"] = described(getattr(module, name))
    return found


def flags():
    def shape(option):
        choices = list(option.type.choices) if isinstance(option.type, click.Choice) else []
        takes = "nothing" if getattr(option, "is_flag", False) else "a value"
        return {"takes": takes, "choices": choices, "required": option.required}

    return {
        name: {flag: shape(option) for option in command.params for flag in option.opts}
        for name, command in app.commands.items()
    }


def shape_of(value):
    """JSON with its values replaced by their types. A list stands for its first item."""
    if isinstance(value, dict):
        return {key: shape_of(item) for key, item in value.items()}
    if isinstance(value, list):
        return {"[]": shape_of(value[0])} if value else {}
    return type(value).__name__


def fields():
    def printed(*arguments):
        with contextlib.redirect_stdout(io.StringIO()) as out:
            status = run(list(arguments))
        return {"status": status, "json": shape_of(json.loads(out.getvalue()))}

    def verdict(partition, *more):
        Path("claim.json").write_text(json.dumps({"partition": partition}))
        return printed("verify", "-e", "x & a | x & b", "--claim", "claim.json", "--json", *more)

    inputs = {"terms": "x & a | x & b", "nested": "x & (a | b)", "row": "r1\tx and (a or b)"}
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        return {
            **{
                f"{command}, {kind}": printed(command, "--json", "-e", text)
                for command in ("decompose", "suggest", "explain", "graph", "factor")
                for kind, text in inputs.items()
            },
            **{
                f"{command}, by or": printed(command, "--json", "--by", "or", "-e", "a & b | c")
                for command in ("decompose", "suggest", "graph")
            },
            "verify, confirmed": verdict([["a", "b"], ["x"]]),
            "verify, not equivalent": verdict([["a"], ["b"], ["x"]]),
            "verify, not finest": verdict([["a", "b", "x"]]),
            "verify, malformed": verdict([["a"]]),
            "verify, undecided": verdict([["a", "b"], ["x"]], "--time-limit", "0"),
            "census": printed("census", "3", "--json", "--checkpoint", "census.json"),
            "conform": printed("conform", "--only", "tag:paper", "--json", *WRONG_PROGRAM),
            "fuzz": printed("fuzz", "--cases", "1", "--json", *WRONG_PROGRAM),
            "decompose, polynomial": printed(
                "decompose", "--json", "--polynomial", "-e", "a*b + a"
            ),
            "equivalent": printed("equivalent", "--json", "-e", "a & b", "-e", "a | b"),
            "equivalent, rows": printed(
                "equivalent", "--json", "-e", inputs["row"], "-e", "r1\tx and a"
            ),
            "equivalent, other variables": printed("equivalent", "--json", "-e", "a", "-e", "b"),
            "timings": printed(
                "timings",
                "--json",
                "--family",
                "terms",
                "--sizes",
                "2",
                "--count",
                "1",
                "--engine",
                "fast",
            ),
        }


if __name__ == "__main__":
    lines = (
        f"{json.dumps(f'{part.__name__}: {key}')}: {json.dumps(value, ensure_ascii=False)}"
        for part in (names, flags, fields)
        for key, value in part().items()
    )
    print("{\n" + ",\n".join(lines) + "\n}")
