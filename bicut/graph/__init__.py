"""Graphs under their own names, with exact weights. Everything else builds on this."""
