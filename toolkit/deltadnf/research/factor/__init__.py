"""`factor`: short nested formulas."""
