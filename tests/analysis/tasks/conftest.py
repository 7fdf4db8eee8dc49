import pytest


@pytest.fixture
def mode(analysed, answers):
    """One mode, whose answers lead to this consequence and this task."""

    def worked(consequence, task, settings=None, parts=None, **inputs):
        mode = {"answers": answers(consequence, task), **inputs}
        return analysed(mode, settings=settings or {}, parts=parts or {}).modes[0]

    return worked


@pytest.fixture
def found():
    """A mode's findings, by id."""
    return lambda result: {finding.id: finding for finding in result.findings}
