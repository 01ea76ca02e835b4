"""The gate: the one place where an answer becomes a verified result.

It is handed the question as parsed and the answer as it will go out, and it trusts nothing of how
the answer was found. What is listed or written later passes it then. No other part of the toolkit
asks the oracle for a verdict, except `formula/for_the_oracle.py` on the terms of a case.
"""
