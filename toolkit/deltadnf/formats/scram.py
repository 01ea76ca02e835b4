"""SCRAM's XML report, read as a stream: the products of one `sum-of-products`."""

import math
import re
import sys
from collections.abc import Iterator

from ..formula.case import Case, both_ways
from ..formula.terms import Names
from ..support.errors import InputError
from .doubts import Doubt
from .options import Options
from .xml_stream import Chunks, Unexpected, parse


def read_report(chunks: Chunks, options: Options) -> Case:
    report = _Report(None if options.output is None else str(options.output))
    parse(chunks, report)
    if not report.names:
        raise InputError("the report has no sum-of-products")
    if report.chosen != 1:
        choices = ", ".join(f"{i} or {name}" for i, name in enumerate(report.names))
        raise InputError(f"choose one of the report's results with --select or --output: {choices}")
    if len(report.names) > 1:
        options.remarks.append(f"the result {report.name}")
    options.notes.extend(_truncations(report))
    for line, warning in report.warnings:
        if warning.startswith("Unused "):  # a fact about the model, which no product depends on
            options.remarks.append(f"SCRAM warns {warning!r}")
        else:
            options.notes.append(_doubt(line, f"SCRAM warns {warning!r}", "check the analysis"))
    return Case(report.terms)


def _doubt(line: int, problem: str, remedy: str) -> Doubt:
    return Doubt(f"line {line}", problem, remedy=remedy, confirmed_by=())


def _truncations(report: "_Report") -> Iterator[Doubt]:
    """SCRAM drops products in silence, and those that are left need not come near the limit."""
    longest = _longest_possible(report)
    for line, limit in report.facts["product-order"][:1]:
        if longest is None or not _number(limit) >= longest:
            enough = "a limit that no product can pass" if longest is None else f"-l {longest}"
            yield _doubt(
                line,
                f"SCRAM leaves out products above its product-order limit of {limit}, "
                "so the list may be cut short",
                f"read the model itself, or run SCRAM with {enough}",
            )
    for line, cut_off in report.facts["cut-off"]:
        if _number(cut_off) != 0:
            yield _doubt(
                line,
                f"products below the cut-off probability of {cut_off} may be left out",
                "read the model itself, or run SCRAM with --cut-off 0",
            )
            break


def _longest_possible(report: "_Report") -> int | None:
    """A bound on the order of every product of the model, listed or not, if the report gives one.

    Common-cause events outnumber the basic events, but in a minimal cut set each of them fails a
    basic event that no other does. A prime implicant may also negate them all.
    """
    counts = [count for _, count in report.facts["basic-events"]]
    if len(counts) != 1 or not re.fullmatch("[0-9]{1,9}", counts[0]):
        return None
    events = int(counts[0])
    if report.facts["ccf-groups"] and "Minimal Cut Sets" not in report.quantities:
        return (1 << events) - 1 if events < 31 else None
    return events


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


def _described(attributes: dict[str, str]) -> str:
    """A result's name, with what tells it from others of that name."""
    context = [f"{key} {attributes[key]!r}" for key in _CONTEXT if key in attributes]
    return repr(attributes.get("name", "")) + (f" ({', '.join(context)})" if context else "")


class _Report:
    def __init__(self, wanted: str | None) -> None:
        self.names: list[str] = []
        self.terms: list[Names] = []
        self.chosen = 0
        self.name = ""  # of the chosen result
        self.quantities: set[str] = set()
        self.facts: dict[str, list[tuple[int, str]]] = {tag: [] for tag in _FACTS}
        self.warnings = self.facts["warning"]
        self._line = 0
        self._text: list[str] = []
        self._wanted = wanted
        self._path: list[str] = []
        self._reading = False
        self._declared: str | None = None
        self._product: list[str] = []
        self._group: list[str] = []
        self._polarity: dict[str, bool] = {}

    def start(self, tag: str, attributes: dict[str, str], line: int) -> None:
        if not self._path and tag != "report":
            raise Unexpected(f"expected SCRAM's <report> of cut sets, not <{tag}>")
        parent = self._path[-1] if self._path else ""
        self._path.append(tag)
        self._line, self._text = line, []
        if self._reading:
            if tag not in _CHILDREN.get(parent, ()):
                raise Unexpected(f"<{tag}> is not expected in <{parent}>")
            if tag == "basic-event":
                if not (name := attributes.get("name")):
                    raise Unexpected("a basic-event has no name")
                (self._group.append if parent == "ccf-event" else self._literal)(name)
        elif tag == "sum-of-products":
            name = attributes.get("name", "")
            if self._wanted in (None, name, str(len(self.names))):
                self.chosen += 1
                self._reading, self._declared = self.chosen == 1, attributes.get("products")
                self.name = _described(attributes)
                self._warn(attributes)
            self.names.append(_described(attributes))
        elif tag in ("calculated-quantity", "calculation-method"):
            self.quantities.add(attributes.get("name", ""))
            self._warn(attributes)

    def _warn(self, attributes: dict[str, str]) -> None:
        if warning := attributes.get("warning", "").strip():
            self.warnings.append((self._line, warning))

    def text(self, data: str) -> None:
        if self._path[-1] in _FACTS:
            self._text.append(data)

    def end(self, tag: str) -> None:
        self._path.pop()
        if tag in _FACTS and (text := " ".join("".join(self._text).split())):
            self.facts[tag].append((self._line, text))
        if not self._reading:
            return
        if tag == "ccf-event":  # one variable, named as SCRAM names it
            self._literal("[" + " ".join(sorted(self._group)) + "]")
            self._group = []
        elif tag == "product":
            self.terms.append(tuple(self._product))
            self._product = []
        elif tag == "sum-of-products":
            self._reading = False
            if self._declared not in (None, str(len(self.terms))):
                raise Unexpected(
                    f"the report declares {self._declared} products but lists {len(self.terms)}"
                )

    def _literal(self, name: str) -> None:
        positive = "not" not in self._path
        if self._polarity.setdefault(name, positive) != positive:
            raise Unexpected(both_ways(name))
        self._product.append(sys.intern(name if positive else "~" + name))


_FACTS = ("product-order", "cut-off", "basic-events", "ccf-groups", "warning")
_CONTEXT = ("initiating-event", "alignment", "phase")
_CHILDREN = {
    "sum-of-products": ("product",),
    "product": ("basic-event", "ccf-event", "not"),
    "not": ("basic-event", "ccf-event"),
    "ccf-event": ("basic-event",),
}
