import pytest


@pytest.fixture
def part(analysed, answers):
    """One part, used by modes that are left to fail twice a year unless they say otherwise."""

    def worked(*modes, terms=None, **rest):
        base = {"answers": answers("operational", "no_maintenance"), "part": "seal", "life": {"mean": 4380}}
        modes = [base | mode for mode in modes or [{}]]
        return analysed(*modes, parts={"seal": terms or {}}, **rest).parts[0]

    return worked
