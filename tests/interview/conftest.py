import pytest

from rcmexpert.interview.interview import Interview


@pytest.fixture
def opened(write_study):
    """An interview on a study of these modes, which asks each question whole."""
    return lambda *modes, **rest: Interview.open(write_study(*modes, **rest), quick=True)
