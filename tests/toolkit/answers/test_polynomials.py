"""FindPartition on its own, with FLINT as a second opinion."""

import json
import random
from itertools import combinations, product
from math import prod
from pathlib import Path

import pytest
import sympy
from flint import nmod_mpoly_ctx

import brute_force as brute
import deltadnf
from deltadnf import Defect, InputError, Malformed, NotEquivalent, NotFinest, check_certificate
from deltadnf.answers import factorization
from deltadnf.corpus.generation import suite_records
from deltadnf.engines import polynomials
from deltadnf.formula.polynomial import summed
from deltadnf_oracle import polynomials as polynomial_oracle
from places import ROOT

AWKWARD = ["a", "+a", "-a", "a'", "~a", "1", "0", "2x", "a b", "x²", "⊕", "xor", "a-b"]


def by_flint(monomials):
    """The irreducible factors, each as sorted monomials; none for a constant."""
    names = sorted(set().union(*monomials))
    ring = nmod_mpoly_ctx.get(("x", len(names) or 1), modulus=2)
    x, one = dict(zip(names, ring.gens(), strict=False)), ring.constant(1)
    whole = sum((prod((x[n] for n in m), start=one) for m in monomials), start=0 * one)
    return sorted(
        tuple(sorted(tuple(n for n, k in zip(names, m, strict=True) if k) for m in f.monoms()))
        for f, _ in whole.factor()[1]
    )


def value(monomials, ones):
    return sum(set(m) <= set(ones) for m in monomials) % 2


def drawn(rng, names):
    return [[x for x in names if rng.random() < 0.5] for _ in range(rng.randint(1, 4))]


def some_polynomial(rng):
    names = rng.sample(AWKWARD, 6)
    factors = [drawn(rng, names[i : i + 2]) for i in (0, 2, 4)]
    return [[*a, *b, *c] for a, b, c in product(*factors)] + drawn(rng, names) * rng.randint(0, 2)


@pytest.fixture(scope="module")
def suite():
    return list(suite_records("default", polynomial=True))


def test_the_default_suite_agrees_with_flint(suite):
    assert len(suite) > 400 and sum(len(r.partition) > 1 for r in suite) > 100
    for record in suite:
        assert sorted(record.components if record.partition else []) == by_flint(record.terms)
        assert "reference" in record.confirmed_by or len(record.terms) > 100


def test_every_polynomial_in_three_variables_has_its_factors_confirmed_and_no_others():
    monomials = [m for size in range(4) for m in combinations("abc", size)]
    for chosen in (c for size in range(9) for c in combinations(monomials, size)):
        expected = brute.as_sets(set().union(*f) for f in by_flint(chosen))
        found = deltadnf.decompose(chosen, engine="fast", verify=False, polynomial=True)
        assert brute.as_sets(found.partition) == expected
        for partition in brute.partitions(brute.variables(chosen)):
            verdict = deltadnf.verify(chosen, [], partition, polynomial=True)
            assert verdict.ok == (partition == expected)
            splits = all(any(block <= other for other in partition) for block in expected)
            assert isinstance(verdict, NotEquivalent) != splits


def test_a_long_sum_and_a_long_product():
    names = [f"x{i}" for i in range(3000)]
    result = deltadnf.decompose([[], *([x] for x in names)], polynomial=True)
    assert result.verified and len(result.partition) == 1
    result = deltadnf.decompose([names, [*names, "y"]], polynomial=True)
    assert result.verified and len(result.partition) == 3001


def test_points_that_show_no_dependence_decide_only_the_time(monkeypatch):
    monkeypatch.setattr(polynomials, "_PRIME", 5)
    monkeypatch.setattr(polynomial_oracle, "_PRIME", 5)
    for seed in range(40):
        monomials = some_polynomial(random.Random(seed))
        result = deltadnf.decompose(monomials, engine="fast", polynomial=True)
        assert sorted(result.components if result.partition else []) == by_flint(monomials)


@pytest.mark.filterwarnings("ignore:line 1")  # the awkward names raise doubts, as they should
@pytest.mark.parametrize("engine", ["reference", "fast", "circuit"])
def test_every_engine_agrees_with_flint_and_its_factors_read_back(engine):
    for seed in range(40):
        monomials = some_polynomial(random.Random(seed))
        result = deltadnf.decompose(monomials, engine=engine, polynomial=True)
        assert result.verified and result.engine == engine
        assert sorted(result.components if result.partition else []) == by_flint(monomials)
        for text, factor in zip(result.formulas, result.components, strict=True):
            assert deltadnf.decompose(text, polynomial=True).components == (factor,)


