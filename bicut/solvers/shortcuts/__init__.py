"""Bounds and reductions that are not in the paper. Each module says why it is safe."""
