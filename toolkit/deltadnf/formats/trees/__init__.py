"""Fault trees, and the reports of their cut sets."""
