"""The one error that bad input raises."""


class BicutError(ValueError):
    """Bad input. The message is plain text for a person, and names the cause."""
