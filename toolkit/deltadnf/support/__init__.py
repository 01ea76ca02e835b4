"""What every layer needs and none is about: errors, files, progress, processes and seeds."""
