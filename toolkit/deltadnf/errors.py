"""The exceptions of the toolkit."""


class InputError(ValueError):
    """The input or an argument cannot be used. The message says where and why."""


class VerificationError(RuntimeError):
    """The oracle refuted a result of deltadnf itself. That is a bug in deltadnf."""
