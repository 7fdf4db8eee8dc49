"""Editing in the line interview on a terminal."""

from rcmexpert.interview.amending import choose_and_amend
from rcmexpert.interview.conversation import Conversation
from rcmexpert.interview.deciding import decide
from rcmexpert.interview.prompts import Edit


def typed(conversation, *lines):
    for line in lines:
        conversation.answer(line)


def test_a_cause_is_corrected_at_a_question_which_is_then_asked_again(opened):
    interview = opened({})
    conversation = Conversation(decide(interview, interview.study.modes[0]), [].append)
    conversation.leave(Edit())
    typed(conversation, "1", "Bearing seizes", "", "y")
    assert interview.written(interview.study.modes[0].keys) == {
        "cause": "Bearing seizes",
        "answers": {"H": "yes"},
    }


def test_a_mode_is_deleted_only_when_confirmed(opened):
    interview = opened({}, {})
    conversation = Conversation(choose_and_amend(interview), [].append)
    typed(conversation, "1a2", "delete", "")
    assert len(interview.study.modes) == 2
    typed(conversation, "delete", "y")
    assert [mode.ref for mode in interview.study.modes] == ["pump/1A1"]
    assert conversation.prompt is None


def test_editing_goes_on_with_the_mode_that_was_moved(opened):
    interview = opened({}, {})
    typed(Conversation(choose_and_amend(interview), [].append), "pump/1A2", "up", "2", "It trips")
    assert [(mode.spec.cause, mode.spec.effect) for mode in interview.study.modes] == [
        ("Cause 2", "It trips"),
        ("Cause 1", None),
    ]
