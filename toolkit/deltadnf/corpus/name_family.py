"""The family of awkward names: those that a careless program confuses or mangles."""

from collections.abc import Iterator

from ..support.seeded import SeededRandom
from .family import Specimen, family, letters, renamed

_LONG = "n" * 300  # characters, so that names which are cut at 255 bytes become equal

# Within a group, names are equal under some careless comparison, or hard to carry through.
GROUPS = {
    "case": ["ab", "Ab", "aB", "AB", "ß", "ss"],
    "numbers": ["1", "01", "1.0", "10", "0", "-1"],
    "prefixes": ["a", "aa", "aaa", "ab", "b", "ba"],
    "long": [_LONG + "a", _LONG + "b", _LONG, "a" + _LONG, "b" + _LONG, _LONG + "a" + _LONG],
    "spaces": ["a b", "a", "b", " a", "a ", " "],
    "separators": ["a,b", "a", "b", "a|b", "a*b", "],["],
    "escapes": ['"', "\\", 'a"b', "a\\", "a\nb", "a\tb"],
    "unicode": ["é", "e\u0301", "Δ", "∆", "\U0001d465", "\U0001d466"],
    "keywords": ["null", "true", "terms", "delta", "__proto__", "constructor"],
    "negations": ["a", "~a", "!a", "-a", "a'", "not"],
    "hashes": ["Aa", "BB", "AaAa", "BBBB", "AaBB", "BBAa"],
}


@family("awkward-names")
def awkward_names(rng: SeededRandom) -> Iterator[Specimen]:
    """Names that differ only in case, spaces or normal form, need escapes, or look like numbers."""
    for group, names in GROUPS.items():
        for text, delta in (("ax ay bx by axq axr", ""), ("xad xbde yade ybe", "de")):
            specimen = Specimen(letters(text), list(delta), [f"names-{group}"])
            yield renamed(specimen, rng.shuffled(names))
    # Terms and atoms that are equal once their names are run together, with or without a mark.
    for mark in ("", " ", ",", "|", "*"):
        joined = f"a{mark}b"
        tags = ["names-joined"]
        yield Specimen([["a", "b"], [joined]], [], tags)
        yield Specimen([["a", "b", "x"], [joined, "y"]], ["a", "b", joined], tags)
