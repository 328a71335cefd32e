"""Turns of phrase that the messages of all layers share."""


def counted(count: int, noun: str) -> str:
    """Such as "1 step" or "2 steps"."""
    return f"{count} {noun}{'s' * (count != 1)}"


def cause_of(error: OSError) -> str:
    """Such as "permission denied"."""
    return (error.strerror or str(error)).lower()
