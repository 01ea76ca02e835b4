"""The program under test: one long-lived process, restarted whenever it misbehaves."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from ..corpus.records import Record
from .judging import Judgement, Outcome, judged
from .process import Misbehaved, Process

_ANSWER_BYTES = 16 << 20  # and more for a large case


@dataclass(frozen=True)
class Candidate:
    command: tuple[str, ...]
    timeout: float
    exact_components: bool = False

    @contextmanager
    def running(self) -> Iterator["Running"]:
        running = Running(self)
        try:
            yield running
        finally:
            running.stop(politely=True)

    def alone(self, record: Record) -> Judgement:
        """The judgement on a process that has seen no other case."""
        with self.running() as running:
            return running.judge(record)


class Running:
    def __init__(self, candidate: Candidate) -> None:
        self._candidate = candidate
        self._process: Process | None = None

    def judge(self, record: Record) -> Judgement:
        process = self._process = self._process or Process(self._candidate.command)
        request, received = record.request().encode("ascii"), b""
        most_bytes = _ANSWER_BYTES + 4 * len(request) * len(record.components)
        try:
            received = process.exchange(request, self._candidate.timeout, most_bytes)
            judgement = judged(record, _answer(received, record), self._candidate.exact_components)
        except Misbehaved as fault:
            shown = received[:1000].decode("utf-8", "replace").strip()
            judgement = Judgement(record, fault.outcome, str(fault), shown)
        if judgement.outcome not in (Outcome.PASSED, Outcome.WRONG):
            self.stop(politely=False)
        return replace(judgement, stderr=process.stderr) if judgement.failed else judgement

    def stop(self, politely: bool) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.stop(politely)


def _answer(received: bytes, record: Record) -> dict[str, object]:
    line, _, more = received.lstrip().partition(b"\n")
    try:
        answer = json.loads(line.decode("utf-8-sig"))
    except (ValueError, RecursionError):
        answer = None
    if not isinstance(answer, dict):
        raise Misbehaved(Outcome.MALFORMED, "the line is not a JSON object in UTF-8")
    if answer.get("id") != record.id:
        raise Misbehaved(Outcome.MALFORMED, f"the answer does not have the id {record.id!r}")
    if more.strip():
        raise Misbehaved(Outcome.MALFORMED, "it wrote more than one line for one case")
    return answer
