"""`graph`: finding and cutting the clause graph."""
