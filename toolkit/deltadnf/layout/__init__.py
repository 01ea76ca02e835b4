"""Pieces of the text that results and commands print. Nothing here writes to a stream."""
