"""One module a format. Each lists what a file holds as a RawGraph."""
