"""Small solvers for the plain oracle, right and wrong, each in Python and again in Coq.

Their answers do not depend on the order of the clauses. They try only the assignments in which a
set is true just when all its names are, which suffices for the oracle's query.
"""

IN_COQ = """
From DeltaDNF Require Import Frozenset Machine Spec BruteForce.

Definition mentioned := BruteForce.mentioned oracle'Clause'positive oracle'Clause'negative.
Definition models clauses : list sets :=
  let variables := members (mentioned clauses) in
  let names := members (set_of (List.flat_map members variables)) in
  let at_point T := set_of (List.filter (fun v => is_subset v (set_of T)) variables) in
  List.filter (is_model oracle'Clause'positive oracle'Clause'negative clauses)
    (List.map at_point (sublists names)).

Definition solvers'first_model clauses := ret (set_of (List.firstn 1 (models clauses))).
Definition solvers'every_model clauses := ret (set_of (models clauses)).
Definition solvers'all_true clauses := ret (set_of (mentioned clauses :: nil)).
Definition solvers'all_false : @solver oracle'Clause := fun _ => ret (set_of (set_of nil :: nil)).
Definition solvers'no_model : @solver oracle'Clause := fun _ => ret (set_of nil).
"""


def mentioned(clauses):
    return frozenset(v for clause in clauses for v in clause.positive | clause.negative)


def subsets(names):
    """In the order of `sublists` in BruteForce.v."""
    if not names:
        return [frozenset()]
    rest = subsets(names[1:])
    return rest + [subset | {names[0]} for subset in rest]


def models(clauses):
    variables = mentioned(clauses)
    names = sorted({x for v in variables for x in v})
    assignments = [frozenset(v for v in variables if v <= true) for true in subsets(names)]
    return [a for a in assignments if all(c.positive & a or c.negative - a for c in clauses)]


def first_model(clauses):
    return frozenset(models(clauses)[:1])


def every_model(clauses):
    return frozenset(models(clauses))


def all_true(clauses):
    return frozenset({mentioned(clauses)})


def all_false(clauses):
    return frozenset({frozenset()})


def no_model(clauses):
    return frozenset()


SOLVERS = {s.__name__: s for s in (first_model, every_model, all_true, all_false, no_model)}
