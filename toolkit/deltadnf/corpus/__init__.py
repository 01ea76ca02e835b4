"""Regression corpora: families of cases, suites of them, and confirmed records."""
