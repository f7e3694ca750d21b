"""What a file does not say outright: its format, columns, weights, names and direction."""
