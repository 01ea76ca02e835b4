"""A conformance run as text, as JSON and as JUnit XML."""

import json
from xml.etree import ElementTree

from ..formula.notation import count_of, printable
from .judging import Judgement, Outcome
from .runner import Run

_LONGEST_LINE = 600


def failure_lines(judgement: Judgement) -> list[str]:
    record = judgement.record
    expected: dict[str, object] = {"partition": record.partition}
    if '"components"' in judgement.received:
        expected["components"] = record.components
    rows = [
        ("input", json.dumps({"terms": record.terms, "delta": record.delta})),
        ("expected", json.dumps(expected)),
        ("received", judgement.received or "nothing"),
        ("why", judgement.why),
        *(("stderr", line) for line in judgement.stderr.strip().splitlines()[-4:]),
    ]
    heading = f"{_in_words(judgement.outcome).upper()} {record.id} ({', '.join(record.tags)})"
    return [heading, *(f"  {label + ':':<9} {_shortened(text)}" for label, text in rows)]


def summary_lines(run: Run) -> list[str]:
    counts = ", ".join(f"{n:,} {_in_words(outcome)}" for outcome, n in run.counts.items())
    total = count_of(len(run.judgements), "case")
    return [*run.problems, f"{'PASS' if run.ok else 'FAIL'}: {total}: {counts}"]


def failure_as_json(judgement: Judgement) -> dict[str, object]:
    record = judgement.record
    return {
        "id": record.id,
        "outcome": judgement.outcome.value,
        "tags": record.tags,
        "terms": record.terms,
        "delta": record.delta,
        "expected": {"partition": record.partition, "components": record.components},
        "received": judgement.received,
        "why": judgement.why,
        "stderr": judgement.stderr,
    }


def as_json(run: Run) -> dict[str, object]:
    failures = [failure_as_json(judgement) for judgement in run.judgements if judgement.failed]
    counts = {outcome.value: n for outcome, n in run.counts.items()}
    return {"ok": run.ok, "counts": counts, "problems": run.problems, "failures": failures}


def as_junit(run: Run) -> str:
    """A wrong answer is a failure; a crash, a timeout or a malformed answer is an error."""
    suite = ElementTree.Element("testsuite", name="deltadnf conform")
    for j in run.judgements:
        family = printable(j.record.origin.family)
        case = ElementTree.SubElement(suite, "testcase", classname=family, name=j.record.id)
        if j.outcome is Outcome.SKIPPED:
            ElementTree.SubElement(case, "skipped")
        elif j.failed:
            tag = "failure" if j.outcome is Outcome.WRONG else "error"
            detail = ElementTree.SubElement(case, tag, type=j.outcome.value)
            detail.set("message", printable(_shortened(j.why)))
            detail.text = "\n".join(map(printable, failure_lines(j)))
    for problem in map(printable, run.problems):
        case = ElementTree.SubElement(suite, "testcase", classname="run", name=problem)
        ElementTree.SubElement(case, "failure", message=problem)
    suite.set("tests", str(len(suite)))
    for key, tag in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        suite.set(key, str(len(suite.findall(f"testcase/{tag}"))))
    root = ElementTree.Element("testsuites")
    root.append(suite)
    ElementTree.indent(root)
    declaration = '<?xml version="1.0" encoding="UTF-8"?>\n'
    return declaration + ElementTree.tostring(root, encoding="unicode") + "\n"


def _in_words(outcome: Outcome) -> str:
    return outcome.value.replace("_", " ")


def _shortened(text: str) -> str:
    if len(text) <= _LONGEST_LINE:
        return text
    return f"{text[:_LONGEST_LINE]}... ({len(text):,} characters; --json has all)"
