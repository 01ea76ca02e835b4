"""`graph`: finding, cutting and drawing the clause graph."""
