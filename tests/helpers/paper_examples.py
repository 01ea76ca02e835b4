"""The formulas of the paper's worked examples."""

from brute_force import sets
from deltadnf_reference import DNF

FORMULA_1 = DNF(sets("xa xb ya yb"))
FORMULA_2 = DNF(sets("xad xbde yade ybe"))  # d and e are the paper's d₁ and d₂
DELTA = frozenset("de")
INTRODUCTION = DNF(
    sets(
        "absu absv absw abtu abtv abtw abxy abxz acsu acsv acsw actu actv actw acxy acxz "
        "desu desv desw detu detv detw dexy dexz"
    )
)