@pytest.mark.parametrize(
    ("text", "formulas", "cancelled"),
    [
        ("0", ["0"], []),
        ("1", ["1"], []),
        ("x + x", ["0"], ["x"]),
        ("x*y + x", ["x", "y + 1"], []),
        ("x ^ y ^ True ^ (x & y)", ["x + 1", "y + 1"], []),
        ("x^(x&y)^False", ["x", "y + 1"], []),
        ('"x^2" ^ y  # not x^2', ['"x^2" + y'], []),
        ("c made by hand, today\nc\nx1*x2 + x1\nc the end", ["x1", "x2 + 1"], []),
        ("c pump\nc tank\n", ["c", "pump + tank"], []),
        ("c * pump +\nc * tank", ["c", "pump + tank"], []),
        ("c pump +\nc tank + c oil", ["c", "oil + pump + tank"], []),
        ("x ⊕ y ⊕ x ⊕ x", ["x + y"], []),
        ("F = (a + b)(c + 1) + z + z", ["a + b", "c + 1"], ["z"]),
        ("a & b + 0*c + 1*a", ["a", "b + 1"], []),
        ('"1" * x + x', ['"1" + 1', "x"], []),
        ("x y\nx\ny\n1", ["x + 1", "y + 1"], []),
        ("1\nx y\nx\ny", ["x + 1", "y + 1"], []),
        ("a b\n1\n1\n1", ["a * b + 1"], []),
        ("x,y\nx\nx\n0\ny", ["x + 1", "y"], []),
        ("{{x, y}, {}, {x}, {x}}", ["x * y + 1"], []),
        ("a,b,c\n1,0,1\n1,0,1\n0,1,1", ["b", "c"], ["a"]),
        ('[["x"], [], ["x"], ["y"]]', ["y + 1"], ["x"]),
    ],
)
def test_what_is_read(cli, text, formulas, cancelled):
    answer = cli("decompose", "--polynomial", "--strict", "--json", "-e", text).json
    assert (answer["formulas"], answer["inessential"]) == (formulas, cancelled)
    assert answer["verified"] and answer["kind"] == "polynomial"
    claim = json.dumps(answer).encode()
    assert cli("verify", "--polynomial", "-e", text, "--claim", "-", stdin=claim).status == 0
    assert cli("verify", "-e", text, "--claim", "-", stdin=claim).status == 2


def test_letters_and_rows(cli):
    ran = cli("decompose", "--polynomial", "--letters", "--json", "-e", "xy + x + y + 1")
    assert ran.json["formulas"] == ["x + 1", "y + 1"]
    ran = cli("decompose", "--polynomial", "--json", "-e", "r1\ta*b + a\nr2\ta + a + 1")
    assert [row["formulas"] for row in ran.lines] == [["a", "b + 1"], ["1"]]


@pytest.mark.parametrize(
    "text",
    ["xy + x + 1", "x-y + z", "1 2\n1\n3", '[["x"], ["1"]]', "c pump +\na*b", "c pump\nc*a + b"],
)
def test_what_is_doubted(cli, text):
    assert cli("decompose", "--polynomial", "--json", "-e", text).json["notes"]


@pytest.mark.parametrize(
    ("arguments", "why"),
    [
        (["x*x"], "column 3: 'x' is multiplied by itself"),
        (["(a + b)(a + 1)"], "'a' is multiplied by itself"),
        (['[["x", "x"]]'], "monomial 1: 'x' is multiplied by itself"),
        *(([text], "no powers") for text in ("x^2 + 1", "x**2", "x²", "x^n", "x ^ y + z")),
        *(([text], "no powers") for text in ("x^2", "x ^ 1", "y & x^0", "x ^ (2)", "x^{2} & y")),
        (["x | y"], "is OR"),
        (["~x + y"], "is NOT"),
        (["2*x + y"], "coefficients"),
        (["x - y"], "'-'"),
        (["(x + y"], "never closed"),
        (["x + y\nz + 1"], "formula-lines"),
        (["(a+b)(c+d)(e+f)", "--max-terms", 7], "--max-terms"),
        (["p dnf 2 1\n1 2 0"], "holds no sum mod 2"),
        (["x + y", "--delta", "x"], "no --delta"),
        (['{"terms": [["x"]], "delta": ["x"]}'], "no Δ"),
        (["x + y", "--certificate", "c.json"], "--certificate does not go"),
    ],
)
def test_what_is_refused(cli, arguments, why):
    ran = cli("decompose", "--polynomial", "-e", *arguments)
    assert ran.status == 2 and why in ran.err and not list(Path().glob("*.json"))


def test_no_kind_is_taken_for_the_other(cli):
    for command in ("suggest", "graph", "factor"):
        assert cli(command, "--polynomial", "-e", "x + 1").status == 2
    ran = cli("verify", "--polynomial", "-e", "x", "--claim", "-", "--proof", "p", stdin=b'[["x"]]')
    assert ran.status == 2 and "--proof does not go" in ran.err
    with pytest.raises(InputError, match="read as a polynomial"):
        deltadnf.decompose(*deltadnf.read("x + x", polynomial=True))
    with pytest.raises(InputError, match="read as a formula"):
        deltadnf.decompose(*deltadnf.read("x + x"), polynomial=True)


