"""Measurements to run by hand. docs/benchmarks.md has the figures."""
