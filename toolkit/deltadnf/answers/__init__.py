"""Where an engine meets the oracle: decompose, verify, their results and their evidence."""
