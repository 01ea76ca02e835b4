"""What `conform` and `fuzz` share: the flags for the program under test, and how a run ends."""

import click

from ..conformance.candidate import Candidate
from ..conformance.judging import Rules
from ..conformance.stopping import INTERRUPTED
from . import options
from .output import Status

DEFAULT_TIMEOUT = 10.0  # seconds for a case


def _candidate(command: tuple[str, ...], timeout: float, **rules: bool) -> Candidate:
    return Candidate(command, timeout, Rules(**rules))


candidate_options = options.group(
    "candidate",
    _candidate,
    command=click.argument("command", nargs=-1, required=True),
    timeout=click.option(
        "--timeout",
        default=DEFAULT_TIMEOUT,
        metavar="SECONDS",
        help="The program's time for a case [10].",
    ),
    exact_components=click.option(
        "--exact-components",
        is_flag=True,
        help="Components must be sent, and be the reduced projections, not just equivalent.",
    ),
    allow_declined=click.option(
        "--allow-declined",
        is_flag=True,
        help='The answer {"id": ..., "declined": true} is counted apart, and is no failure.',
    ),
)


def status_of(ok: bool, stopped: str | None) -> Status:
    if stopped == INTERRUPTED:
        raise KeyboardInterrupt  # put off until the report was out
    return Status.DONE if ok else Status.WRONG
