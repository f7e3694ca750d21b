"""Calls the solvers, and makes records of what they did."""
