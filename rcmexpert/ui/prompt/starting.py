"""A new study file: empty, a copy of an example, or a template accepted mode by mode."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from string import ascii_uppercase, digits
from typing import Any

from rich.console import Console

from rcmexpert.analysis.study import rules_link, study_from
from rcmexpert.core.errors import refuse
from rcmexpert.files.file_model import NO, YES
from rcmexpert.study.blank import blank_study, id_from
from rcmexpert.study.document import Document
from rcmexpert.study.templates import load_template
from rcmexpert.ui.prompt.prompts import Back, EndOfInput, Prompter, Quit, Skip, obey

_Edits = list[tuple[tuple[str, ...], object]]


def start_study(
    path: Path, example: Path | None, template: str | None, rules: str | None, console: Console
) -> None:
    if path.exists():
        raise refuse("this file exists already, and was left as it is; choose another name", path)
    item = load_template(template) if template else None
    text = (
        example.read_text(encoding="utf-8") if example else blank_study(item["name"] if item else path.stem)
    )
    document = Document.new(path, text)
    document.ensure_writable()
    if rules:
        document.set(("rules",), rules_link(path, rules))
        study_from(document.file)
    if item and template:
        keys = "items", id_from(template, document.data.get("items") or ())
        document.set((*keys, "name"), item["name"])
        with suppress(Quit, KeyboardInterrupt):
            offer_template(item, keys, Prompter(console), document.set_many, unattended=True)
    document.save()


def offer_template(
    template: dict[str, Any],
    item: tuple[str, ...],
    prompter: Prompter,
    write: Callable[[_Edits], None],
    unattended: bool = False,
) -> None:
    """With `unattended`, the end of the input accepts the rest, so that a script gets the whole template."""
    prompter.say(template["note"], "dim")
    take_all = False
    for number, (id, mode) in enumerate(template["modes"].items(), 1):
        failure = id.rstrip(digits)
        function = failure.rstrip(ascii_uppercase)
        if not take_all:
            prompter.say(f"\n({number} of {len(template['modes'])})  {template['failures'][failure]}", "dim")
            prompter.say(f"{id}  {mode['cause']}", "bold")
            choice = _choice(prompter, unattended)
            take_all = choice == "all"
            if choice == "drop":
                continue
        write(
            [
                ((*item, "note"), template["note"]),
                ((*item, "functions", function), template["functions"][function]),
                ((*item, "failures", failure), template["failures"][failure]),
                ((*item, "modes", id), mode),
            ]
        )


def _choice(prompter: Prompter, unattended: bool) -> str:
    while True:
        try:
            word = prompter.read("Keep it? [Y/n, a for all the rest]").casefold()
            with suppress(Back):
                obey(word)
        except Skip:
            return "drop"
        except EndOfInput:
            if unattended:
                return "all"
            raise
        if word in ("a", "all"):
            return "all"
        if word in NO or word in YES or not word:
            return "drop" if word in NO else "keep"
        prompter.say("Answer y, n or a.", "yellow")
