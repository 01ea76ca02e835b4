"""A conformance run as JUnit XML."""

from xml.etree import ElementTree

from ..formula.notation import printable
from .judging import Judgement, Outcome
from .reports import failure_lines, shortened, summary_lines
from .runner import Run


def as_junit(run: Run) -> str:
    """A wrong answer is a failure; a crash, a timeout or a malformed answer is an error."""
    suite = ElementTree.Element("testsuite", name="deltadnf conform")
    for judgement in run.judgements:
        suite.append(_test_case(judgement))
    for problem in map(printable, run.problems):
        case = ElementTree.SubElement(suite, "testcase", classname="run", name=problem)
        ElementTree.SubElement(case, "failure", message=problem)
    suite.set("tests", str(len(suite)))
    for key, tag in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        suite.set(key, str(len(suite.findall(f"testcase/{tag}"))))
    suite.set("time", f"{run.tally.seconds:.6f}")
    ElementTree.SubElement(suite, "system-out").text = "\n".join(map(printable, summary_lines(run)))
    root = ElementTree.Element("testsuites")
    root.append(suite)
    ElementTree.indent(root)
    declaration = '<?xml version="1.0" encoding="UTF-8"?>\n'
    return declaration + ElementTree.tostring(root, encoding="unicode") + "\n"


def _test_case(judgement: Judgement) -> ElementTree.Element:
    record = judgement.record
    outcome = judgement.outcome
    family = printable(record.origin.family)
    case = ElementTree.Element("testcase", classname=family, name=record.id)
    case.set("time", f"{judgement.seconds:.6f}")
    if not judgement.judged:
        ElementTree.SubElement(case, "skipped", message=outcome.value)
    elif judgement.failed:
        tag = "failure" if outcome is Outcome.WRONG else "error"
        detail = ElementTree.SubElement(case, tag, type=outcome.value)
        detail.set("message", printable(shortened(judgement.why)))
        detail.text = "\n".join(map(printable, failure_lines(judgement)))
    return case
