"""The oracle on circuits. Truth tables and the reference are the second opinion."""

from itertools import combinations

import pytest
from dratify import check_proof, parse_dimacs
from hypothesis import given
from hypothesis import strategies as st

import brute_force as brute
import deltadnf_oracle as oracle
import random_circuits as random
from brute_force import as_sets, sets
from deltadnf_oracle import Circuit, Confirmed, Defect, Malformed, NotEquivalent, Unproved
from deltadnf_oracle.fast.encoding import Encoding, as_used
from deltadnf_oracle.solver import Session
from deltadnf_reference import DNF, delta_decompose
from judged_verdicts import assert_clauses_connect, assert_verdict_is_right
from random_circuits import circuit_cases, circuits, monotone_circuits, terms_of

PRODUCT = Circuit([*"abxy", ("or", [0, 1]), ("or", [2, 3]), ("and", [4, 5])])
CHOICE = Circuit([*"abc", ("and", [0, 1]), ("and", [~0, 2]), ("or", [3, 4])])
some_names = st.frozensets(st.sampled_from("abcdef"))


@given(circuits(negations=True), some_names)
def test_values_and_projections_agree_with_truth_tables(gates, names):
    phi = Circuit(gates)
    projection = phi.projection(names)
    assert phi.variables == random.variables(gates) and projection.variables <= names
    for X in brute.subsets(phi.variables):
        assert phi.value(X) is random.value(gates, X)
        assert projection.value(X) == random.value(gates, X | phi.variables - names)


def test_a_projection_drops_what_it_settles():
    assert PRODUCT.projection({"a", "b", "x"}).variables == {"a", "b"}
    assert len(PRODUCT.projection({"a", "b", "x"}).gates) == 4
    assert Circuit([*"ab", ("and", [0, ~1])]).projection({"a"}).variables == set()


@given(circuits(negations=True))
def test_the_encoding_has_the_value_of_the_circuit_at_every_point(gates):
    phi, session = Circuit(gates), Session("glucose4", None)
    encoding = Encoding(session, sorted(phi.variables))
    literal = encoding.literal(phi)
    solve = session._solver.solve
    for X in brute.subsets(phi.variables):
        point = [n if x in X else -n for x, n in encoding.number.items()]
        assert solve([*point, literal]) == random.value(gates, X) != solve([*point, -literal])


@given(st.lists(st.integers(0, 40), min_size=1, max_size=6), st.data())
def test_weighted_thresholds(weights, data):
    quota = data.draw(st.integers(-1, sum(weights) + 1))
    gates = [*"abcdef"[: len(weights)], (quota, range(len(weights)), weights)]
    points = random.true_points(gates)
    assert {X for X in brute.subsets(gates[:-1]) if Circuit(gates).value(X)} == points
    assert oracle.verify_equivalence(Circuit(gates), brute.minimal(points)).ok


@pytest.mark.parametrize("weights", [(1, 3, 4, 5), (1, 4, 5, 7), (1, 2, 6, 7, 9), (2, 5, 5, 8, 11)])
def test_a_node_of_the_diagram_is_reused_only_for_the_quotas_that_it_stands_for(weights):
    names = "abcde"[: len(weights)]
    for quota in range(sum(weights) + 2):
        gates = [*names, (quota, range(len(names)), weights)]
        assert oracle.verify_equivalence(Circuit(gates), random.true_points(gates)).ok


def test_a_conjunction_with_a_false_input_needs_no_gate():
    encoding, zero = Encoding(Session("glucose4", None), "a"), ("or", [])
    conjunction = Circuit(["a", zero, ("and", [0, 1])])
    assert encoding.literal(conjunction) == encoding.literal(Circuit([zero]))


