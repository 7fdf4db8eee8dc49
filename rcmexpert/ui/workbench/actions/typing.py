"""Forms, and the keys that answer or leave a prompt."""

from typing import TYPE_CHECKING

from rcmexpert.interview.forms import Form
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.places import Section, given_elsewhere, text_of
from rcmexpert.interview.prompts import Back, Dialogue, Prompt, Quit
from rcmexpert.ui.workbench.actions.action import Action

if TYPE_CHECKING:
    from rcmexpert.ui.workbench.app import Workbench


def open_form(bench: "Workbench") -> None:
    study = bench.study
    study.form.enter(
        study.mode.id if study.mode else text_of(bench.interview.study, study.place), study.place.keys
    )


def _open_settings(bench: "Workbench") -> None:
    bench.show_study()
    bench.study.form.close()
    bench.study.form.enter("The site's figures", ("settings",))


def _has_form(bench: "Workbench") -> bool:
    node = bench.study.node
    return node.kind in ("item", "mode", "part") if node else bench.study.place is Section.STUDY


def fill(interview: Interview, prompt: Prompt) -> Dialogue[None]:
    """Ask for one value. If the study refuses it, say why and ask again."""
    yield from Form(interview, back_leaves=True).fill(prompt.keys, prompt)


def edit_field(bench: "Workbench", typed: str = "") -> None:
    """As in a spreadsheet, what is typed or pasted on a row replaces its value."""
    form = bench.study.form
    if not (field := form.field):
        return
    if field.prompt and (typed or not field.opens):
        bench.study.run(field.label, fill(bench.interview, field.prompt))
        if typed:
            bench.study.dialogue.write(typed)
    elif field.opens:
        form.enter(field.label, field.keys)


def _clear_field(bench: "Workbench") -> None:
    field = bench.study.form.field
    if not field or bench.interview.written(field.keys) is None:
        return
    if field.prompt and not field.prompt.removable:
        bench.say("This can be retyped, but not left empty.", "warning")
        return
    bench.interview.write([(field.keys, None)])
    bench.say(f"{field.label}: removed. Ctrl-Z brings it back.")


def _given_elsewhere(bench: "Workbench") -> list[str]:
    prompt = bench.study.dialogue.prompt
    return given_elsewhere(bench.interview.document.data, prompt.keys) if isinstance(prompt, Prompt) else []


def _fill_down(bench: "Workbench") -> None:
    dialogue, texts = bench.study.dialogue, _given_elsewhere(bench)
    after = texts.index(dialogue.entry.text) + 1 if dialogue.entry.text in texts else 0
    dialogue.entry.put(texts[after % len(texts)])
    dialogue.edited()


ACTIONS = [
    Action(("e",), "Edit", "Edit every key of the mode, item, part or study", open_form, when=_has_form),
    Action(
        ("S",),
        "",
        "Edit the site's figures, such as the labour rate",
        _open_settings,
        where=("outline", "page"),
    ),
    Action(
        ("enter", "f2"), "Change (or just type)", "In a form: change the value", edit_field, where=("form",)
    ),
    Action(("delete", "backspace"), "Clear", "In a form: remove the value", _clear_field, where=("form",)),
    Action(("escape",), "Close", "", lambda bench: bench.study.form.back(), where=("form",), edits=False),
    Action(
        ("enter", "tab"),
        "Accept (empty skips)",
        "At a prompt: accept what is typed, or with nothing typed leave it for later",
        lambda bench: bench.study.dialogue.submit(),
        where=("dialogue",),
    ),
    Action(
        ("up", "shift+tab"),
        "Back",
        "At a prompt: go back to the one before",
        lambda bench: bench.study.dialogue.leave(Back()),
        where=("dialogue",),
    ),
    Action(
        ("down",),
        "As for another mode",
        "At a prompt: bring up what other modes have there, such as the trade",
        _fill_down,
        where=("dialogue",),
        when=_given_elsewhere,
    ),
    Action(
        ("escape",),
        "Leave",
        "Leave a prompt, a form or a tab. What was accepted stays saved",
        lambda bench: bench.study.dialogue.leave(Quit()),
        where=("dialogue",),
        edits=False,
    ),
]
