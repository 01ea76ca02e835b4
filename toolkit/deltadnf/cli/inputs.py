"""The input of a command, and answering each case in it."""

import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from typing import TypeVar

from deltadnf_oracle.verdicts import Undecided

from ..formats import BadRow, Case, Options, read_stream, read_text
from ..formats.reading import notes_of, read_files
from ..formula.case import changed, not_by_or
from ..formula.circuit import Operator
from ..formula.delta import delta_in_each, names_for_delta
from ..formula.terms import Names
from ..layout.reading import opening_lines, reading_lines, under_id
from ..layout.screen import Screen
from ..results.checked import Checked
from ..results.decomposition import Decomposition
from ..support import deadline, progress
from ..support.errors import InputError, at, prefixed
from . import memory
from .delta_flag import given_delta
from .output import Status, gravest, say, say_json, tell, tell_notes
from .row_report import SPLITTING, RowReport

A = TypeVar("A", bound=Checked)


@dataclass(frozen=True)
class Input:
    files: tuple[str, ...]
    text: str | None
    options: Options

    @property
    def file(self) -> str | None:
        """The first FILE, if there is any."""
        return self.files[0] if self.files else None

    @property
    def place(self) -> str:
        """What a message about the input starts with. For several files, the reader adds that."""
        return f"{self.file}: " if len(self.files) == 1 and self.file != "-" else ""

    def cases(self, delta: Names | None = None, by: Operator | None = None) -> list[Case | BadRow]:
        """The cases, with the Δ of the values of --delta, and with `by`, in place of their own."""
        if delta and self.options.polynomial and given_delta(delta, set()):
            raise InputError(
                "the factors of a polynomial share no variable, so it takes no --delta"
            )
        cases: list[Case | BadRow] = []
        try:
            with prefixed(self.place), memory.left_alone():
                cases = self._read()
                memory.keep(cases)
        finally:
            notes = [self.place + note for note in notes_of(cases, self.options)]
            tell_notes(notes, rest="more doubts; --json has each row's")
        if by is not None:
            cases = _split_by(by, cases)
        return cases if delta is None else _under(delta, cases)

    def say_what_was_read(self, cases: Sequence[Case | BadRow], comment: str = "") -> None:
        """`comment` is what starts a comment in the output, if that is to be read by a program."""
        say(*(comment + line for line in opening_lines(cases)))

    def tell_what_was_read(self, cases: Sequence[Case | BadRow], place: str = "") -> None:
        """The same on standard error, for a command whose output is a file."""
        for line in reading_lines(cases):
            tell("read", place + line.strip())

    def only_case(self, delta: Names | None, why: str, by: Operator | None = None) -> Case:
        """The one case of the input. `why` names the command or flag that takes no more."""
        first, *others = self.cases(delta, by)
        if others:
            raise InputError(f"{self.place}{why} takes one formula, not {1 + len(others)}")
        if isinstance(first, BadRow):
            raise InputError(self.place + first.error)
        return first

    def _read(self) -> list[Case | BadRow]:
        if self.text is not None:
            if self.file is not None:
                raise InputError("give either a FILE or -e TEXT, not both")
            return read_text(self.text, self.options)
        if self.file is None and sys.stdin.isatty():
            raise InputError("no input: give a FILE, - for standard input, or -e TEXT")
        if "-" in self.files and len(self.files) > 1:
            raise InputError("standard input cannot be one of several files")
        if self.file is None or self.file == "-":
            if sys.stdin.isatty():
                progress.silence()
            return read_stream(sys.stdin.buffer, self.options)
        try:
            return read_files(self.files, self.options)
        except OSError as error:
            file = "" if self.place else at(error.filename)
            is_formula = any(sign in name for name in self.files for sign in "&|*+∧∨")
            hint = "; a formula follows -e" if is_formula else ""
            raise InputError(f"{file}{error.strerror}{hint}") from None

    def answer_each(
        self,
        delta: Names | None,
        solve: Callable[[Case], A],
        as_json: bool,
        single: str | None = None,
        comment: str = "",
        *,
        by: Operator | None,
        screen: Screen,
        is_yes: Callable[[A], bool],
        kinds: tuple[str, str] = SPLITTING,
        answers_late: bool = False,
        show: Callable[[A], Iterable[str]] | None = None,
    ) -> Status:
        """Print an answer for each case. A bad row is reported, and the others still run.

        `single` names what would not work with more than one case. The tally of a table counts
        a row under the first of the `kinds` if `is_yes` holds of its answer. With `answers_late`,
        `solve` keeps the deadline itself, and what it then gives is still written.
        `show` gives lines in place of an answer's own.
        """
        cases = self.cases(delta, by) if single is None else [self.only_case(delta, single, by)]
        if not as_json:
            self.say_what_was_read(cases, comment)
        elif len(cases) > 1:
            for remark in self.options.remarks:
                tell("read", self.place + remark)
        several = len(cases) > 1 or self.options.every_top
        table = RowReport(len(cases), screen, kinds, comment) if several and not as_json else None

        def text(case: Case, answer: A) -> Iterable[str]:
            return under_id(case, answer._lines(screen) if show is None else show(answer))

        def write(case: Case, answer: A) -> None:
            if as_json:
                id_field = {} if case.id is None else {"id": case.id}
                say_json(id_field | _fields(answer))
            elif table is None:
                say(*text(case, answer))
            else:
                table.show(lambda: text(case, answer))
                table.count(is_yes(answer), answer.verdict, doubted=bool(case.notes))

        def answer(case: Case | BadRow) -> Status:
            with deadline.held() if answers_late else nullcontext():
                return self._answer(case, solve, write, several)

        with nullcontext() if several else memory.left_alone():
            each = progress.counted(cases, len(cases), "rows") if several else cases
            # Unlike `map`, this does not take a stray StopIteration for the end of the rows.
            status = gravest([answer(case) for case in each])
        if table is not None:
            table.end()
        return status

    def _answer(
        self,
        case: Case | BadRow,
        solve: Callable[[Case], A],
        write: Callable[[Case, A], None],
        one_of_several: bool,
    ) -> Status:
        try:
            if isinstance(case, BadRow):
                raise InputError(case.error)
            answer = solve(case)
        except InputError as error:
            tell("error", self.place + at(case.id) + str(error))
            return Status.BAD_INPUT
        if not one_of_several:
            memory.keep(answer)
        progress.stage("writing")
        write(case, answer)
        if isinstance(answer.verdict, Undecided):
            tell("undecided", at(case.id) + answer.verdict.reason)
            return Status.UNDECIDED
        return Status.DONE


