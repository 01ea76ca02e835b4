"""`deltadnf census`."""

import os
from pathlib import Path

import click

from ..research.census import counting
from ..research.census.monotone import MOST_VARIABLES
from . import options
from .help import Command
from .output import Status, say, say_json, tell


@click.command(cls=Command)
@click.argument("n", type=click.IntRange(1, MOST_VARIABLES))
@click.option(
    "--cross-check",
    is_flag=True,
    help="Compare the reference, the fast engine and the oracle on every class under every Δ.",
)
@click.option(
    "--checkpoint",
    type=options.KEPT_FILE,
    help="Where progress is kept until the run ends [in the user's cache folder].",
)
@options.jobs
@options.scheduler
@options.as_json
def census(
    n: int,
    cross_check: bool,
    checkpoint: Path | None,
    jobs: int,
    scheduler: str | None,
    as_json: bool,
) -> Status:
    """Count the monotone functions of N variables by their smallest Δ.

    After an interruption, the same command goes on where it stopped.

    \b
    Example:
      deltadnf census 5 --cross-check --jobs 2
    """
    checkpoint = checkpoint or _default_checkpoint(n, cross_check)
    if checkpoint and checkpoint.exists():
        tell("note", f"going on from {checkpoint}")
    found = counting.census(
        n, cross_check=cross_check, jobs=jobs, scheduler=scheduler, checkpoint=checkpoint
    )
    if as_json:
        say_json(found.to_json())
    else:
        say(*str(found).splitlines())
    return Status.DONE


def _default_checkpoint(n: int, cross_check: bool) -> Path | None:
    try:
        folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "deltadnf"
        folder.mkdir(parents=True, exist_ok=True)
    except (OSError, RuntimeError):
        tell("note", "there is no cache folder, so only --checkpoint would let this run resume")
        return None
    run = f"census-{n}-cross-check" if cross_check else f"census-{n}"
    earlier = sorted(folder.glob(f"{run}-[0-9]*.json"))  # release 0.1.0 put its version in the name
    return earlier[-1] if earlier else folder / f"{run}.json"
