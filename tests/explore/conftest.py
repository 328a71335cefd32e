import pytest

import groovepy


@pytest.fixture
def saved(tmp_path):
    """Writes a grammar's text to a file, and gives the path."""

    def save(text):
        path = tmp_path / "sample.gg"
        path.write_text(text, encoding="utf-8")
        return path

    return save


@pytest.fixture
def loaded(saved):
    return lambda text, **keywords: groovepy.load(saved(text), **keywords)