def test_a_threshold_costs_no_more_than_its_reduced_diagram(monkeypatch):
    def clauses_for(quota, weights):
        added = []
        monkeypatch.setattr(Session, "add", lambda _, clause: added.append(clause))
        names = [f"x{i}" for i in range(len(weights))]
        circuit = Circuit([*names, (quota, range(len(names)), weights)])
        Encoding(Session("glucose4", 60), names).literal(circuit)
        return len(added) - 1

    assert clauses_for(1, [1] * 30) == clauses_for(30, [1] * 30) == 31
    assert clauses_for(7, [7, 9] * 15) == 31
    majority = clauses_for(15, [1] * 30)
    assert majority <= 6 * 15 * 16
    # These weights have 2³⁰ different sums, and give the same function.
    assert clauses_for(15 << 40, [(1 << 40) + (1 << i) for i in range(30)]) == majority
    assert clauses_for(30, [2] * 30 + [1]) == majority


@given(monotone_circuits())
def test_prime_clauses_agree_with_truth_tables(gates):
    phi, prime = Circuit(gates), brute.prime_clauses(terms_of(gates))
    for names in brute.subsets(phi.variables | {"q"}):
        assert phi.is_prime_clause(names) == (names in prime)
        if "q" not in names and any(clause <= names for clause in prime):
            assert phi.prime_clause_within(names) in {c for c in prime if c <= names}


def test_no_pass_takes_more_points_than_there_are_lanes(monkeypatch):
    counts, real = [], Circuit._values
    monkeypatch.setattr("deltadnf_oracle.fast.circuit._LANES", 4)
    monkeypatch.setattr(Circuit, "_values", lambda c, at, n: counts.append(n) or real(c, at, n))
    clauses = [frozenset("ab"), frozenset("xy")]
    assert list(PRODUCT.prime_among(clauses)) == clauses and counts == [4, 2]


def test_more_variables_than_lanes(monkeypatch):
    monkeypatch.setattr("deltadnf_oracle.fast.circuit._LANES", 3)
    names = "abcdefgh"
    phi = Circuit([*names, (4, range(8), [1] * 8)])
    assert len(phi.prime_clause_within(set(names))) == 5
    for name in names:
        either = Circuit([*names, ("or", [i for i, x in enumerate(names) if x != name])])
        assert not either.is_prime_clause(set(names))
        assert either.prime_clause_within(set(names)) == set(names) - {name}
    assert len(Circuit([*names, ("and", range(8))]).prime_clause_within(set(names))) == 1


@given(circuit_cases(), st.data())
def test_any_partition_is_judged_as_for_the_terms(case, data):
    gates, delta = case
    terms = terms_of(gates)
    drawn = data.draw(st.sampled_from(brute.partitions(brute.variables(terms) - delta)))
    hints = data.draw(st.lists(some_names, max_size=3))
    for partition in (drawn, brute.finest(terms, delta)):
        for verdict in (
            oracle.verify(Circuit(gates), delta, partition, hints=hints, factors=[terms]),
            oracle.verify_by_definition(Circuit(gates), delta, partition),
        ):
            assert_verdict_is_right(verdict, terms, delta, partition)


@given(circuit_cases())
def test_the_finest_partition_is_that_of_the_reference(case):
    gates, delta = case
    terms = terms_of(gates)
    expected = delta_decompose(DNF(terms), delta)
    verdict = oracle.finest_partition(Circuit(gates), delta)
    assert as_sets(verdict.partition) == set(expected.partition)
    assert_clauses_connect(verdict, terms, delta)
    components = [psi.terms for psi in expected.components]
    assert oracle.verify(Circuit(gates), delta, expected.partition, components).ok


@given(circuit_cases(), st.data())
def test_inessential_variables(case, data):
    gates, delta = case
    terms, blocks = terms_of(gates), brute.finest(terms_of(gates), delta)
    inessential = brute.variables(terms) - brute.variables(brute.minimal(terms))
    assert oracle.verify(Circuit(gates), delta, blocks, inessential=inessential).ok
    assert oracle.verify_expression(Circuit(gates), gates, inessential=inessential).ok
    x = data.draw(st.sampled_from(sorted(brute.variables(terms))))
    verdict = oracle.verify(Circuit(gates), delta, blocks, inessential=inessential ^ {x})
    assert verdict == Malformed(Defect.INESSENTIAL, (x,))


def test_the_constant_0_can_have_variables():
    zero = Circuit([*"ab", ("and", [0, ~0, 1])])
    assert oracle.verify(zero, "", ["a", "b"], [[], []], inessential="ab").ok


