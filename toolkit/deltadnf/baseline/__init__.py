"""A baseline for other implementations: corpora, the conformance runner and the fuzzer."""
