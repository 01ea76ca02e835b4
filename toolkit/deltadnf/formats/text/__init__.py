"""Formulas as people and programs print them: tokens, the parser, polynomials and sets."""
