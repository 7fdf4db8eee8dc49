"""An equipment template, offered one failure mode at a time."""

from collections.abc import Callable
from string import ascii_uppercase, digits
from typing import Any

from rcmexpert.files.file_model import NO, YES
from rcmexpert.interview.prompts import Back, Dialogue, Keys, Message, Prompt, Skip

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


def _choose(prompt: Prompt) -> Dialogue[str]:
    while True:
        try:
            return str((yield prompt))
        except Skip:
            return "drop"
        except Back:
            yield Message(f"You cannot go back in a template. {prompt.help}", "warning")
