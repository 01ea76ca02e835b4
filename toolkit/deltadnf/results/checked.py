"""What all results have in common: the oracle's verdict on them."""

from dataclasses import dataclass, field

from deltadnf_oracle.verdicts import Confirmed, Undecided


@dataclass(frozen=True, eq=False, kw_only=True)
class Checked:
    """A result and its `verdict`, which is None if the oracle was not asked.

    The verdict is about the input as it was read: in the format `read_as`, with the doubts `notes`.
    """

    verdict: Confirmed | Undecided | None = field(default=None, repr=False)
    read_as: str = field(default="terms", repr=False)
    notes: tuple[str, ...] = field(default=(), repr=False)

    @property
    def verified(self) -> bool:
        """True only if the oracle confirmed the result, as proofs_notes/oracle.md describes."""
        return isinstance(self.verdict, Confirmed)

    def _standing(self) -> dict[str, object]:
        """The fields that end every answer in JSON."""
        return {"verified": self.verified, "read_as": self.read_as, "notes": list(self.notes)}
