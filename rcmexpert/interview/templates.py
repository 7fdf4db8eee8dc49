"""An equipment template, offered one failure mode at a time."""

from collections.abc import Callable
from string import ascii_uppercase, digits
from typing import Any

from rcmexpert.files.file_model import NO, YES
from rcmexpert.interview.forms import Form
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.prompts import Back, Dialogue, Keys, Message, Prompt, Skip
from rcmexpert.study.templates import BLANK

_MENU = "Y/n, or a to keep all the rest"
_WORDS = dict.fromkeys([*YES, ""], "keep") | dict.fromkeys(NO, "drop") | dict.fromkeys(["a", "all"], "all")


def offer_template(
    template: dict[str, Any], item: Keys, write: Callable[[list[tuple[Keys, object]]], None]
) -> Dialogue[None]:
    """Each mode that is kept goes to `write`, with its function and its failure."""
    yield Message(template["note"], "note")
    choice = ""
    for number, (id, mode) in enumerate(template["modes"].items(), 1):
        failure = id.rstrip(digits)
        function = failure.rstrip(ascii_uppercase)
        if choice != "all":
            ask = f"({number} of {len(template['modes'])})  Keep mode {id}: {mode['cause']}?"
            notes = (f"Failure: {template['failures'][failure]}",)
            choice = yield from _choose(
                Prompt(ask, "Answer y, n or a.", notes=notes, menu=_MENU, words=_WORDS)
            )
        if choice != "drop":
            write(
                [
                    ((*item, "note"), template["note"]),
                    ((*item, "functions", function), template["functions"][function]),
                    ((*item, "failures", failure), template["failures"][failure]),
                    ((*item, "modes", id), mode),
                ]
            )


def fill_blanks(interview: Interview, item_id: str) -> Dialogue[None]:
    """Ask once for each blank, such as [flow], that a template has left in the functions and failures."""
    item = interview.model.items[item_id]
    texts = {
        ("items", item_id, block, id): text
        for block, entries in (("functions", item.functions), ("failures", item.failures))
        for id, text in entries.items()
        if text
    }
    form, version = Form(interview), interview.version
    for blank in dict.fromkeys(blank for text in texts.values() for blank in BLANK.findall(text)):
        places = [now for keys in texts if (now := interview.follow(keys, version))]
        holding = [keys for keys in places if blank in (interview.written(keys) or "")]
        ask, help = f"What is the {blank[1:-1]}?", "Give your own standard with its unit, such as 40 m3/h."
        notes = tuple(interview.written(keys) for keys in holding)
        if holding and (answer := (yield from form.ask(Prompt(ask, help, notes=notes, terminal_only=True)))):
            places = [now for keys in texts if (now := interview.follow(keys, version))]
            interview.write((keys, interview.written(keys).replace(blank, answer)) for keys in places)


def _choose(prompt: Prompt) -> Dialogue[str]:
    while True:
        try:
            return str((yield prompt))
        except Skip:
            return "drop"
        except Back:
            yield Message(f"You cannot go back in a template. {prompt.help}", "warning")
