"""The fast engine on formulas with many variables, where a matrix of bits would be mostly empty."""
