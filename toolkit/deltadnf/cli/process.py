"""What a command may do only when the process is its own: signals, streams, and the way out."""

import io
import os
import signal
import sys
from importlib import import_module
from time import monotonic

from . import memory

_BLAS_THREADS = "OPENBLAS_NUM_THREADS"
_DELAY_OF_A_REPEATED_STOP = 0.01  # seconds until `_stop_again` sends the signal


class _Interruption:
    """The handler of Ctrl-C, which records that it was called.

    A module that is interrupted while it is imported may raise any other error in its place.
    """

    happened = False

    def __call__(self, *_: object) -> None:
        self.happened = True
        raise KeyboardInterrupt


def run_and_exit() -> None:
    started = monotonic()
    interruption = _Interruption()
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, interruption)
    # SIGTERM raises SystemExit, so half-written files are removed and programs under test ended.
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
    """Load NumPy without its threads for linear algebra, which use the processor while they wait.

    The variable is set only for the import, so that programs under test do not inherit it.
    """
    if _BLAS_THREADS not in os.environ:
        os.environ[_BLAS_THREADS] = "1"
        import_module("numpy")
        del os.environ[_BLAS_THREADS]


def _stop_again(lost: "sys.UnraisableHookArgs") -> None:
    """Send the signal again if Ctrl-C or the deadline struck in a finalizer, such as a solver's.

    Python drops any exception that is raised there, so the command would otherwise go on.
    """
    from threading import Timer

    from ..support.deadline import Passed

    if lost.exc_type in (KeyboardInterrupt, Passed):
        number = signal.SIGALRM if lost.exc_type is Passed else signal.SIGINT
        again = Timer(_DELAY_OF_A_REPEATED_STOP, os.kill, (os.getpid(), number))
        again.daemon = True
        again.start()
    else:
        sys.__unraisablehook__(lost)
