"""The algorithms. They work on a Network, and report to a Search.

    figure_6/    global bicut within 2 − 1/448; Step 3, (i) to (xiii), is step_3.try_tuple
    figure_1/    (s,∗,t)-linear-3-cut within 3/2
    figure_2/    {s,t}-separating k-cut
    shortcuts/   bounds and reductions that several methods share, none of them in the paper
    elimination/ the cheapest pair of a thin graph, for any of the directed problems
    exact/       the exact methods: branching on packed flows, and CP-SAT where that does not end
    ranking/     the cheapest minimal bicuts, in order

In a figure's folder, start with algorithm.py. global_bicut.py, st_bicut.py, linear_3_cut.py and
separating_k_cut.py choose among the methods for their problem. runner.py runs one against the clock.
"""
