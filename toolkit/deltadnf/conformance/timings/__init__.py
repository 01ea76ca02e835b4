"""Timing programs on cases of growing size, with every answer checked."""
