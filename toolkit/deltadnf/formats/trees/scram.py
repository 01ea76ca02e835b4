"""SCRAM's XML report, read as a stream: the products of a `sum-of-products`."""

import math
import re
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...formula.case import BadRow, Case, both_ways
from ...formula.terms import Names
from ...support.errors import InputError
from ..doubts import Doubt
from ..draft import Draft
from ..options import Options
from ..sources.xml_stream import Chunks, Unexpected, parse
from ..tops import as_rows

_FACTS = ("product-order", "cut-off", "basic-events", "ccf-groups", "warning")
_CONTEXT = ("initiating-event", "alignment", "phase")
_CHILDREN = {
    "sum-of-products": ("product",),
    "product": ("basic-event", "ccf-event", "not"),
    "not": ("basic-event", "ccf-event"),
    "ccf-event": ("basic-event",),
}
_MOST_EVENTS_WITH_A_BOUND = 30  # basic events n, for which 2ⁿ − 1 is offered as a limit


@dataclass
class _Result:
    """A `sum-of-products`. `context` tells it from others of that name."""

    name: str
    context: str
    declared: str | None
    warnings: list[tuple[int, str]]
    terms: list[Names] = field(default_factory=list)
    polarity: dict[str, bool] = field(default_factory=dict)
    used_both_ways: tuple[int, str] | None = None  # a line, and the name there


def read_report(chunks: Chunks, options: Options) -> list[Case | BadRow]:
    report = _Report(options)
    parse(chunks, report)
    if not report.results:
        raise InputError("the report has no sum-of-products")
    if len(report.chosen) != 1 and not options.every_top:
        results = enumerate(report.results)
        choices = ", ".join(f"{i} or {result.name!r}{result.context}" for i, result in results)
        raise InputError(
            "answer every result of the report with --all, or choose one with --select or "
            f"--output: {choices}"
        )
    options.notes.extend([*_truncations(report), *_warnings(report.warnings, options)])
    if options.every_top:
        return as_rows(_with_ids(report.results), lambda result: _case(result, options))
    (result,) = report.chosen
    if len(report.results) > 1:
        options.remarks.append(f"the result {result.name!r}{result.context}")
    return [_case(result, options)]


def _with_ids(results: list[_Result]) -> Iterator[tuple[str, _Result]]:
    """The id of a result is its name, with its context if another result has that name too."""
    times = Counter(result.name for result in results)
    for result in results:
        context = result.context if times[result.name] > 1 else ""
        yield result.name + context, result


def _case(result: _Result, options: Options) -> Case:
    notes = tuple(_warnings(result.warnings, options))
    if result.used_both_ways is None:
        return Case(result.terms, notes=notes)
    line, name = result.used_both_ways
    if options.must_be_unate:
        raise InputError(both_ways(name), place=f"line {line}")
    draft = Draft(options)

    def literal(name: str) -> int:
        return ~draft.variable(name[1:]) if name.startswith("~") else draft.variable(name)

    top = draft.any_of([draft.all_of(map(literal, term)) for term in result.terms])
    return Case(draft.nested(top), notes=notes)


def _warnings(warnings: list[tuple[int, str]], options: Options) -> Iterator[Doubt]:
    for line, warning in warnings:
        if warning.startswith("Unused "):  # a fact about the model, which no product depends on
            options.remarks.append(f"SCRAM warns {warning!r}")
        else:
            yield _doubt(line, f"SCRAM warns {warning!r}", "check the analysis")


def _doubt(line: int, problem: str, remedy: str) -> Doubt:
    return Doubt(f"line {line}", problem, remedy=remedy, confirmed_by=())


def _truncations(report: "_Report") -> Iterator[Doubt]:
    """SCRAM drops products in silence, and those that are left need not come near the limit."""
    longest = _longest_possible(report)
    if report.facts["product-order"]:
        line, limit = report.facts["product-order"][0]
        is_high_enough = longest is not None and _number(limit) >= longest
        if not is_high_enough:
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
        return (1 << events) - 1 if events <= _MOST_EVENTS_WITH_A_BOUND else None
    return events


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


class _Report:
    """The listener for a report. Products are kept only for the `chosen` results."""

    def __init__(self, options: Options) -> None:
        self.results: list[_Result] = []
        self.chosen: list[_Result] = []
        self.quantities: set[str] = set()
        self.facts: dict[str, list[tuple[int, str]]] = {tag: [] for tag in _FACTS}
        self.warnings = self.facts["warning"]
        self._line = 0
        self._text: list[str] = []
        self._wanted = None if options.output is None else str(options.output)
        self._takes_all = options.every_top
        self._path: list[str] = []
        self._reading = False
        self._product: list[str] = []
        self._group: list[str] = []

    def start(self, tag: str, attributes: dict[str, str], line: int) -> None:
        if not self._path and tag != "report":
            raise Unexpected(f"expected SCRAM's <report> of cut sets, not <{tag}>")
        parent = self._path[-1] if self._path else ""
        self._path.append(tag)
        self._line = line
        self._text = []
        if self._reading:
            if tag not in _CHILDREN.get(parent, ()):
                raise Unexpected(f"<{tag}> is not expected in <{parent}>")
            if tag == "basic-event":
                name = attributes.get("name")
                if not name:
                    raise Unexpected("a basic-event has no name")
                if parent == "ccf-event":
                    self._group.append(name)
                else:
                    self._literal(name)
        elif tag == "sum-of-products":
            self._start_result(attributes)
        elif tag in ("calculated-quantity", "calculation-method"):
            self.quantities.add(attributes.get("name", ""))
            self.warnings += self._warning(attributes)

    def _start_result(self, attributes: dict[str, str]) -> None:
        context = ", ".join(f"{key} {attributes[key]!r}" for key in _CONTEXT if key in attributes)
        name = attributes.get("name", "")
        result = _Result(
            name,
            context=f" ({context})" if context else "",
            declared=attributes.get("products"),
            warnings=self._warning(attributes),
        )
        if self._wanted in (None, name, str(len(self.results))):
            self.chosen.append(result)
            self._reading = self._takes_all or len(self.chosen) == 1
        self.results.append(result)

    def _warning(self, attributes: dict[str, str]) -> list[tuple[int, str]]:
        warning = attributes.get("warning", "").strip()
        return [(self._line, warning)] if warning else []

    def text(self, data: str) -> None:
        if self._path[-1] in _FACTS:
            self._text.append(data)

    def end(self, tag: str) -> None:
        self._path.pop()
        if tag in _FACTS:
            words = "".join(self._text).split()
            if words:
                self.facts[tag].append((self._line, " ".join(words)))
        if not self._reading:
            return
        if tag == "ccf-event":  # one variable, named as SCRAM names it
            self._literal("[" + " ".join(sorted(self._group)) + "]")
            self._group = []
        elif tag == "product":
            self.chosen[-1].terms.append(tuple(self._product))
            self._product = []
        elif tag == "sum-of-products":
            self._reading = False
            declared = self.chosen[-1].declared
            listed = len(self.chosen[-1].terms)
            if declared not in (None, str(listed)):
                raise Unexpected(f"the report declares {declared} products but lists {listed}")

    def _literal(self, name: str) -> None:
        result = self.chosen[-1]
        positive = "not" not in self._path
        if result.polarity.setdefault(name, positive) != positive:
            result.used_both_ways = result.used_both_ways or (self._line, name)
        self._product.append(sys.intern(name if positive else "~" + name))
