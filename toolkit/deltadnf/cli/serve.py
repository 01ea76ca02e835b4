"""`deltadnf serve`."""

import sys

import click

from deltadnf_oracle.verdicts import Undecided

from ..answers.decomposition import decompose
from ..formats.lists.json_cases import case_in_json, parse_json
from ..formula.case import changed
from ..gate.checking import Checking
from ..support import progress
from ..support.errors import InputError, at_line
from . import options
from .help import Command
from .output import Status, gravest, say_json, tell


@click.command(cls=Command)
@options.engine
@options.polynomial
@options.checking
def serve(engine: str, polynomial: bool, checking: Checking) -> Status:
    """Answer JSON cases line by line, as conform expects of a program.

    They come from standard input.
    A line that cannot be answered gets {"id": ..., "error": ...}, and the rest go on.

    \b
    Example:
      echo '{"id": 1, "terms": [["x", "a"], ["x", "b"]], "delta": []}' | deltadnf serve
    """
    progress.silence()
    statuses = set[Status]()
    for number, line in enumerate(sys.stdin.buffer, 1):
        if not line.strip():
            continue
        request: object = None
        answer: dict[str, object]
        try:
            request = parse_json(line.decode("utf-8-sig").rstrip(), number)
            case = changed(case_in_json(request, polynomial), read_as="json")
            result = decompose(case, engine=engine, polynomial=polynomial, **checking.keywords())
        except (InputError, UnicodeDecodeError) as error:
            answer = {"error": at_line(number, error)}
            tell("error", at_line(number, error))
            statuses.add(Status.BAD_INPUT)
        else:
            answer = result.to_json()
            statuses.add(Status.UNDECIDED if isinstance(result.verdict, Undecided) else Status.DONE)
        request_id = request.get("id") if isinstance(request, dict) else None
        say_json({"id": request_id} | answer)
    return gravest(statuses)
