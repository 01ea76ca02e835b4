"""The public `decompose`, `verify` and `convert`, and the building of their answers.

Each turns its arguments into a question, has an engine or a writer answer it, and hands both to the
gate. Nothing here asks the oracle for a verdict. Only the making of the question is trusted.
"""
