"""What the solvers did, step by step, under the graph's own names and weights. The app shows only this."""
