"""𝒞 as columns, which is the Sets view of a frame that has a chain."""
