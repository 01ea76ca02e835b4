"""The fast oracle. It takes hints and circuits, and evaluates where it can. It is not proved."""
