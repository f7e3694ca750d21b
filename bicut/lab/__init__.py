"""How good Fig. 6 really is: a certified bound from above, and a hunt for bad graphs from below.

This file imports nothing, so that the hunt's kernels are loaded only by those who hunt.
"""
