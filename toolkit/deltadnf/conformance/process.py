"""A program that is sent a line and must send one back, however it behaves. POSIX only."""

import os
import selectors
import signal
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import IO

from ..support.errors import InputError
from .judging import Outcome

MOST_STDERR = 64 << 20  # bytes for one case
_KEPT_STDERR = 2000
_CHUNK = 1 << 16
_POLL_SECONDS = 0.05
_SECONDS_TO_END = 0.5


class Misbehaved(Exception):
    def __init__(self, outcome: Outcome, why: str) -> None:
        super().__init__(why)
        self.outcome = outcome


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
        self._stderr = b""

    @property
    def stderr(self) -> str:
        """The end of what the program wrote to standard error since the last request."""
        return self._stderr.decode("utf-8", "replace")

    def exchange(self, request: bytes, timeout: float, most_bytes: int) -> bytes:
        """Send a request and return all that has come back once a line is complete."""
        deadline = time.monotonic() + timeout
        self._unsent, self._stderr = memoryview(bytes(self._unsent) + request), b""
        received, complaints = bytearray(), 0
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
                    complaints += len(chunk)
                    self._stderr = (self._stderr + chunk)[-_KEPT_STDERR:]
                if self._out in ready:
                    if not (chunk := os.read(self._out, _CHUNK)):
                        waiting.unregister(self._out)
                    received += chunk
                    if b"\n" in chunk and received[: received.rindex(b"\n")].strip():
                        return bytes(received)
                if len(received) > most_bytes or complaints > MOST_STDERR:
                    stream = "output" if len(received) > most_bytes else "error"
                    raise Misbehaved(Outcome.MALFORMED, f"it floods standard {stream}")
                late = time.monotonic() > deadline
                if ended and (late or not ready):
                    raise Misbehaved(Outcome.CRASHED, f"it {self._ending()} before it answered")
                if late:
                    raise Misbehaved(
                        Outcome.TIMED_OUT,
                        f"no answer in {timeout:g} s (does it flush its output after each line?)",
                    )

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
