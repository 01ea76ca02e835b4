"""Testing other programs: the runner, the fuzzer and their reports."""
