"""The public functions, and results that can draw themselves."""
