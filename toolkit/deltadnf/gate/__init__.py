"""The gate: the one place in the toolkit where an answer becomes a verified result.

It is handed the question as parsed and the answer as it will go out, and it trusts nothing of how
the answer was found. Terms and texts that are made later are checked when they are made. No other
part of the toolkit asks the oracle for a verdict, except `formula/for_the_oracle.py` on the terms
of a case. The name has nothing to do with the gates of a circuit.

Start with `question`, `answer` and `decomposition`. Each other result has a module of its own:
`factoring` for a factored formula, `factorization` for the factors of a polynomial, and
`suggestion`, `clause_graph`, `comparison` and `conversion`.
"""
