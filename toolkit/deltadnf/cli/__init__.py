"""The command line. Nothing is loaded until Ctrl-C can be answered."""

__all__ = ["main"]


def main() -> None:
    try:
        from .process import run_and_exit

        run_and_exit()
    except KeyboardInterrupt:
        raise SystemExit(130) from None
