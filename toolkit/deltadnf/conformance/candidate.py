"""The program under test: one long-lived process, restarted whenever it misbehaves."""

import json
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from ..corpus.records import Record
from ..support.errors import InputError
from .judging import Judgement, Outcome, Rules, judged
from .process import Misbehaved, Process

_ANSWER_BYTES = 16 << 20  # that any answer may have before it counts as a flood
_ROOM_PER_COMPONENT = 4  # times the length of the request, allowed on top of that
_DEBUG_HINT = "standard output is for answers only, so send any other text to standard error"


@dataclass(frozen=True)
class Candidate:
    command: tuple[str, ...]
    timeout: float
    rules: Rules = field(default_factory=Rules)

    def __post_init__(self) -> None:
        if not self.timeout > 0:
            raise InputError(f"--timeout must be more than 0 seconds, not {self.timeout}")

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
        with_start = self._process is None
        if self._process is None:
            self._process = Process(self._candidate.command)
        process = self._process
        request = record.request().encode("ascii")
        most_bytes = _ANSWER_BYTES + _ROOM_PER_COMPONENT * len(request) * len(record.components)
        started = time.perf_counter()
        try:
            try:
                received = process.exchange(request, self._candidate.timeout, most_bytes)
            finally:
                seconds = time.perf_counter() - started
            judgement = judged(record, _answer(received, record), self._candidate.rules)
        except Misbehaved as fault:
            judgement = Judgement(record, fault.outcome, str(fault), fault.received, answered=False)
            self.stop(politely=False)  # its next line might belong to this case
        stderr = process.stderr if judgement.failed else ""
        return replace(judgement, stderr=stderr, seconds=seconds, with_start=with_start)

    def stop(self, politely: bool) -> None:
        process = self._process
        self._process = None
        if process is not None:
            process.stop(politely)


def _answer(received: bytes, record: Record) -> dict[str, object]:
    def malformed(why: str) -> Misbehaved:
        return Misbehaved(Outcome.MALFORMED, why, received)

    def without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
        # Parsers differ on which of two values counts, so neither is judged.
        for key, times in Counter(key for key, _ in pairs).items():
            if times > 1:
                raise malformed(f"the key {key!r} occurs twice")
        return dict(pairs)

    line, _, more = received.lstrip().partition(b"\n")
    try:
        answer = json.loads(line.decode("utf-8-sig"), object_pairs_hook=without_repeats)
    except (ValueError, RecursionError):
        answer = None
    if not isinstance(answer, dict):
        hint = "an answer must be on one line" if line.strip() == b"{" else _DEBUG_HINT
        raise malformed(f"the line is not a JSON object in UTF-8; {hint}")
    if answer.get("id") != record.id:
        hint = "" if "partition" in answer else f"; {_DEBUG_HINT}"
        raise malformed(f"the answer does not have the id {record.id!r}{hint}")
    if more.strip():
        raise malformed(f"it wrote more than one line for one case; {_DEBUG_HINT}")
    return answer
