"""What the commands `interview` and `new` do."""

from contextlib import suppress
from pathlib import Path

from rich.console import Console

from rcmexpert.analysis.study import rules_link, study_from
from rcmexpert.core.errors import refuse
from rcmexpert.interview.agenda import Agenda
from rcmexpert.interview.deciding import decide
from rcmexpert.interview.forms import not_saved
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.open_study import NotSaved
from rcmexpert.interview.prompts import Dialogue
from rcmexpert.interview.templates import offer_template
from rcmexpert.study.document import Document
from rcmexpert.study.examples import copy_tables, leave_out_tables
from rcmexpert.study.modes import find_mode
from rcmexpert.study.new_study import blank_study, id_from_name
from rcmexpert.study.templates import load_template
from rcmexpert.ui.prompt.loop import COMMANDS, PromptLoop
from rcmexpert.ui.prompt.terminal import LineTerminal


def run_interview(interview: Interview, ref: str | None, by_risk: bool, console: Console) -> None:
    """Go through the whole study, or with `ref` through one mode."""
    terminal, path = LineTerminal(console), interview.study.path
    mode = find_mode(interview.study.modes, ref) if ref else None

    def dialogue() -> Dialogue[None]:
        if mode is None:
            yield from Agenda(interview, by_risk, terminal.piped).run()
        else:
            now = interview.current(mode)
            yield from decide(interview, now, review=interview.decision(now).step.question is None)

    try:
        terminal.say(f"Each answer is saved at once in {path}.", "bold")
        terminal.say(f"Commands: {COMMANDS}{'' if terminal.piped else '   e edit'}", "dim")
        if not interview.model.items:
            terminal.say()
        while True:
            try:
                PromptLoop(terminal, interview.warm_up).run(dialogue())
                break
            except NotSaved as error:
                if terminal.piped:
                    raise
                terminal.show(not_saved(error))
    except KeyboardInterrupt:
        console.print()
    finally:
        interview.finish_warm_up()
    if path.exists():
        terminal.say(f"\nEverything is saved in {path}. To see it: rcmexpert worksheet {path}", "bold")
    else:
        terminal.say("\nNothing was entered, so no file was made.")


def start_study(
    path: Path,
    example: Path | None,
    template: str | None,
    rules: str | None,
    console: Console,
    bare: bool = False,
) -> None:
    """Write a new study file: empty, a copy of an example, or a template accepted mode by mode."""
    if path.exists():
        raise refuse("this file exists already, and was left as it is; choose another name", path)
    item = load_template(template) if template else None
    text = (
        example.read_text(encoding="utf-8") if example else blank_study(item["name"] if item else path.stem)
    )
    document = Document.new(path, text)
    document.ensure_writable()
    if example:
        copy_tables(example, path.parent)
    if bare:
        leave_out_tables(document)
    if rules:
        document.set(("rules",), rules_link(path, rules))
        study_from(document.file)
    if item and template:
        keys = "items", id_from_name(template, document.data.get("items") or ())
        document.set((*keys, "name"), item["name"])
        with suppress(KeyboardInterrupt):  # A script that gives no answers gets the whole template.
            offer = offer_template(item, keys, document.set_many)
            PromptLoop(LineTerminal(console)).run(offer, at_end_of_input="all")
    document.save()
