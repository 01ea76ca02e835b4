"""The engine for circuits: prime clauses by counters, and splits by SAT."""
