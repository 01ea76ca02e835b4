"""The `deltadnf` command, and what becomes of errors."""

import io
import signal
import sys

import click

from deltadnf_oracle import NotMonotone

from ..support import progress
from ..support.errors import InputError, VerificationError
from ..version import __version__
from . import census, conform, corpus, decompose, explore, serve, timings, verify
from .output import Status, tell


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="deltadnf", message="%(prog)s %(version)s")
def app() -> None:
    """Split a positive DNF into DNFs that share only the variables Δ, and prove the split finest.

    \b
    Examples:
      deltadnf decompose -e 'x & a | x & b | y & a | y & b'
      deltadnf suggest cutsets.txt
      deltadnf conform -- ./my-implementation

    \b
    Exit status: 0 done, 1 a claim or an implementation is wrong,
    2 bad input or usage, 3 undecided in the time allowed.
    """


for command in (
    decompose.decompose,
    verify.verify,
    corpus.corpus,
    conform.conform,
    conform.fuzz,
    timings.timings,
    serve.serve,
    explore.explain,
    explore.graph,
    explore.suggest,
    explore.factor,
    census.census,
):
    app.add_command(command)


def run(arguments: list[str]) -> int:
    """Run a command and return its exit status."""
    try:
        with progress.shown():
            return int(app.main(arguments, "deltadnf", standalone_mode=False))
    except click.UsageError as error:
        if isinstance(error, click.exceptions.NoArgsIsHelpError):
            error.show()
        else:
            path = error.ctx.command_path if error.ctx else "deltadnf"
            tell("error", f"{' '.join(error.format_message().split())} (see {path} --help)")
    except InputError as error:
        tell("error", str(error))
    except (VerificationError, NotMonotone) as error:
        tell("error", str(error))
        return Status.WRONG
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        tell("error", place + (error.strerror or str(error)))
    except MemoryError:
        tell("error", "out of memory; the engine needs a bit for each term and variable")
    except (click.Abort, KeyboardInterrupt):
        tell("stopped", "interrupted")
        return 128 + signal.SIGINT
    return Status.BAD_INPUT


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # As an exit, termination still removes half-written files and ends programs under test.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    sys.exit(run(sys.argv[1:]))
