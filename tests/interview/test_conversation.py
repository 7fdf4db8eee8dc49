import ast
from pathlib import Path

import pytest

import rcmexpert.interview
from rcmexpert.interview.agenda import Agenda
from rcmexpert.interview.conversation import Conversation
from rcmexpert.interview.forms import Form
from rcmexpert.interview.prompts import Back, Prompt, Quit


def test_a_conversation_takes_one_answer_at_a_time(opened):
    interview, shown = opened({}), []
    conversation = Conversation(Agenda(interview).run(), shown.append)
    assert "Mode: Cause 1" in [message.text for message in shown]
    with pytest.raises(ValueError, match="yes or no"):
        conversation.answer("perhaps")
    conversation.answer("y")
    assert conversation.prompt.question.id == "S"
    conversation.leave(Back())
    assert (conversation.prompt.question.id, conversation.prompt.current) == ("H", True)
    conversation.leave(Quit())
    assert conversation.prompt is None


def test_after_an_undo_a_new_conversation_asks_the_question_again(opened):
    interview = opened({})
    Conversation(Agenda(interview).run(), [].append).answer("y")
    interview.undo()
    assert Conversation(Agenda(interview).run(), [].append).prompt.question.id == "H"


@pytest.mark.parametrize(("piped", "order"), [(True, "ACA"), (False, "ABA")])
def test_a_pipe_meets_no_prompt_that_is_for_terminals_even_going_back(opened, piped, order):
    def dialogue(form):
        yield from form.fill(("title",), Prompt("A"))
        yield from form.fill(("credit",), Prompt("B", terminal_only=True))
        yield from form.fill(("context",), Prompt("C"))

    conversation = Conversation(dialogue(Form(opened({}))), [].append, piped)
    asked = conversation.prompt.ask
    conversation.answer("Feed water")
    asked += conversation.prompt.ask
    conversation.leave(Back())
    assert asked + conversation.prompt.ask == order


def test_the_core_neither_prints_nor_reads_lines():
    trees = [ast.parse(path.read_bytes()) for path in Path(rcmexpert.interview.__file__).parent.glob("*.py")]
    names = {node.id for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Name)}
    assert "Prompt" in names
    assert names.isdisjoint({"print", "input", "sys"})
