"""The cheapest bicut whose two nodes come from a list."""
