"""The cheapest pair of a thin graph, by tables over the four cells. Start with algorithm.py."""
