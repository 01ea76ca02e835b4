"""The parts of toolkit.py: the commands, their judge, and the way that a mutant gets in."""
