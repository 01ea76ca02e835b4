"""The exceptions of the toolkit."""


class InputError(ValueError):
    """The input or an argument cannot be used. The message says where and why."""


class VerificationError(RuntimeError):
    """The oracle refuted a result of deltadnf itself. That is a bug in deltadnf."""


def at_line(number: int, error: Exception) -> str:
    """The error's message with the line that it concerns, unless it starts with one already."""
    return str(error) if str(error).startswith("line ") else f"line {number}: {error}"