def test_components_as_circuits_or_terms():
    def either(x, y):
        return Circuit([x, y, ("or", [0, 1])])

    blocks = ["ab", "xy"]
    for phi in (PRODUCT, sets("ax ay bx by")):
        assert oracle.verify(phi, "", blocks, [either("a", "b"), sets("x y")]).ok
        verdict = oracle.verify(phi, "", blocks, [either("a", "b"), Circuit("x")])
        assert verdict.formula_value is True and "x" not in verdict.witness
        verdict = oracle.verify(phi, "", blocks, [either("a", "b"), sets("1")])
        assert verdict.formula_value is False and not {"x", "y"} & set(verdict.witness)
        outside = oracle.verify(phi, "", blocks, [either("a", "x"), either("x", "y")])
        assert outside == Malformed(Defect.OUTSIDE_BLOCK, ("x",))
    dax = Circuit([*"dax", ("and", [0, 1, 2])])
    assert oracle.verify(dax, "d", ["a", "x"], [sets("a"), sets("dx")]).ok


@given(circuits(negations=True), circuits(negations=True))
def test_equivalence_needs_no_monotonicity(one, other):
    verdict = oracle.verify_equivalence(Circuit(one), Circuit(other))
    differing = [
        X for X in brute.subsets("abcdef") if random.value(one, X) != random.value(other, X)
    ]
    assert verdict.ok == (not differing)
    if differing:
        assert set(verdict.witness) in differing
        assert verdict.formula_value == random.value(one, verdict.witness)


@given(circuits(negations=True))
def test_just_the_circuits_that_are_not_monotone_are_refused(gates):
    if random.is_monotone(gates):
        assert oracle.finest_partition(Circuit(gates)).ok
    else:
        with pytest.raises(oracle.NotMonotone):
            oracle.finest_partition(Circuit(gates))


@pytest.mark.parametrize(
    ("judge", "claim"),
    [
        (oracle.verify, ("", ["abc"])),
        (oracle.verify_by_definition, ("", ["abc"])),
        (oracle.prove_equivalence, ("", ["abc"])),
        (oracle.finest_partition, ()),
        (oracle.verify_clause_graph, ([], [])),
        (oracle.verify_no_smaller_delta, (0, [])),
        (oracle.verify_expression, (["a"],)),
    ],
)
def test_every_judge_refuses_a_function_that_is_not_monotone(judge, claim):
    with pytest.raises(ValueError) as refusal:
        judge(CHOICE, *claim)
    assert str(refusal.value) == "φ is true at ['c'], and false once 'a' is true too"


def test_only_variables_below_a_negation_are_suspected():
    assert PRODUCT.negated_variables == set() and CHOICE.negated_variables == {"a"}
    below = Circuit([*"abc", ("or", [0]), ("or", [1, 3]), ("and", [2, ~4])])
    assert below.negated_variables == {"a", "b"}
    assert Circuit([*"ab", ("or", [0]), "c"]).negated_variables == set()


@given(monotone_circuits())
def test_clause_graphs_and_smallest_deltas(gates):
    phi, terms = Circuit(gates), terms_of(gates)
    clauses, smallest = brute.prime_clauses(terms), brute.smallest_delta_size(terms)
    assert oracle.verify_clause_graph(phi, brute.edges(terms), clauses).ok
    assert oracle.verify_clause_graph(phi, [], []).ok == (not brute.edges(terms))
    assert oracle.verify_no_smaller_delta(phi, smallest, clauses).ok
    if smallest is not None:
        assert not oracle.verify_no_smaller_delta(phi, smallest + 1, clauses).ok


def test_a_lower_bound_within_a_block():
    assert not oracle.verify_no_smaller_delta(PRODUCT, None, ["ab"]).ok
    assert oracle.verify_no_smaller_delta(PRODUCT, None, ["ab"], within="ab").ok
    verdict = oracle.verify_no_smaller_delta(PRODUCT, None, ["ab", "xy"], within="ab")
    assert verdict == Unproved("['x', 'y'] is not a prime clause")
    with pytest.raises(ValueError, match=r"`within` has names that the formula lacks: \['ab'\]"):
        oracle.verify_no_smaller_delta(PRODUCT, None, [], within=["ab"])


