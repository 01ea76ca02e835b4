"""The research bench: `suggest`, `graph`, `factor`, `explain` and `census`."""
