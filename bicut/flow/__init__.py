"""The array graph and the compiled flow kernel under all solvers."""
