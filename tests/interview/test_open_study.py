"""Nothing is lost, and nothing lands in the wrong place, when an editor or the disk gets in the way."""

import pytest

from rcmexpert.core.errors import InputError, refuse
from rcmexpert.files import atomic
from rcmexpert.interview.agenda import Agenda
from rcmexpert.interview.conversation import Conversation
from rcmexpert.interview.editable import fields_at
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.open_study import NotSaved

STUDY = """\
items:
  pump:
    modes:
      1A1: {cause: Gauge glass cracks}
      1A2: {cause: Steam hose bursts}
"""
SWAPPED = STUDY.replace("1A1", "_").replace("1A2", "1A1").replace("_", "1A2")
FIRST = ("items", "pump", "modes", "1A1")


@pytest.fixture
def path(tmp_path):
    (tmp_path / "s.yaml").write_text(STUDY)
    return tmp_path / "s.yaml"


def answered(path):
    return [mode.spec.cause for mode in Interview.open(path).study.modes if mode.spec.answers]


def test_an_answer_to_a_renumbered_mode_is_reported_and_asked_again(path):
    shown = []
    conversation = Conversation(Agenda(Interview.open(path)).run(), shown.append)
    path.write_text(SWAPPED)
    conversation.answer("y, because it drips")
    assert path.read_text() == SWAPPED
    assert all(text in shown[-2].text for text in ("renumbered", "{answer: yes, why: it drips}"))
    assert "'Gauge glass cracks' is now pump/1A2" in shown[-1].text
    conversation.answer("y")
    assert answered(path) == ["Gauge glass cracks"]


@pytest.mark.parametrize("theirs", [SWAPPED, STUDY.replace("Gauge glass cracks", "Flange leaks")])
def test_a_script_stops_at_a_renumbered_or_replaced_mode(path, theirs):
    conversation = Conversation(Agenda(Interview.open(path)).run(), [].append, piped=True)
    path.write_text(theirs)
    with pytest.raises(InputError, match="renumbered or replaced"):
        conversation.answer("y")
    assert path.read_text() == theirs


def test_a_field_that_was_opened_earlier_follows_its_mode(path):
    interview = Interview.open(path)
    effect = fields_at(interview, FIRST)[1].prompt
    assert not interview.refresh()
    path.write_text(SWAPPED)
    assert interview.refresh()
    interview.fill(effect, "A drip")
    assert [mode.spec.cause for mode in interview.study.modes if mode.spec.effect] == ["Gauge glass cracks"]


def test_undo_does_not_take_an_answer_from_another_mode(path):
    path.write_text(STUDY.replace("bursts", "bursts, answers: {H: yes}"))
    interview = Interview.open(path)
    interview.write([((*FIRST, "answers", "H"), "yes")])
    path.write_text(path.read_text().replace("1A1", "_").replace("1A2", "1A1").replace("_", "1A2"))
    with pytest.raises(InputError, match="not undone"):
        interview.undo()
    assert len(answered(path)) == 2


def test_a_failed_save_gives_the_value_in_full_and_work_goes_on(path, monkeypatch):
    def fail(*_):
        raise refuse("the disk is full")

    interview, effect = Interview.open(path), "The floor gets wet. " * 20 + "End"
    with monkeypatch.context() as patched:
        patched.setattr(atomic, "write_if_unchanged", fail)
        with pytest.raises(NotSaved, match=effect):
            interview.write([((*FIRST, "effect"), effect)])
    interview.write([(("title",), "Steam")])
    assert path.read_text() == "title: Steam\n" + STUDY


def test_nothing_is_written_into_a_file_that_an_editor_has_broken(path):
    interview, broken = Interview.open(path), STUDY + "titel: Steam\n"
    path.write_text(broken)
    with pytest.raises(NotSaved, match=r"(?s)not saved: context: Hot.*did you mean 'title'"):
        interview.write([(("context",), "Hot")])
    assert path.read_text() == broken
    path.write_text(STUDY + "title: Steam\n")
    interview.write([(("context",), "Hot")])
    assert (interview.model.title, interview.model.context) == ("Steam", "Hot")


def test_undoing_a_new_cause_does_not_lose_track_of_the_mode(path):
    interview = Interview.open(path)
    interview.write([((*FIRST, "cause"), "Flange leaks")])
    mode = interview.study.modes[0]
    interview.undo()
    assert interview.current(mode).spec.cause == "Gauge glass cracks"
