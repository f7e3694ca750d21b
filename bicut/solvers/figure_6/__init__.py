"""Fig. 6. The figure is in algorithm.py, step_1.py and step_3.py.

The rest makes it fast: leads.py picks the first tuples, skipping.py and sweep.py leave out others, and
memo.py keeps Fig. 1's answers.
"""
