"""Formats that list terms or weights by a grammar of their own."""