def test_a_negative_input_of_an_expression_is_not_taken_for_a_negation():
    # Counted from the end this is a; with negations it is a ∨ ¬a.
    assert oracle.verify_expression(sets("a"), ["a", ("or", [0, -1])]).ok
    assert oracle.verify_expression(sets("a ab"), ["b", "a", ("or", [-1]), ("and", [-2, 2])]).ok
    assert oracle.verify_expression(sets("b ab"), ["b", "a", ("or", [-2])]).ok
    assert oracle.verify_expression([["x1"]], ["x1", (1, [~0], [1]), (1, [~1], [1])]).ok


def test_a_circuit_keeps_the_gates_that_it_checked():
    inputs, weights = [0], [1]
    phi = Circuit([*"ab", (1, inputs, weights), ("and", iter([2]))])
    inputs[0], weights[0] = 1, 0
    assert oracle.verify_equivalence(phi, ["a"]).ok


@given(circuit_cases(), st.data())
def test_proofs(case, data):
    gates, delta = case
    terms = terms_of(gates)
    partition = data.draw(st.sampled_from(brute.partitions(brute.variables(terms) - delta)))
    found = oracle.prove_equivalence(Circuit(gates), delta, partition)
    if brute.splits(terms, delta, partition):
        assert check_proof(parse_dimacs(found.dimacs), found.drup).ok
    else:
        assert isinstance(found, NotEquivalent) and not brute.value(terms, found.witness)
        assert all(
            brute.value(brute.projection(terms, b | delta), found.witness) for b in partition
        )


def test_many_blocks_take_few_queries_and_small_copies(monkeypatch):
    calls, model, projection = [], Session.model, Circuit.projection
    monkeypatch.setattr(Session, "model", lambda *a: calls.append("query") or model(*a))
    monkeypatch.setattr(
        Circuit, "projection", lambda c, x: calls.extend(c.gates) or projection(c, x)
    )
    names = [f"x{i}" for i in range(64)]
    phi, blocks = Circuit([*names, ("and", range(64))]), [[x] for x in names]
    assert oracle.verify(phi, [], blocks, [[b] for b in blocks], inessential=()).ok
    assert calls.count("query") <= 6 and len(calls) <= 2 * 64 * 8


def test_terms_are_encoded_in_the_order_in_which_the_circuit_uses_its_variables():
    phi = Circuit([*"abcd", ("or", [3, ~1]), (5, [0, 4, 2], [1, 2, 4])])
    assert list(as_used(phi)) == ["d", "b", "c", "a"]
    assert list(as_used(Circuit([*"abc", (4, [0, 1, 2], [2, 3, 1])]))) == ["b", "a", "c"]


def test_no_time_means_undecided():
    assert oracle.verify_equivalence(PRODUCT, PRODUCT, time_limit=0) == oracle.Undecided(
        "no answer within 0 s"
    )
    assert oracle.verify_equivalence(PRODUCT, PRODUCT, solver="minisat22") == Confirmed()
    with pytest.raises(ValueError, match="not supported"):
        oracle.verify_equivalence(PRODUCT, PRODUCT, solver="other")


def test_a_name_may_stand_at_several_positions():
    assert oracle.verify_equivalence(Circuit([*"aba", ("and", [0, 1, 2])]), ["ab"]).ok
    assert Circuit([*"aa", ("or", [0, 1])]).is_prime_clause({"a"})


@pytest.mark.parametrize(
    ("gates", "words"),
    [
        ([], "a circuit needs a gate"),
        (["a", ("or", [1])], "gate 1 has an input that does not come before it"),
        (["a", ("or", [~1])], "gate 1 has an input that does not come before it"),
        (["a", (1, [0], [])], "gate 1 needs a weight of 0 or more for each input"),
        (["a", (1, [0], [-1])], "gate 1 needs a weight of 0 or more for each input"),
        (["a", (1, [0], [0.5])], "gate 1 needs integers for its quota and weights"),
        (["a", (0.5, [0], [1])], "gate 1 needs integers for its quota and weights"),
        (["a", ("xor", [0])], "gate 1 has the unknown operator 'xor'"),
    ],
)
def test_malformed_circuits(gates, words):
    with pytest.raises(ValueError) as refusal:
        Circuit(gates)
    assert str(refusal.value) == words


