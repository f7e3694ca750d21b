"""One module an algorithm. They work on a Network, and report to a Search."""
