"""The ways to find a finest partition. None is trusted, and none imports the oracle."""
