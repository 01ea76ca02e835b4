"""What the public functions return. A result only lays out what has passed the gate."""
