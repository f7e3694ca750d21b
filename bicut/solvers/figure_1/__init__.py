"""Fig. 1. The figure is in algorithm.py, and the shortcut that finds Y and Z is in layers.py."""
