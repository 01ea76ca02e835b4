"""A program that is sent a line and must send one back, however it behaves. POSIX only."""

import os
import selectors
import signal
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import IO

from ..support.errors import InputError
from .judging import Outcome

MOST_STDERR = 64 << 20  # bytes for one case; more is a flood
_KEPT_STDERR = 2000  # bytes at each end, for the report
_KEPT_OUTPUT = 1000  # bytes at the start of a bad answer, for the report
_CHUNK = 1 << 16  # bytes in one read or write
_POLL_SECONDS = 0.05  # between two looks at whether the program has ended or is late
_SECONDS_TO_END = 0.5  # for a program to exit by itself once its input is closed

HELD_BACK = (
    "the answer came only when its input was closed: "
    "read one line at a time, and flush standard output after each answer"
)


class Misbehaved(Exception):
    def __init__(self, outcome: Outcome, why: str, received: bytes) -> None:
        super().__init__(why)
        self.outcome = outcome
        self.received = received[:_KEPT_OUTPUT].decode("utf-8", "replace").strip()


@dataclass(frozen=True)
class _Excerpt:
    """The start and the end of a stream. The cause of a crash may be at either."""

    start: bytes = b""
    end: bytes = b""
    length: int = 0

    def plus(self, chunk: bytes) -> "_Excerpt":
        room = _KEPT_STDERR - len(self.start)
        end = (self.end + chunk[room:])[-_KEPT_STDERR:]
        return _Excerpt(self.start + chunk[:room], end, self.length + len(chunk))

    def __str__(self) -> str:
        lost = self.length - len(self.start) - len(self.end)
        gap = f"\n[{lost:,} bytes left out]\n".encode() if lost else b""
        return (self.start + gap + self.end).decode("utf-8", "replace")


class Process:
    """One run of a command, in a process group of its own, so that its children can be ended."""

    def __init__(self, command: Sequence[str]) -> None:
        if os.name != "posix":
            raise InputError("testing a program needs Linux, macOS or WSL")
        pipe = subprocess.PIPE
        try:
            self._child = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0, start_new_session=True
            )
        except OSError as error:
            raise InputError(f"cannot run {command[0]!r}: {error.strerror}") from None
        self._in = _unblocked(self._child.stdin)
        self._out = _unblocked(self._child.stdout)
        self._err = _unblocked(self._child.stderr)
        self._unsent = memoryview(b"")
        self._stderr = _Excerpt()
        self._has_answered = False

    @property
    def stderr(self) -> str:
        """What the program wrote to standard error since the last request."""
        return str(self._stderr)

    def exchange(self, request: bytes, timeout: float, most_bytes: int) -> bytes:
        """Send a request and return all that has come back once a line is complete."""
        deadline = time.monotonic() + timeout
        self._unsent = memoryview(bytes(self._unsent) + request)
        self._stderr = _Excerpt()
        received = bytearray()
        with selectors.DefaultSelector() as waiting:
            waiting.register(self._in, selectors.EVENT_WRITE)
            waiting.register(self._out, selectors.EVENT_READ)
            waiting.register(self._err, selectors.EVENT_READ)
            while True:
                # A child of the program may keep the pipes open after the program has died.
                ended = self._child.poll() is not None
                ready = [key.fd for key, _ in waiting.select(0 if ended else _POLL_SECONDS)]
                if self._in in ready and not self._send():
                    waiting.unregister(self._in)
                if self._err in ready:
                    self._stderr = self._stderr.plus(_read(self._err, waiting))
                if self._out in ready:
                    chunk = _read(self._out, waiting)
                    received += chunk
                    if b"\n" in chunk and _has_a_whole_line(received):
                        self._has_answered = True
                        return bytes(received)
                if len(received) > most_bytes:
                    raise Misbehaved(Outcome.MALFORMED, "it floods standard output", b"")
                if self._stderr.length > MOST_STDERR:
                    raise Misbehaved(Outcome.MALFORMED, "it floods standard error", b"")
                late = time.monotonic() > deadline
                if ended and (late or not ready):
                    what = "ended its line" if received.strip() else "answered"
                    why = f"it {self._ending()} before it {what}"
                    raise Misbehaved(Outcome.CRASHED, why, bytes(received))
                if late:
                    why = f"no answer in {timeout:g} s{self._cause_of_silence(bytes(received))}"
                    raise Misbehaved(Outcome.TIMED_OUT, why, bytes(received))

    def _cause_of_silence(self, received: bytes) -> str:
        """A guess at why no answer came. To find out, this may close the program's input."""
        if received.strip():
            return "; what it wrote does not end with a newline"
        if self._has_answered:
            return ""
        assert self._child.stdin
        self._child.stdin.close()
        with suppress(subprocess.TimeoutExpired, BlockingIOError):
            self._child.wait(_SECONDS_TO_END)
            if os.read(self._out, _CHUNK).lstrip().startswith(b"{"):
                return f"; {HELD_BACK}"
        return " (does it flush its output after each line?)"

    def _send(self) -> bool:
        """Write some of the request. Returns whether there is more to write."""
        try:
            written = os.write(self._in, self._unsent[:_CHUNK])
            self._unsent = self._unsent[written:]
        except BlockingIOError:
            pass
        except BrokenPipeError:
            return False
        return bool(self._unsent)

    def _ending(self) -> str:
        status = self._child.returncode
        if status >= 0:
            return f"exited with status {status}"
        return f"was killed by signal {-status} ({signal.strsignal(-status)})"

    def stop(self, politely: bool) -> None:
        """Kill the program and its children. With `politely`, it first gets a moment to exit."""
        assert self._child.stdin and self._child.stdout and self._child.stderr
        try:
            self._child.stdin.close()
            if politely:
                with suppress(subprocess.TimeoutExpired):
                    self._child.wait(_SECONDS_TO_END)
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._child.pid, signal.SIGKILL)
            self._child.wait()
            self._child.stdout.close()
            self._child.stderr.close()


def _read(pipe: int, waiting: selectors.BaseSelector) -> bytes:
    """Read from a pipe that is ready. A pipe that has ended is no longer waited for."""
    chunk = os.read(pipe, _CHUNK)
    if not chunk:
        waiting.unregister(pipe)
    return chunk


def _has_a_whole_line(received: bytearray) -> bool:
    """Whether there is more than white space before the last newline, which must exist."""
    return bool(received[: received.rindex(b"\n")].strip())


def _unblocked(pipe: IO[bytes] | None) -> int:
    assert pipe is not None
    os.set_blocking(pipe.fileno(), False)
    return pipe.fileno()