@given(st.sets(st.sampled_from(list(combinations("abcdefgh", 2))), min_size=10))
def test_the_lower_bound_is_the_connectivity_of_the_graph(edges):
    import networkx

    graph, names = networkx.Graph(edges), sorted(brute.variables(edges))
    ors = [("or", [names.index(x) for x in edge]) for edge in edges]
    phi = Circuit([*names, *ors, ("and", range(len(names), len(names) + len(ors)))])
    size = networkx.node_connectivity(graph)
    assert oracle.verify_no_smaller_delta(phi, size, edges).ok
    assert oracle.verify_no_smaller_delta(phi, size + 1, edges).ok == (size == len(names) - 1)


@pytest.mark.parametrize(
    ("gates", "expected"),
    [
        (["a"], True),
        ([*"abc", ("and", [2, 0]), ("or", [3, 1])], True),
        ([*"aab", ("and", [0, 2]), ("or", [3, 1])], False),
        ([*"ab", ("and", [0, 1]), ("or", [2, 0])], False),
        ([*"ab", ("or", [0])], False),
        (["a", ("and", []), ("or", [0, 1])], False),
        ([*"ab", (1, [0, 1], [1, 0])], False),
        ([*"ab", (3, [0, 1], [1, 1])], False),
        ([*"ab", (0, [0, 1], [1, 1])], False),
    ],
)
def test_what_counts_as_read_once(gates, expected):
    assert Circuit(gates).is_read_once is expected


def test_inessential_variables_are_read_off_the_side_that_needs_no_solver(monkeypatch):
    monkeypatch.delattr("deltadnf_oracle.fast.claims.Encoding")
    twice = [*"abc", ("and", [0, 1]), ("or", [0, 3, 2])]
    assert oracle.verify_expression(sets("a ab c"), twice, inessential="b").ok
    assert oracle.verify_expression(Circuit(twice), [*"ac", ("or", [0, 1])], inessential="b").ok


@pytest.mark.parametrize("solver", oracle.SOLVERS)
def test_a_stray_name_in_the_order_stays_out_of_the_witness(solver):
    for phi in (["a"], Circuit("a")):
        verdict = oracle.verify_equivalence(phi, ["ab"], order="qba", solver=solver)
        assert verdict == NotEquivalent(("a",), True)


def test_the_variables_of_hints_are_essential_without_a_solver(monkeypatch):
    monkeypatch.delattr(Session, "add")
    twice = Circuit([*"ab", ("or", [0, 1, 0])])
    assert oracle.verify(twice, "", ["ab"], hints=["ab"], inessential=()).ok


def test_twins_are_ignored_for_a_circuit():
    verdict = oracle.verify(PRODUCT, "", ["ab", "xy"], hints=["ab"], twins=["ax"])
    assert verdict.ok and verdict.twins == ()


def test_a_projection_keeps_once_what_is_left_of_many_like_parts():
    def projected(trains):
        gates, tops = ["p", "z"], []
        for i in range(trains):  # p | a & z
            gates += [f"a{i}", ("and", [len(gates), 1]), ("or", [0, len(gates) + 1])]
            tops.append(len(gates) - 1)
        return Circuit([*gates, ("and", tops)]).projection({"p", "z", "a0"})

    assert len(projected(50).gates) == len(projected(2).gates)


@pytest.mark.parametrize("sign", [lambda i: i, lambda i: ~i])
def test_inputs_that_become_equal_keep_their_weights_and_signs(sign):
    vote = 4, [sign(4), sign(5), 3], [1, 2, 1]
    circuit = Circuit([*"abxy", ("and", [0, 2]), ("and", [1, 2]), vote])
    projection = circuit.projection({"x", "y"})
    for true in brute.subsets("xy"):
        assert projection.value(true) == circuit.value(true | {"a", "b"})
