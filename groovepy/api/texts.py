"""Keywords for the options that the command line can repeat: they take one text or several."""

from collections.abc import Iterable


def as_texts(given: str | Iterable[str]) -> list[str]:
    texts = [given] if isinstance(given, str) else list(given)
    for text in texts:
        if not isinstance(text, str):
            raise TypeError(f"a formula or a name must be a str, not {type(text).__name__}")
    return texts
