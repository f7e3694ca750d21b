"""What the solvers did and found, as frozen data under the graph's own names and weights."""