def _fields(answer: Checked) -> dict[str, object]:
    """The answer for `say_json`. A subclass of `Decomposition` has a `to_json` of its own."""
    return answer._to_write() if type(answer) is Decomposition else answer.to_json()


def _split_by(by: Operator, cases: list[Case | BadRow]) -> list[Case | BadRow]:
    """The cases with `by` as their operator. Each that asked for OR and gets AND has a note."""
    if by == "and":
        by_or = [case for case in cases if isinstance(case, Case) and case.by != by]
        tell_notes([not_by_or(case) for case in by_or], rest="more rows say so")
    return [
        changed(case, by=by) if isinstance(case, Case) and case.by != by else case for case in cases
    ]


def _under(values: Names, cases: list[Case | BadRow]) -> list[Case | BadRow]:
    """The cases with the Δ that the values of --delta give."""
    good = [case for case in cases if isinstance(case, Case)]
    if not good:
        return cases
    formulas = [case._formula for case in good]
    deltas = delta_in_each(formulas, given_delta(values, names_for_delta(formulas)))
    overrides_their_own = any(
        case.delta and set(case.delta) != set(delta)
        for case, delta in zip(good, deltas, strict=True)
    )
    if overrides_their_own:
        tell("note", "--delta takes the place of the Δ in the input")
    each = iter(deltas)
    return [case if isinstance(case, BadRow) else changed(case, delta=next(each)) for case in cases]
