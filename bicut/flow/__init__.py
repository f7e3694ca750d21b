"""The array graph and the compiled kernels under all solvers.

kernel.py has augmenting paths that can be taken back, for many small changes to one flow. preflow.py has
push–relabel, for whole cuts. Python code calls both through network.py. ordering.py and tables.py eliminate
nodes.
"""
