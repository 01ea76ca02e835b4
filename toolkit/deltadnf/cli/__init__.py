"""The command line. Nothing is loaded until Ctrl-C can be answered."""

__all__ = ["main"]

_INTERRUPTED = 130  # the exit status after Ctrl-C, which is 128 + SIGINT


def main() -> None:
    try:
        from .process import run_and_exit

        run_and_exit()
    except KeyboardInterrupt:
        raise SystemExit(_INTERRUPTED) from None
