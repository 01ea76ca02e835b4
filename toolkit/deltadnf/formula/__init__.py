"""Formulas as values: terms, nested formulas, their notation, and multiplying out."""
