"""Positions for a graph's nodes."""
