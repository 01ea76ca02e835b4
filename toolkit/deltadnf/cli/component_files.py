"""`--write DIR --to FORMAT`: a file for each component."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import click

from deltadnf_oracle.verdicts import Undecided

from ..formats import Case
from ..formats.registry import TARGETS
from ..formula.case import changed
from ..formula.notation import count_of
from ..gate.checking import Checking
from ..results.decomposition import Decomposition
from ..support.errors import InputError
from ..support.files import refuse_overwriting
from ..support.folders import matching, replace_files
from . import options
from .inputs import Input
from .output import Status, tell, tell_notes

_SUFFIXES = "|".join(re.escape(target.suffix) for target in TARGETS.values())
# The names of the files that any run may have written.
_OURS = re.compile(rf"(row-[0-9]+-[A-Za-z0-9_]*-)?component-[0-9]+({_SUFFIXES})")
_LONGEST_ID = 40  # characters of a row's id that go into the name of a file


@dataclass
class ComponentFiles:
    """It collects the answers, and writes at the end. With no `folder`, it does nothing."""

    folder: Path | None
    to: str | None
    _answers: list[tuple[Case, Decomposition]] = field(default_factory=list)

    def check(self, source: Input) -> None:
        """Refuse, before any work is done, what could not be written."""
        if self.folder is None:
            if self.to:
                raise InputError("--to is the format for --write DIR, which is missing")
            return
        options.exclusive(write=self.folder, polynomial=source.options.polynomial)
        refuse_overwriting(source.files, matching(self.folder, _OURS))

    def add(self, case: Case, result: Decomposition) -> None:
        if self.folder is not None:
            self._answers.append((case, result))

    def write(self, status: Status, checking: Checking) -> Status:
        """Write the files, and give the status of the command, which was `status` until now."""
        if self.folder is None:
            return status
        if status is Status.BAD_INPUT:
            return self._nothing("not all of the input has an answer", status)
        # When a deadline ends `suggest`, the oracle may not have been asked about the split at all.
        if checking.wanted and not all(result.verified for _, result in self._answers):
            return self._nothing("an answer is not verified", Status.UNDECIDED)
        from ..answers.conversion import converted

        texts: dict[str, str] = {}
        notes: list[str] = []
        for name, to, component in self._components():
            try:
                result = converted([component], to, checking)
            except InputError as error:
                tell("error", f"{name}: {error}")
                return self._nothing("a component cannot be written", Status.BAD_INPUT)
            if isinstance(result, Undecided):
                tell("undecided", f"{name}: {result.reason}")
                return self._nothing("a file could not be checked", Status.UNDECIDED)
            texts[name] = result.text
            notes += (f"{name}: {note}" for note in result.notes)
        earlier = matching(self.folder, _OURS)
        replace_files(self.folder, earlier, texts)
        tell_notes(notes)
        stale = sum(path.name not in texts for path in earlier)
        if stale:
            tell("note", f"removed {count_of(stale, 'component file')} of an earlier run")
        if not checking.wanted:
            tell("note", "the components in these files are not verified, because of --no-verify")
        checked = "each was read back, and the oracle proved it equivalent to its component"
        tell("wrote", f"{count_of(len(texts), 'file')} in {self.folder}; {checked}")
        return status

    def _components(self) -> Iterator[tuple[str, str, Case]]:
        """For each component: the name of its file, the format, and the component as a case."""
        rows = len(self._answers)
        for row, (case, result) in enumerate(self._answers, 1):
            # The row's number keeps two files apart if their labels are equal, or differ in case.
            label = re.sub("[^A-Za-z0-9]", "_", case.id or "")[:_LONGEST_ID]
            stem = f"row-{_padded(row, rows)}-{label}-" if case.id or rows > 1 else ""
            to = self.to or ("mef" if case._formula.is_tree else "formula")
            judged = result._components
            parts = judged.formulas if case._formula.is_nested else result.components
            for number, part in enumerate(parts, 1):
                name = f"{stem}component-{_padded(number, len(parts))}{TARGETS[to].suffix}"
                alone = changed(case, terms=part, delta=(), id=None, by="and", _style=judged.style)
                yield name, to, alone

    def _nothing(self, why: str, status: Status) -> Status:
        """Say why nothing is written, and pass the `status` on."""
        assert self.folder is not None
        note = f"nothing was written to {self.folder}, since {why}"
        if matching(self.folder, _OURS):
            note += "; its files are those of an earlier run"
        tell("note", note)
        return status


def _padded(number: int, last: int) -> str:
    return str(number).zfill(len(str(last)))


flags = options.group(
    "files",
    ComponentFiles,
    folder=click.option(
        "--write", "folder", type=options.FOLDER, metavar="DIR",
        help="Write a file for each component there, in place of those of an earlier run.",
    ),
    to=click.option(
        "--to", type=options.TARGET, metavar="FORMAT",
        help=f"The format for --write: {', '.join(TARGETS)} [mef for a tree, else formula].",
    ),
)  # fmt: skip
