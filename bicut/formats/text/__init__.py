"""From bytes to text, and from text to cells, numbers, JSON and XML."""
