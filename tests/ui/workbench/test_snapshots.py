"""Whole screens, with their colours. After a change that is meant, run these with --snapshot-update."""

import pytest

from rcmexpert.ui.workbench.tabs import TABS


@pytest.fixture
def bench(workbench_on, write_study, answers, monkeypatch):
    """The bars are cut down to a few tabs and keys, so that a new one does not change every picture."""
    from rcmexpert.ui.workbench.actions import GROUPS

    monkeypatch.setattr("rcmexpert.ui.workbench.app.TABS", TABS[:2])
    monkeypatch.setattr("rcmexpert.ui.workbench.app.ACTIONS", GROUPS["Answering"])
    path = write_study(
        {"cause": "Gauge drifts", "answers": answers("non_operational", "no_maintenance")},
        {"cause": "Seal leaks", "effect": "Oil runs to the drain", "answers": {"H": "yes", "S": "no"}},
        title="Cooling water",
    )
    return workbench_on(path, quick=False)


async def answer_and_check(pilot):
    await pilot.press("y", "y")
    pilot.app.check_findings(seconds=60)


@pytest.mark.parametrize("size", [(80, 24), (130, 34)], ids=["small", "wide"])
def test_a_question_with_its_criteria(snap_compare, bench, size):
    assert snap_compare(bench, terminal_size=size, run_before=answer_and_check)


def test_the_first_figure_after_a_decision(snap_compare, bench):
    async def decide(pilot):
        await pilot.press("y", "Y", *"6 weeks")
        pilot.app.check_findings(seconds=60)

    assert snap_compare(bench, terminal_size=(80, 24), run_before=decide)
