"""The fast engine, for lists of terms, on a matrix of bits."""
