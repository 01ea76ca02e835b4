"""From a file to its text, its XML elements or its cells, whatever the format."""
