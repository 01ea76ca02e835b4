"""The fast engine on a matrix of bits, with a row for each term."""
