"""The `deltadnf` command, and what becomes of errors."""

import signal
from collections.abc import Callable, Iterator, Mapping, MutableMapping
from functools import cache, wraps
from importlib import import_module
from time import monotonic
from typing import cast

import click

from deltadnf_oracle.fast.problem import NotMonotone

from ..support import deadline, progress
from ..support.errors import InputError, VerificationError, at
from ..support.flags import on_the_command_line
from ..version import __version__
from . import memory
from .help import COMMANDS, Group
from .output import Status, tell

# The command NAME is the function NAME in the module NAME of this package.
_NAMES = [name for names in COMMANDS.values() for name in names]


class _Commands(Mapping[str, click.Command]):
    """Each command is loaded when it is first asked for."""

    def __getitem__(self, name: str) -> click.Command:
        if name not in _NAMES:
            raise KeyError(name)
        return _loaded(name)

    def __iter__(self) -> Iterator[str]:
        return iter(_NAMES)

    def __len__(self) -> int:
        return len(_NAMES)


@cache
def _loaded(name: str) -> click.Command:
    """The command, with the flag --deadline, which every command has."""
    with memory.left_alone():
        command: click.Command = getattr(import_module(f".{name}", __package__), name)
    assert command.callback is not None
    command.callback = _with_deadline(command.callback)
    command.params.append(
        click.Option(
            ["--deadline", "seconds_in_all"],
            type=float,
            metavar="SECONDS",
            help="The time for the whole command, after which it stops with exit status 3.",
        )
    )
    return command


def _with_deadline(command: Callable[..., object]) -> Callable[..., object]:
    @wraps(command)
    def limited(seconds_in_all: float | None, **values: object) -> object:
        if seconds_in_all is None:
            return command(**values)
        started = click.get_current_context().obj  # `run` puts it there
        spent = monotonic() - started
        left = deadline.checked_seconds(seconds_in_all) - spent
        try:
            with deadline.enforced(), deadline.within(left):
                return command(**values)
        except (deadline.Passed, deadline.NothingInTime):
            tell("undecided", f"the deadline of {seconds_in_all:g} s has passed")
            return Status.UNDECIDED

    return limited


@click.group(
    cls=Group,
    commands=cast("MutableMapping[str, click.Command]", _Commands()),  # none is ever added
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, prog_name="deltadnf", message="%(prog)s %(version)s")
def app() -> None:
    """Split a positive DNF into DNFs that share only the variables Δ, and prove the split finest.

    \b
    Examples:
      deltadnf decompose -e 'x & a | x & b | y & a | y & b'
      deltadnf suggest cutsets.txt
      deltadnf conform -- ./my-implementation

    \b
    Exit status: 0 done, 1 a claim or an implementation is wrong, or two formulas differ,
    2 bad input or usage, 3 undecided in the time allowed.
    """


def run(arguments: list[str], started: float | None = None) -> int:
    """Run a command and return its exit status. A deadline counts from `started`, or from now."""
    started = monotonic() if started is None else started
    try:
        with progress.shown(), on_the_command_line():
            return int(app.main(arguments, "deltadnf", standalone_mode=False, obj=started))
    except click.UsageError as error:
        if isinstance(error, click.exceptions.NoArgsIsHelpError):
            error.show()
        else:
            path = error.ctx.command_path if error.ctx else "deltadnf"
            in_one_line = " ".join(error.format_message().split())
            tell("error", f"{in_one_line} (see {path} --help)")
    except InputError as error:
        tell("error", str(error))
    except (VerificationError, NotMonotone) as error:
        tell("error", str(error))
        return Status.WRONG
    except OSError as error:
        tell("error", at(error.filename) + (error.strerror or str(error)))
    except MemoryError:
        tell("error", "out of memory")
    except (click.Abort, KeyboardInterrupt):
        tell("stopped", "interrupted")
        return 128 + signal.SIGINT
    return Status.BAD_INPUT