def test_the_witness_of_a_wrong_claim_is_a_point_where_the_values_differ():
    refuted = 0
    for seed in range(150):
        rng = random.Random(seed)
        monomials = some_polynomial(rng)
        right = deltadnf.decompose(monomials, polynomial=True)
        names = [x for block in right.partition for x in block]
        blocks = [names[::2], names[1::2]] if seed % 2 else right.partition
        factors = [drawn(rng, block) for block in blocks] if seed % 3 else None
        verdict = deltadnf.verify(monomials, [], blocks, factors, polynomial=True)
        if isinstance(verdict, NotEquivalent):
            factors = factors or [
                {frozenset(b) & set(m) for m in summed(monomials)} for b in blocks
            ]
            claimed = prod(value(factor, verdict.true_variables) for factor in factors)
            assert value(monomials, verdict.true_variables) == verdict.formula_value != claimed
            refuted += 1
        elif verdict.ok and factors:
            assert set(map(summed, factors)) == set(map(summed, right.components))
    assert refuted > 40


def test_every_part_of_a_claim_is_judged():
    def verdict(blocks=(("a",), ("x",)), *components, **more):
        text = "a*x + a + z + z"
        return deltadnf.verify(text, [], blocks, components or None, polynomial=True, **more)

    assert verdict(formulas=["a", "x + 1"], inessential=["z"]).ok
    assert verdict([["a", "x"]]) == NotFinest((("a",), ("x",)))
    assert verdict([["a"]]) == Malformed(Defect.MISSING, ("x",))
    assert "cancel: {z}" in str(verdict([["a"], ["x"], ["z"]]))
    assert verdict(inessential=[]) == Malformed(Defect.INESSENTIAL, ("z",))
    assert verdict(formulas=["a*x + a"]) == Malformed(Defect.COMPONENT_COUNT)
    assert verdict(formulas=["x + 1", "a"]) == Malformed(Defect.OUTSIDE_BLOCK, ("x",))
    assert "not the product" in str(verdict(formulas=["a", "x"]))
    assert not verdict([["a"], ["x"]], [["a"], ["a"]], [["x"], []]).ok
    assert not deltadnf.verify("1", [], [], [[]], polynomial=True).ok


def test_wrong_factors_of_our_own_are_withheld(monkeypatch):
    monkeypatch.setattr(factorization, "projection", lambda _, block: summed([block]))
    with pytest.raises(deltadnf.VerificationError, match="not the product"):
        deltadnf.decompose("a*x + a", polynomial=True)


def test_what_is_not_checked_is_not_verified(cli):
    for flags, status in (["--no-verify"], 0), (["--time-limit", 0], 3):
        ran = cli("decompose", "--polynomial", "-e", "a*x + a", "--json", *flags)
        assert (ran.status, ran.json["verified"]) == (status, False)


def test_explain_serve_and_sympy(cli):
    explained = deltadnf.explain("a*x + a + x + 1", polynomial=True)
    assert explained.verified and {step.procedure for step in explained.steps} == {"FindPartition"}
    assert explained.decomposition.to_sympy() == sympy.sympify("(a + 1)*(x + 1)")
    assert explained.decomposition._repr_latex_() == "$(1 + a)(1 + x)$"
    request = b'{"id": 7, "terms": [["a"], ["b"], ["a"]], "delta": []}'
    assert cli("serve", "--polynomial", stdin=request).json["partition"] == [["b"]]


def test_stored_records_open_and_pass_for_nothing_else(cli):
    stored = ROOT / "tests/releases/corpus-3.jsonl"
    assert cli("corpus", "--check", stored).status == 0
    assert cli("corpus", "--polynomial", "--family", "shortcuts").out == stored.read_text()
    assert check_certificate.main([str(stored)]) == 2
    ran = cli("decompose", stored)
    assert (ran.status, ran.out) == (2, "") and "needs --polynomial" in ran.err
    assert cli("decompose", stored, "--polynomial").status == 0


@pytest.mark.parametrize(
    "text", ["a * x + a' * y", "b * x + a' * y", "a x\na' y\nx y", "a,a',x\n1,0,1\n0,1,1\n1,1,0"]
)
def test_a_doubted_negation_gets_advice_that_a_polynomial_can_follow(cli, text):
    doubts = cli("decompose", "--polynomial", "-e", text).err
    assert "write (a + 1)" in doubts and "~" not in doubts
    assert "write ~a, " in cli("decompose", "-e", text).err
