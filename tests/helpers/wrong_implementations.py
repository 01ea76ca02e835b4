"""The package's known mistakes as functions for `assert_conforms`, and one that has a memory."""

from as_printed import changed
from brute_force import variables
from deltadnf.conformance.mistakes.table import MISTAKES

right = changed()


def remembering():
    """Forgets to clear its table of names between cases."""
    seen = set()

    def solve(terms, delta):
        stale = seen - variables(terms)
        seen.update(variables(terms))
        return {"partition": right(terms, delta)["partition"] + [[x] for x in stale]}

    return solve


def as_function(mistake):
    def solve(terms, delta):
        claim = mistake.solve(terms, delta)
        return {"partition": claim.blocks, "components": claim.components}

    return solve


WRONG = {m.name: as_function(m) for m in MISTAKES} | {"state kept between cases": remembering()}
