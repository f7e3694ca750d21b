"""The exact methods, which take exponential time at worst."""
