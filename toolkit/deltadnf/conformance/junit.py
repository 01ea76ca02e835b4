"""A conformance run as JUnit XML."""

from xml.etree import ElementTree

from ..formula.notation import printable
from .judging import Outcome
from .reports import failure_lines, shortened, summary_lines
from .runner import Run


def as_junit(run: Run) -> str:
    """A wrong answer is a failure; a crash, a timeout or a malformed answer is an error."""
    suite = ElementTree.Element("testsuite", name="deltadnf conform")
    for j in run.judgements:
        family = printable(j.record.origin.family)
        case = ElementTree.SubElement(suite, "testcase", classname=family, name=j.record.id)
        case.set("time", f"{j.seconds:.6f}")
        if not j.judged:
            ElementTree.SubElement(case, "skipped", message=j.outcome.value)
        elif j.failed:
            tag = "failure" if j.outcome is Outcome.WRONG else "error"
            detail = ElementTree.SubElement(case, tag, type=j.outcome.value)
            detail.set("message", printable(shortened(j.why)))
            detail.text = "\n".join(map(printable, failure_lines(j)))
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
