"""Writing formulas. Nothing here is trusted, since the gate reads the text back."""
