"""Going down the list of today's tasks."""

import asyncio

import pytest

from rcmexpert.interview.conversation import Conversation
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.linking import Linking, tasks_to_link
from rcmexpert.interview.prompts import Back
from rcmexpert.ui.workbench.app import Workbench

STUDY = """\
items:
  pump:
    functions: {1: To pump}
    failures: {1A: Stops}
    modes:
      1A1: {cause: Bearing wears}
      1A2: {cause: Seal leaks}
  fan:
    modes:
      1A1: {cause: Belt snaps}
current_tasks:
  A: {text: Replace the seal, item: pump, interval: 1 year, proposed: {kind: discard, covers: [pump/1A2]}}
  B: {text: Check the oil}
"""


@pytest.fixture
def interview(tmp_path):
    (tmp_path / "study.yaml").write_text(STUDY)
    return Interview.open(tmp_path / "study.yaml")


def go(interview, *lines, only=None):
    linking = Linking(interview, lambda _: None)
    talk = Conversation(linking.one(only) if only else linking.down_the_list(["A", "B"]), lambda _: None)
    for line in lines:
        talk.leave(line) if isinstance(line, Back) else talk.answer(line)
    return talk


@pytest.mark.parametrize(
    ("lines", "kind", "covers"),
    [
        (["y", ""], "discard", ("pump/1A2",)),
        (["1, 2", "1"], "on_condition", ("pump/1A2", "pump/1A1")),
        (["1a1 fan/1A1", ""], "discard", ("pump/1A1", "fan/1A1")),
        (["bearing wears", ""], "discard", ("pump/1A1",)),
        (["y", Back(), "2", ""], "discard", ("pump/1A1",)),
        (["-"], None, ()),
    ],
)
def test_picking_modes(interview, lines, kind, covers):
    talk = go(interview, *lines)
    task = interview.model.current_tasks["A"]
    assert (task.kind, task.covers, task.proposed) == (kind, covers, None)
    assert talk.prompt.ask == "Which item is it done on?"


def test_enter_alone_confirms_nothing(interview):
    assert go(interview, "", "").prompt is None
    assert interview.study.path.read_text() == STUDY


@pytest.mark.parametrize("line", ["3", "1A9", "mill/1A1", "0"])
def test_a_mode_that_is_not_there_is_refused(interview, line):
    with pytest.raises(ValueError, match=r"no failure mode|from 1 to 2"):
        go(interview, line)


@pytest.mark.parametrize(("failure", "ref"), [("1", "1A3"), ("Leaks", "2A1"), ("", "2A1")])
def test_a_new_mode_and_its_link_are_one_step_to_undo(interview, failure, ref):
    go(interview, "Gland works loose", failure, "")
    pump = interview.model.items["pump"]
    assert pump.modes[ref].cause == "Gland works loose"
    assert pump.failures.get("2A") == ("Leaks" if failure == "Leaks" else None)
    assert interview.model.current_tasks["A"].covers == (f"pump/{ref}",)
    interview.undo()
    assert interview.study.path.read_text() == STUDY


def test_a_study_can_start_from_the_list_alone(interview):
    assert go(interview, "", "Gearbox", "Oil runs low", "", "", "weekly").prompt is None
    task = interview.model.current_tasks["B"]
    assert (task.item, task.covers, task.kind) == ("gearbox", ("gearbox/1A1",), "on_condition")
    assert task.interval == "1 week"
    assert tasks_to_link(interview) == ["A"]


def test_one_task_with_its_figures(interview):
    go(interview, "y", "")
    assert go(interview, "", "", "", "90 min", "Fitter", "Insurer", only="A").prompt is None
    task = interview.model.current_tasks["A"]
    assert (task.covers, task.interval, task.duration) == (("pump/1A2",), "1 year", 1.5)
    assert task.required_by == "Insurer"


def test_in_the_workbench(interview):
    async def drive():
        bench = Workbench(interview)
        async with bench.run_test(size=(100, 30)) as pilot:
            await pilot.press("L", "y", "enter", "enter", "escape")
            assert bench.said == "Saved 1 task. Still to link: 1."
            await pilot.press("8")
            await pilot.pause()
            assert bench.page.chosen.task_id == "A"
            await pilot.press("enter", "2", "enter", "enter", "escape")
            assert bench.tab == "Compare"

    asyncio.run(drive())
    assert interview.model.current_tasks["A"].covers == ("pump/1A1",)
