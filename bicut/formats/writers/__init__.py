"""One module a format. Each turns a document into text."""
