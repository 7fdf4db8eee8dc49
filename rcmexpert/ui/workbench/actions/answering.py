"""Answering the rules' questions, giving reasons, and the figures that a decision needs."""

from functools import partial
from typing import TYPE_CHECKING

from rcmexpert.interview.deciding import after_decision, offer_better_decision
from rcmexpert.interview.parts import after_part
from rcmexpert.interview.places import place_at
from rcmexpert.interview.prompts import QuestionPrompt, Reply
from rcmexpert.logic.conditions import spell
from rcmexpert.ui.workbench.actions.action import Action

if TYPE_CHECKING:
    from rcmexpert.ui.workbench.app import Workbench

_MOST_KEYED_CHOICES = 9
_ALL_ANSWERED = "No other question is open. F adds a function, and I an item."


def _prompt(bench: "Workbench") -> QuestionPrompt | None:
    return bench.study.cursor.prompt if bench.study.cursor else None


def _is_yes_or_no(bench: "Workbench") -> bool:
    return (prompt := _prompt(bench)) is not None and prompt.question.kind == "yes_no"


def _is_decided(bench: "Workbench") -> bool:
    return bench.study.cursor is not None and not _prompt(bench) and bool(bench.study.cursor.decision.task)


def _answer(bench: "Workbench", reply: Reply, whole: bool = False) -> None:
    cursor = bench.study.cursor
    assert cursor
    earlier = cursor.decision.step.task
    cursor.answer(reply, whole)
    _go_on(bench, earlier)


def _go_on(bench: "Workbench", earlier_task: str | None) -> None:
    cursor = bench.study.cursor
    assert cursor
    if notes := cursor.questions.notes:
        bench.say(" ".join(notes))
        notes.clear()
    if cursor.decision.step.task not in (None, earlier_task):
        ask_figures(bench)


def _answer_likewise(bench: "Workbench") -> None:
    if cursor := bench.study.cursor:
        cursor.accept_offer()
        _go_on(bench, None)


def _not_sure(bench: "Workbench") -> None:
    prompt = _prompt(bench)
    assert prompt
    try:
        reply = prompt.read("u")
    except ValueError as error:
        bench.say(str(error), "warning")
        return
    assert reply
    bench.say(f"Not sure, so {prompt.question.id} takes the cautious answer, {spell(reply.value)}.")
    _answer(bench, reply)


def _type_answer(bench: "Workbench") -> None:
    if cursor := bench.study.cursor:
        bench.study.run("Answer", cursor.typed_answer(), partial(_go_on, bench, cursor.decision.step.task))


def _choose(number: int, bench: "Workbench") -> None:
    if prompt := _prompt(bench):
        _answer(bench, Reply(prompt.question.choices[number - 1]))


def _has_choice(number: int, bench: "Workbench") -> bool:
    return (prompt := _prompt(bench)) is not None and number <= len(prompt.question.choices)


def ask_figures(bench: "Workbench") -> None:
    study = bench.study

    def ended() -> None:
        study.keep_place()
        if _prompt(bench):  # The group took a better decision, which has opened a question.
            return
        told = [message.text.strip() for message in study.dialogue.messages if message.tone == "warning"]
        onward = "Tab goes to the next open question." if study.progress.next_open(study.place.keys) else ""
        bench.say(" ".join(told) or onward or _ALL_ANSWERED, "warning" if told else "note")

    if study.mode:
        study.run("What the plan needs", after_decision(bench.interview, study.mode), ended)
    elif study.node:
        study.run("What the store needs", after_part(bench.interview, study.node.item), ended)


def _offer_better(bench: "Workbench") -> None:
    if (mode := bench.study.mode) and (cursor := bench.study.cursor):
        earlier = cursor.decision.step.task

        def ended() -> None:
            cursor.update()
            _go_on(bench, earlier)

        bench.study.run("A better decision", offer_better_decision(bench.interview, mode), ended)


def _reason(bench: "Workbench") -> None:
    if cursor := bench.study.cursor:
        bench.study.run("Reason", cursor.ask_reason(), on_question=True)


def _step(by: int, bench: "Workbench") -> None:
    if cursor := bench.study.cursor:
        cursor.step(by)


def _show_more(bench: "Workbench") -> None:
    for pane in bench.study.overflowing:
        pane.show_more()


def next_open(bench: "Workbench") -> None:
    study = bench.study
    if keys := study.progress.next_open(study.place.keys):
        study.go_to(place_at(keys))
    else:
        study.go_to(study.place)
        bench.say(f"{_ALL_ANSWERED} The tab 'Missing' lists the figures that are still needed.")


ACTIONS = [
    Action(("y",), "Yes", "Answer yes", lambda bench: _answer(bench, Reply(True)), when=_is_yes_or_no),
    Action(("n", "N"), "No", "Answer no", lambda bench: _answer(bench, Reply(False)), when=_is_yes_or_no),
    Action(
        ("u", "U"), "Not sure", "Take the cautious answer, and mark it as not sure", _not_sure, when=_prompt
    ),
    Action(
        ("l",),
        "Likewise",
        "Confirm the answers that are offered from a similar mode. Harm is always asked by itself",
        _answer_likewise,
        when=lambda bench: bench.study.cursor and bench.study.cursor.offered,
    ),
    Action(
        ("Y",),
        "Yes to all",
        "At a question with criteria: answer yes to all of them",
        lambda bench: _answer(bench, Reply(True), whole=True),
        when=lambda bench: (prompt := _prompt(bench)) and prompt.criterion is not None,
    ),
    Action(("Y",), "", "", lambda bench: _answer(bench, Reply(True)), when=_is_yes_or_no),
    *(
        Action((str(number),), "", "", partial(_choose, number), when=partial(_has_choice, number))
        for number in range(1, _MOST_KEYED_CHOICES + 1)
    ),
    Action(
        ("space",),
        "Answer",
        "Type the answer to a question that is not yes or no",
        _type_answer,
        when=lambda bench: _prompt(bench) and not _is_yes_or_no(bench),
    ),
    Action(
        ("tab",),
        "Next open",
        "Go to the next open question",
        next_open,
        when=lambda bench: not _prompt(bench),
    ),
    Action(
        ("space",),
        "Figures",
        "Once decided: give the figures that are still missing",
        ask_figures,
        when=_is_decided,
    ),
    Action(
        ("b",),
        "Better decision",
        "Where the figures point to a better decision: see it, and take it or leave it",
        _offer_better,
        when=lambda bench: _is_decided(bench) and bench.study.result.has_better,
    ),
    Action(
        ("m",),
        "More",
        "See the rest of a question or a result that does not fit. The mouse's wheel does too",
        _show_more,
        when=lambda bench: bench.study.overflowing,
        edits=False,
    ),
    Action(
        ("r",),
        "Reason",
        "Give the reason for the answer in view",
        _reason,
        when=lambda bench: bench.study.cursor and bench.study.cursor.in_view,
    ),
    Action(
        ("left",),
        "Earlier",
        "Go back to an earlier answer, to change it. A click in the diagram does too",
        partial(_step, -1),
        when=lambda bench: (cursor := bench.study.cursor) and cursor.can_step_back,
    ),
    Action(
        ("right",),
        "Later",
        "Go on again, and keep the answer",
        partial(_step, 1),
        when=lambda bench: bench.study.cursor and bench.study.cursor.is_back,
    ),
    Action(("tab",), "Skip", "", next_open, when=_prompt),
    Action(("tab",), "", "", next_open, where=("form",)),
]
