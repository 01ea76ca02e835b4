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

MOST_STDERR = 64 << 20  # bytes for one case
_KEPT_STDERR = 2000  # bytes at each end
_CHUNK = 1 << 16
_POLL_SECONDS = 0.05
_SECONDS_TO_END = 0.5

HELD_BACK = (
    "the answer came only when its input was closed: "
    "read one line at a time, and flush standard output after each answer"
)


class Misbehaved(Exception):
    def __init__(self, outcome: Outcome, why: str, received: bytes) -> None:
        super().__init__(why)
        self.outcome = outcome
        self.received = received[:1000].decode("utf-8", "replace").strip()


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
        self._in, self._out, self._err = map(
            _unblocked, (self._child.stdin, self._child.stdout, self._child.stderr)
        )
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
        self._unsent, self._stderr = memoryview(bytes(self._unsent) + request), _Excerpt()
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
                    if not (chunk := os.read(self._err, _CHUNK)):
                        waiting.unregister(self._err)
                    self._stderr = self._stderr.plus(chunk)
                if self._out in ready:
                    if not (chunk := os.read(self._out, _CHUNK)):
                        waiting.unregister(self._out)
                    received += chunk
                    if b"\n" in chunk and received[: received.rindex(b"\n")].strip():
                        self._has_answered = True
                        return bytes(received)
                if len(received) > most_bytes or self._stderr.length > MOST_STDERR:
                    stream = "output" if len(received) > most_bytes else "error"
                    raise Misbehaved(Outcome.MALFORMED, f"it floods standard {stream}", b"")
                late = time.monotonic() > deadline
                if ended and (late or not ready):
                    what = "ended its line" if received.strip() else "answered"
                    why = f"it {self._ending()} before it {what}"
                    raise Misbehaved(Outcome.CRASHED, why, bytes(received))
                if late:
                    why = f"no answer in {timeout:g} s{self._cause_of_silence(bytes(received))}"
                    raise Misbehaved(Outcome.TIMED_OUT, why, bytes(received))

    def _cause_of_silence(self, received: bytes) -> str:
        """A guess, for which the program's input may be closed."""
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
            self._unsent = self._unsent[os.write(self._in, self._unsent[:_CHUNK]) :]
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
        """End the program and its children; `politely`, after a moment to see its input end."""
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


def _unblocked(pipe: IO[bytes] | None) -> int:
    assert pipe is not None
    os.set_blocking(pipe.fileno(), False)
    return pipe.fileno()
