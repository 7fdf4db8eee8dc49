import pytest

from rcmexpert.interview.conversation import Conversation
from rcmexpert.interview.deciding import after_decision
from rcmexpert.interview.inputs import TASK_INPUTS
from rcmexpert.interview.prompts import Back

FIRST_FEW, HALF, AVERAGE = "first few", "about half", "On average, how long does one run"


@pytest.fixture
def asking(opened, answers):
    def start(task="discard", piped=False):
        interview = opened({"answers": answers("operational", task)})
        dialogue = after_decision(interview, interview.study.modes[0])
        conversation = Conversation(dialogue, [].append, piped=piped)
        return conversation, lambda: interview.written((*interview.study.modes[0].keys, "life"))

    return start


def test_two_rough_ages_are_saved_as_one_life(asking):
    conversation, life = asking()
    assert FIRST_FEW in conversation.prompt.ask
    conversation.answer("1 year")
    assert HALF in conversation.prompt.ask
    with pytest.raises(ValueError, match="must take longer to fail than the first few"):
        conversation.answer("6 months")
    conversation.answer("3 years")
    assert life() == {"b10": "1 year", "b50": "3 years"}
    assert conversation.prompt.keys[-1] == "task_cost"


def test_the_first_age_can_be_taken_back(asking):
    conversation, life = asking()
    conversation.answer("10 years")
    conversation.leave(Back())
    conversation.answer("1 year")
    conversation.answer("3 years")
    assert life() == {"b10": "1 year", "b50": "3 years"}


def test_past_lives_can_be_given_instead(asking):
    conversation, life = asking()
    conversation.answer("1200; 1850; 400+")
    assert life() == {"failures": ["1200", "1850"], "suspensions": ["400"]}


@pytest.mark.parametrize("lines", [[""], ["1 year", ""]])
def test_without_both_ages_the_average_is_asked(asking, lines):
    conversation, life = asking()
    for line in lines:
        conversation.answer(line)
    assert AVERAGE in conversation.prompt.ask
    assert life() is None


def test_piped_answers_meet_no_new_question(asking):
    conversation, life = asking(piped=True)
    assert AVERAGE in conversation.prompt.ask
    conversation.answer("2 years")
    assert life() == {"mean": "2 years"}


@pytest.mark.parametrize(
    ("text", "life"),
    [
        ("first few 1 year; half 3 years", {"b10": "1 year", "b50": "3 years"}),
        ("B10=8000, B50=15000", {"b10": "8000", "b50": "15000"}),
        ("mean 4 years, shape 2,5", {"mean": "4 years", "shape": "2.5"}),
    ],
)
def test_an_estimate_can_be_typed_on_one_line(text, life):
    assert TASK_INPUTS["life"].read(text) == life
    assert TASK_INPUTS["life"].understood(text).startswith("Understood as an estimate that")
