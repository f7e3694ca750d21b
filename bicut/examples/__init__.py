"""Graphs to try: the samples that ship, and generated families."""
