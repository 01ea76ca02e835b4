"""The fast engine: exact for every Δ, with no solver. Its proof is proofs_notes/fast_engine.md."""
