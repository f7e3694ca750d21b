"""The ways to change the current graph: a canvas, a table, text, and generators."""
