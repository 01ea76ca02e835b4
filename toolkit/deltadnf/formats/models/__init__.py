"""Biological models, which have a rule for each reaction or gene."""
