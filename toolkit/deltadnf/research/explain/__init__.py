"""`explain`: a run of the reference in the paper's notation."""
