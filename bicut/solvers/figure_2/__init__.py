"""Fig. 2. The figure is in algorithm.py, and the list of cuts that Step 1 asks for is in listing.py."""
