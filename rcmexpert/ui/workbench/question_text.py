"""The open question as it is drawn: its criteria, the evidence from the data, and its help."""

from collections.abc import Iterator, Mapping

from rich.text import Text

from rcmexpert.analysis.decide import Decision
from rcmexpert.interview.prompts import QuestionPrompt
from rcmexpert.interview.question_cursor import QuestionCursor
from rcmexpert.logic.conditions import spell
from rcmexpert.report.terminal.console import plain
from rcmexpert.study.answers import Answer
from rcmexpert.ui.workbench.layout import TextBlock


def question_blocks(cursor: QuestionCursor, prompt: QuestionPrompt) -> Iterator[TextBlock]:
    """What must be read comes first, because a small screen cuts off the rest."""
    question, at, entry = prompt.question, prompt.criterion, cursor.questions.entry(prompt.question)
    yield [(plain(question.id, "bold cyan"), plain(question.ask, "bold"))]
    if question.criteria:
        yield list(_criteria(prompt, entry))
    if question.choices:
        yield [(Text(f" {at}", "bold cyan"), plain(each)) for at, each in enumerate(question.choices, 1)]
    notes = [("Data", line, "green") for line in prompt.evidence]
    if cursor.offer and cursor.offered:
        answers = ", ".join(f"{each.id} {spell(reply.value)}" for each, reply in cursor.offered)
        source = f"{cursor.offer.source}, '{cursor.offer.cause}' ({cursor.offer.task})"
        notes.append(("Similar", f"{source}. Press l to answer likewise: {answers}.", "magenta"))
    elif prompt.offered:
        notes.append(("Similar", f"{prompt.offered} Check that this holds here too.", "magenta"))
    if prompt.current is not None:
        unsure = " (not sure)" if entry.unsure else ""
        signed = ", ".join(filter(None, [entry.by, entry.date]))
        notes.append(("Answer", f"{spell(prompt.current)}{unsure}{signed and f'  ({signed})'}", "bold green"))
    if entry.why:
        notes.append(("Reason", entry.why, "italic"))
    if notes:
        yield Text()
        yield [(Text(label, "dim"), plain(text, style)) for label, text, style in notes]
    yield Text()
    if help := (at is not None and question.criteria[at].help) or question.help:
        yield plain(help, "dim")
    if question.unsure is not None:
        yield plain(f"'Not sure' takes the cautious answer, {spell(question.unsure)}.", "dim")
    yield plain(f"Why it is asked: {prompt.why[0]}", "dim")


def reason_blocks(decision: Decision, recorded: Mapping[str, Answer]) -> Iterator[TextBlock]:
    """The reasons that were given for the answers on the path."""
    reasons = {id: why for id in decision.step.asked if (why := recorded[id].why)}
    yield [
        (plain(f"{id} {spell(decision.answers[id])}", "dim"), plain(why, "italic"))
        for id, why in reasons.items()
    ]


def _criteria(prompt: QuestionPrompt, entry: Answer) -> Iterator[tuple[Text, Text]]:
    at, recorded = prompt.criterion, entry.criteria or {}
    for index, criterion in enumerate(prompt.question.criteria):
        if at is None:
            given = "yes" if prompt.current is True else recorded.get(criterion.id)
            mark, style = ("·" if given is None else "✓" if given == "yes" else "✗"), ""
        else:
            mark, style = ("✓", "green") if index < at else ("►", "bold") if index == at else ("·", "dim")
        yield Text(f" {mark}", "bold cyan" if mark == "►" else style), plain(criterion.ask, style)
