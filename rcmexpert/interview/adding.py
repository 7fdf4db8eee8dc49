"""Adding to the outline as a meeting does: a function, then its failures, and each failure's modes."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from rcmexpert.interview.describing import CAUSE, CONTEXT, EFFECT, FAILURE, FUNCTION, item_prompt
from rcmexpert.interview.forms import Form
from rcmexpert.interview.inputs import HOURS_A_YEAR, PART_INPUTS
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.outline import Outline, split_lines
from rcmexpert.interview.prompts import Back, Dialogue, Message, Prompt
from rcmexpert.interview.templates import fill_blanks, offer_template
from rcmexpert.study.outline import CHILD_KIND, Node, family, new_id
from rcmexpert.study.templates import load_template, template_names

_PROMPTS = {"function": FUNCTION, "failure": FAILURE, "mode": CAUSE}
_HOURS = "settings", "hours_per_year"


class Additions:
    """`show` is told of each place that is being asked about. `added` collects the new nodes."""

    def __init__(self, interview: Interview, show: Callable[[Node], None]) -> None:
        self._interview, self._show = interview, show
        self._outline, self._form = Outline(interview), Form(interview)
        self.added: list[Node] = []

    def item(self, before: Node | None = None) -> Dialogue[None]:
        """The first item of a study also brings the questions on its context and its running hours."""
        interview, is_first = self._interview, not self._interview.model.items
        if not (name := (yield from self._form.ask(item_prompt(interview)))):
            return
        with interview.one_step():
            item, *others = self._add(None, name, before)
            if not interview.model.title:
                interview.write([(("title",), interview.written(item.title_keys))])
        if others:
            return
        self._can_go_back_to(item)
        for keys, prompt in [(("context",), CONTEXT), (_HOURS, HOURS_A_YEAR)] if is_first else []:
            if not interview.written(keys):
                yield from self._form.fill(keys, prompt)
        if template := (yield from self._form.ask(_template_prompt())):
            yield from offer_template(load_template(template), item.keys, interview.write)
            self.added += family(interview.model, item)
            yield from fill_blanks(interview, item.item)
        yield from self.under(item)

    def under(self, parent: Node, before: Node | None = None) -> Dialogue[None]:
        """Ask until an empty answer, or once to insert. A pasted list adds each of its lines."""
        kind = CHILD_KIND[parent.kind]
        while True:
            self._show(before or parent)
            prompt = _PROMPTS[kind]
            ask = prompt.ask.format(before.id if before else new_id(self._interview.model, parent))
            if not (text := (yield from self._form.ask(replace(prompt, ask=ask, menu="Enter if no more")))):
                return
            for node in (nodes := self._add(parent, text, before)):
                self._can_go_back_to(node)
            if len(nodes) > 1:
                yield Message(f"Added {nodes[0].id} to {nodes[-1].id}.", "result")
            elif nodes and kind != "mode":
                yield from self.under(nodes[0])
            elif nodes and not self._interview.written(effect := (*nodes[0].keys, "effect")):
                yield from self._form.fill(effect, EFFECT)
            if before:
                return

    def parts(self, before: Node | None = None) -> Dialogue[None]:
        if text := (yield from self._form.ask(Prompt("What is the part called?", "Such as Bearing 6312."))):
            parts = self._outline.add(None, split_lines(text), before, "part")
            for part in parts[:1]:
                self._show(part)
            for name in ("price", "lead_time") if len(parts) == 1 else ():
                yield from self._form.fill((*parts[0].keys, name), PART_INPUTS[name])

    def reword(self, node: Node | None) -> Dialogue[None]:
        """With None, the study's title."""
        with suppress(Back):
            form = Form(self._interview, back_leaves=True)
            if node:
                yield from form.fill(node.title_keys, _rewording(node))
            else:
                yield from form.fill(("title",), Prompt("What is the study called?"))

    def describe_effect(self, mode: Node) -> Dialogue[None]:
        with suppress(Back):
            yield from Form(self._interview, back_leaves=True).fill((*mode.keys, "effect"), EFFECT)

    def _can_go_back_to(self, node: Node) -> None:
        self._form.asked.append(self._interview.prompt_at(node.title_keys, _rewording(node)))

    def _add(self, parent: Node | None, text: str, before: Node | None) -> list[Node]:
        nodes = self._outline.add(parent, split_lines(text) if "\n" in text else [text], before)
        self.added += nodes
        for node in nodes[-1:]:
            self._show(node)
        return nodes


def _rewording(node: Node) -> Prompt:
    ask = f"How should {node.kind} {node.id} be worded?" if node.id else f"What is the {node.kind} called?"
    return Prompt(ask, "Type over it, or press an arrow key to correct it.", removable=False)


def _template_prompt() -> Prompt:
    names = template_names()

    def chosen(text: str) -> str:
        numbered = [name for number, name in enumerate(names, 1) if str(number) == text]
        found = numbered or [name for name in names if text.casefold() in name.replace("-", " ")]
        if len(found) != 1:
            raise ValueError(f"Type a number from 1 to {len(names)}, or press Enter for no template.")
        return found[0]

    return Prompt(
        "Start from a template? Type its number.",
        "The templates are model-written. You keep or drop each of their failure modes.",
        convert=chosen,
        choices=tuple(name.replace("-", " ").capitalize() for name in names),
        menu="Enter for none",
    )
