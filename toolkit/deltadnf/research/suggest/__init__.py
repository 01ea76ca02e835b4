"""`suggest`: the search for a smallest Δ."""
