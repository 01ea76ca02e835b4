"""SCRAM's XML report, read as a stream: the products of one `sum-of-products`."""

import sys

from ..formula.case import Case, both_ways
from ..formula.options import Options
from ..formula.terms import Names
from ..support.errors import InputError
from .xml_stream import Chunks, Unexpected, parse


def read_report(chunks: Chunks, options: Options) -> Case:
    report = _Report(None if options.output is None else str(options.output))
    parse(chunks, report)
    if not report.names:
        raise InputError("the report has no sum-of-products")
    if report.chosen != 1:
        choices = ", ".join(f"{i} or {name!r}" for i, name in enumerate(report.names))
        raise InputError(f"choose one of the report's results with --output: {choices}")
    if report.order_limit.strip() == str(max(map(len, report.terms), default=0)):
        options.notes.append(
            "some products are as long as SCRAM's product-order limit, so the list may be cut short"
        )
    return Case(report.terms)


class _Report:
    def __init__(self, wanted: str | None) -> None:
        self.names: list[str] = []
        self.terms: list[Names] = []
        self.chosen = 0
        self.order_limit = ""
        self._wanted = wanted
        self._path: list[str] = []
        self._reading = False
        self._declared: str | None = None
        self._product: list[str] = []
        self._group: list[str] = []
        self._polarity: dict[str, bool] = {}

    def start(self, tag: str, attributes: dict[str, str], _line: int) -> None:
        if not self._path and tag != "report":
            raise Unexpected(f"expected SCRAM's <report> of cut sets, not <{tag}>")
        parent = self._path[-1] if self._path else ""
        self._path.append(tag)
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
            self.names.append(name)

    def text(self, data: str) -> None:
        if self._path[-1] == "product-order":
            self.order_limit += data

    def end(self, tag: str) -> None:
        self._path.pop()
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


_CHILDREN = {
    "sum-of-products": ("product",),
    "product": ("basic-event", "ccf-event", "not"),
    "not": ("basic-event", "ccf-event"),
    "ccf-event": ("basic-event",),
}
