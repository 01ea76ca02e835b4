"""Drawing the clause graph."""
