"""What a command may do only when the process is its own: signals, streams, and the way out."""

import io
import os
import signal
import sys
from importlib import import_module
from time import monotonic

from . import memory

_BLAS_THREADS = "OPENBLAS_NUM_THREADS"


class _Interruption:
    """Ctrl-C. Code that it strikes while being loaded may turn it into any other error."""

    happened = False

    def __call__(self, *_: object) -> None:
        self.happened = True
        raise KeyboardInterrupt


def run_and_exit() -> None:
    started, interruption = monotonic(), _Interruption()
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, interruption)
    # As an exit, termination still removes half-written files and ends programs under test.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    sys.unraisablehook = _stop_again
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    memory.own_the_process()
    try:
        with memory.left_alone():
            _load_numpy()
            from .app import run
        status = run(sys.argv[1:], started)
    except Exception:
        if not interruption.happened:
            raise
        status = 128 + signal.SIGINT
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        memory.abandon()
    sys.exit(status)


def _load_numpy() -> None:
    """Without the threads for linear algebra, which spin. Programs under test are not affected."""
    if _BLAS_THREADS not in os.environ:
        os.environ[_BLAS_THREADS] = "1"
        import_module("numpy")
        del os.environ[_BLAS_THREADS]


def _stop_again(lost: "sys.UnraisableHookArgs") -> None:
    """Python drops what is raised in a finalizer, such as a solver's. A stop must not be lost."""
    from threading import Timer

    from ..support.deadline import Passed

    if lost.exc_type in (KeyboardInterrupt, Passed):
        number = signal.SIGALRM if lost.exc_type is Passed else signal.SIGINT
        again = Timer(0.01, os.kill, (os.getpid(), number))
        again.daemon = True
        again.start()
    else:
        sys.__unraisablehook__(lost)
