"""Known wrong implementations, and which of them a failing program resembles."""
