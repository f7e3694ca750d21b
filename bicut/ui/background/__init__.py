"""Solvers run in the background for pages."""
