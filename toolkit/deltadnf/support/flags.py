"""Messages are written with the flags of the command line. A Python caller is told the keywords."""

import re
import shlex
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

_SWITCHES = {"all", "allow-declined", "as-is", "full", "letters", "polynomial", "strict"}
_WITH_NUMBERS = {
    "id-column", "max-bytes", "max-depth", "max-gates", "max-terms", "output", "rule-column",
    "select", "sheet", "skip-lines",
}  # fmt: skip
_WITH_TEXT = {"and", "columns", "encoding", "format", "or", "scheduler", "separator", "to"}
_WITH_KEYWORDS = _SWITCHES | _WITH_NUMBERS | _WITH_TEXT
_RENAMED = {"and": "and_sign", "or": "or_sign"}

# What stands in quotes is the user's own. In a sentence, a value is a number or a format's name.
_FLAG_IN_A_SENTENCE = re.compile(
    r"""(?x) (?<!\w) (?: '(?:[^'\\]|\\.)*' | "[^"]*" )
    | (?<!\S) --(?P<to> format | to ) [ ] (?P<format> [a-z-]+ )
    | (?<!\S) --(?P<flag> [a-z-]+ ) (?: [ ] (?P<number> [0-9]+ ) )?"""
)

_commands_running = 0


@contextmanager
def on_the_command_line() -> Iterator[None]:
    """In this block, messages keep their flags."""
    global _commands_running
    _commands_running += 1
    try:
        yield
    finally:
        _commands_running -= 1


def for_the_caller(message: str) -> str:
    """The message as it is for a command, and with keywords in place of flags for Python.

    >>> for_the_caller("pass --format terms or --as-is; --max-terms raises the limit")
    "pass format='terms' or as_is=True; max_terms= raises the limit"
    """

    def reworded(match: re.Match[str]) -> str:
        flag = match["to"] or match["flag"]
        value = match["format"] or match["number"]
        return _as_keyword(flag, value) if flag in _WITH_KEYWORDS else match[0]

    return message if _commands_running else _FLAG_IN_A_SENTENCE.sub(reworded, message)


def as_typed(words: Sequence[str]) -> str:
    """Flags with their values, as the caller would type them: for a shell, or for Python."""
    if _commands_running:
        # A bare sign is quoted in any case, to part it from the sentence's own.
        return " ".join(f"'{x}'" if re.fullmatch(r"[^\w']", x) else shlex.quote(x) for x in words)
    rest = iter(words)
    keywords = []
    for word in rest:
        flag = word.removeprefix("--")
        value = None if flag in _SWITCHES else next(rest, None)
        keywords.append(_as_keyword(flag, value))
    return ", ".join(keywords)


def _as_keyword(flag: str, value: str | None) -> str:
    keyword = _RENAMED.get(flag, flag.replace("-", "_"))
    if flag in _SWITCHES:
        return f"{keyword}=True"
    if value is None:
        return f"{keyword}="
    is_number = flag in _WITH_NUMBERS and re.fullmatch("0|[1-9][0-9]*", value)
    return f"{keyword}={value if is_number else repr(value)}"
