"""Change, copy, move or delete something in the study, one typed line at a time."""

from contextlib import suppress
from dataclasses import replace

from rcmexpert.core.errors import InputError, quote, suggest
from rcmexpert.interview.editable import FormField, fields_at
from rcmexpert.interview.forms import Form, confirm
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.outline import Outline
from rcmexpert.interview.prompts import Back, Dialogue, Keys, Message, Prompt, Skip
from rcmexpert.study.outline import Node, children, family

_ALWAYS_LISTED = ("name", "cause", "effect", "task", "done_by", "interval", "task_duration", "life", "part")
_LONGEST_SHOWN = 60


def find_node(interview: Interview, text: str, near: str = "") -> Node:
    """Find pump, pump/1A or 1A1, or a part. An id alone is looked for first in the item `near`."""
    model, wanted = interview.model, text.casefold()
    nodes = [node for item in children(model, None) for node in family(model, item)]
    nodes += [Node("part", id) for id in model.parts]
    by_id = [node for node in nodes if node.id.casefold() == wanted]
    found = [node for node in nodes if node.ref.casefold() == wanted][:1]
    found = found or [node for node in by_id if node.item == near] or by_id
    if len(found) > 1:
        raise ValueError(f"Several items have {quote(text)}. Name the item too, as in {found[0].ref}.")
    if not found:
        raise ValueError(f"The study has no {quote(text)}; {suggest(text, [node.ref for node in nodes])}")
    return found[0]


def choose_and_amend(interview: Interview) -> Dialogue[Node | None]:
    """Return the mode whose questions the analyst wants to go through again, if there is one."""
    for mode in interview.study.modes[:30]:
        yield Message(f"{mode.ref}  {mode.spec.cause or ''}", "note", 2)
    ask = "What is to be changed? Type a mode, a failure, a function, an item, a part, or 'settings'."

    def chosen(text: str) -> Node | str:
        return text if text.casefold() == "settings" else find_node(interview, text)

    with suppress(Back, Skip):
        node = yield Prompt(ask, "Such as pump/1A1, pump/1A or pump.", convert=chosen)
        if isinstance(node, Node):
            return (yield from amend(interview, node, offer_answers=node.kind == "mode"))
        if node:
            yield from _amend_block(interview, ("settings",))
    return None


def amend(interview: Interview, node: Node, offer_answers: bool = False) -> Dialogue[Node | None]:
    """Return the node if the analyst chooses to go through its answers."""
    commands = ["all", *["answers"] * offer_answers, "up", "down", "move", "copy", "delete", "undo"]
    show_all, version = False, interview.version
    while (keys := interview.follow(node.keys, version)) is not None:
        node, version = Node(node.kind, *keys[1::2]), interview.version
        yield Message(f"Edit {node.ref}", "heading")
        fields = _listed(fields_at(interview, node.keys), show_all) or [_wording(interview, node)]
        try:
            choice = yield _menu(fields, commands)
        except (Back, Skip):
            break
        if not choice or choice == "answers":
            return node if choice else None
        show_all = show_all or choice == "all"
        try:
            if isinstance(choice, FormField):
                yield from _change(interview, choice)
            elif choice != "all" and (placed := (yield from _rearrange(interview, node, choice))):
                node, version = placed, interview.version
        except InputError as error:
            yield Message(str(error), "error")
        except (Back, Skip):
            continue
    return None


def _rearrange(interview: Interview, node: Node, command: str) -> Dialogue[Node | None]:
    """Return the node to go on editing, if it is another."""
    outline, placed, title = Outline(interview), None, interview.written(node.title_keys) or ""
    if command == "undo":
        yield Message(
            "The last change is undone." if interview.undo() else "There is nothing to undo.", "note"
        )
    elif command in ("up", "down"):
        placed = outline.shift(node, -1 if command == "up" else 1)
    elif command == "delete":
        below = " and everything under it" * (len(family(interview.model, node)) > 1)
        if (yield from confirm(f"Delete {node.ref}, '{title}'{below}?")):
            outline.delete(node)
            yield Message(f"{node.ref} is deleted. To bring it back, type undo at any edit menu.", "note")
    elif node.parent:
        ask = f"Under which {node.parent.kind}? Type it as in {node.parent.ref}."
        if parent := (yield Prompt(ask, convert=lambda text: find_node(interview, text, node.item))):
            placed = (outline.move if command == "move" else outline.copy)(node, parent)
    elif command == "move":
        yield Message(f"To move this {node.kind}, type up or down.", "warning")
    elif name := (yield Prompt("What is the copy called?")):
        placed = outline.copy(node, name=name)
    for note in outline.notes:
        yield Message(note, "warning")
    return placed


def _amend_block(interview: Interview, keys: Keys) -> Dialogue[None]:
    version = interview.version
    with suppress(Back, Skip):
        while version == interview.version and (field := (yield _menu(fields_at(interview, keys), []))):
            yield from _change(interview, field)


def _change(interview: Interview, field: FormField) -> Dialogue[None]:
    if field.prompt is None:
        yield from _amend_block(interview, field.keys)
    else:
        notes = (f"It is: {field.text}. Type - to clear it.",) if field.text else (field.prompt.help,)
        yield from Form(interview, back_leaves=True).fill(field.keys, replace(field.prompt, notes=notes))


def _listed(fields: list[FormField], show_all: bool) -> list[FormField]:
    is_mode = any(field.keys[-3:-2] == ("modes",) for field in fields)
    usual = _ALWAYS_LISTED if is_mode else _ALWAYS_LISTED[:1]
    return [field for field in fields if show_all or field.text or field.inherited or field.keys[-1] in usual]


def _wording(interview: Interview, node: Node) -> FormField:
    prompt = Prompt(f"How should this {node.kind} be worded?", removable=False)
    return FormField(node.keys, "Wording", "", "", interview.written(node.keys) or "", "", prompt, False)


def _menu(fields: list[FormField], commands: list[str]) -> Prompt:
    def line(field: FormField) -> str:
        text = " ".join(field.shown.split())
        return f"{field.label}: {text[:_LONGEST_SHOWN]}{'...' * (len(text) > _LONGEST_SHOWN)}"

    words: dict[str, object] = {str(number): field for number, field in enumerate(fields, 1)}
    ask = "Type a number to change that" + (f", or: {', '.join(commands)}." if commands else ".")
    words |= {command: command for command in commands} | {"": ""}
    return Prompt(ask, ask, choices=tuple(map(line, fields)), menu="Enter finishes", words=words)
