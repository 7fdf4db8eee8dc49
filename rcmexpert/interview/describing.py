"""RCM's first four questions: functions, functional failures, failure modes and effects."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import count, product
from string import ascii_uppercase
from typing import Any

from rcmexpert.core.errors import InputError, quote, suggest
from rcmexpert.core.wording import joined
from rcmexpert.files.file_model import NO, YES
from rcmexpert.interview.forms import Form
from rcmexpert.interview.inputs import HOURS_A_YEAR
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.prompts import Back, Dialogue, Keys, Message, Prompt, Quit, Skip
from rcmexpert.interview.templates import fill_blanks, offer_template
from rcmexpert.study.model import Item
from rcmexpert.study.modes import FailureMode, outline
from rcmexpert.study.new_study import id_from_name
from rcmexpert.study.templates import load_template, rest_of_template, template_names

_HOURS = "settings", "hours_per_year"
CONTEXT = Prompt(
    "What is its operating context?",
    "How and where it works, and what backs it up: One duty pump, no standby; the boiler trips "
    "two minutes after flow is lost.",
)
FUNCTION = Prompt(
    "Function {}: what must it do?",
    "Start with 'To', and give the standard: To deliver at least 40 m3/h at 18 bar. Remember what it must "
    "contain, show and protect against.",
    label="Function",
)
FAILURE = Prompt(
    "Failure {}: in what way can it fail to do that?",
    "Total and partial failures each count: Delivers nothing. Delivers less than 40 m3/h.",
    label="Functional failure",
)
CAUSE = Prompt(
    "Mode {}: what can cause that?",
    "One likely cause, exact enough to choose a task for: Bearing seizes from normal wear.",
    removable=False,
    label="Cause of the failure",
)
EFFECT = Prompt(
    "What happens when it fails in this way?",
    "What people notice, what harm or loss follows, and what the repair takes: The motor trips and an alarm "
    "sounds; four hours to replace.",
)


def item_prompt(interview: Interview) -> Prompt:
    ask = "What is the next item?" if interview.model.items else "What is the asset to be studied?"
    return Prompt(ask, "A machine, or one of its systems: Boiler feed pump.")


def missing_description(mode: FailureMode) -> list[tuple[Keys, Prompt]]:
    """A mode that came from a table may have no function, or no functional failure."""
    item, missing = ("items", mode.item_id), list[tuple[Keys, Prompt]]()
    if not mode.function:
        ask = f"Which function of {mode.item_name} is lost when it fails in this way?"
        missing.append(((*item, "functions", mode.function_id), replace(FUNCTION, ask=ask)))
    if not mode.failure:
        ask = "In what way does that function then fail?"
        missing.append(((*item, "failures", mode.failure_id), replace(FAILURE, ask=ask)))
    return missing


class DescriptionForm(Form):
    def add_item(self) -> Dialogue[None]:
        if name := (yield from self.ask(item_prompt(self.interview))):
            item_id = id_from_name(name, self.interview.model.items)
            title = [] if self.interview.model.title else [(("title",), name)]
            self.interview.write([*title, (("items", item_id, "name"), name)])
            yield from self._start_item(item_id)

    def fill_gaps(self) -> Dialogue[None]:
        """Carry on where the description stopped: a function with no failure, or a failure with no mode."""
        for item_id, item in self.interview.model.items.items():
            with suppress(Skip):
                if not (item.functions or item.failures or item.modes or item.life):
                    yield Message(item.name or item_id, "heading")
                    yield from self._start_item(item_id)
                elif not all(failures and all(failures.values()) for failures in outline(item).values()):
                    yield Message(item.name or item_id, "heading")
                    yield from self._complete(item_id, outline(item))

    def add_more(self, commands: Mapping[str, Callable[[], Dialogue[None]]]) -> Dialogue[bool]:
        """False when the analyst has nothing to add. `commands` are further words that can be typed."""
        items = self.interview.model.items
        ask = "Is there more to add? Type 'new' for another item, or the name of an item below to add to it."
        with suppress(Back, Skip):
            notes = (
                f"Items: {joined(list(items), 12)}",
                *([f"Or type: {', '.join(commands)}"] if commands else []),
            )
            line = yield Prompt(ask, notes=notes, menu="Enter finishes")
            word, by_name = (line or "").casefold(), {id.casefold(): id for id in items}
            if word in by_name or (word in YES and len(items) == 1):
                yield from self.extend(by_name.get(word) or next(iter(items)))
            elif word in commands:
                yield from commands[word]()
            elif word == "new":
                yield from self.add_item()
            elif word and word not in NO:
                yield Message(f"There is no such item; {suggest(line, ['new', *items])}", "warning")
            else:
                return False
        return True

    def extend(self, item_id: str) -> Dialogue[None]:
        item = self._item(item_id)
        tree = outline(item)
        for function, failures in tree.items():
            yield Message(f"{function}  {item.functions.get(function) or ''}", indent=2)
            for failure in failures:
                yield Message(f"{failure}  {item.failures.get(failure) or ''}", "note", 4)
        ask = "Type a failure, such as 1A, to add modes; a function, such as 1, to add failures; "
        ask += "or 'new' to add a function."
        if rest := rest_of_template(item):
            ask += " Type 'template' to see the template's other modes."
        choice = ((yield Prompt(ask)) or "").upper()
        if rest and choice == "TEMPLATE":
            yield from self._take_template(item_id, rest)
        elif choice in tree:
            yield from self._complete(item_id, {choice: {}})
        elif any(choice in failures for failures in tree.values()):
            yield from self.add_modes(item_id, choice)
        elif choice == "NEW":
            yield from self._add_functions(item_id)
        elif choice in item.modes:
            failure = choice.rstrip("0123456789")
            yield Message(
                f"{choice} is a failure mode. Type {failure} to add modes to that failure.", "warning"
            )
        elif choice:
            yield Message(f"This item has no function or failure {quote(choice)}.", "warning")

    def add_modes(self, item_id: str, failure: str) -> Dialogue[None]:
        yield Message(f"\nFailure {failure}: {self._item(item_id).failures.get(failure) or ''}", "topic")
        while id := (yield from self._add_one(item_id, "modes", failure)):
            yield from self.fill(("items", item_id, "modes", id, "effect"), EFFECT)

    def _item(self, item_id: str) -> Item:
        return self.interview.model.items[item_id]

    def _start_item(self, item_id: str) -> Dialogue[None]:
        if not self.interview.model.context:
            yield from self.fill(("context",), CONTEXT)
        if len(self.interview.model.items) == 1 and not self.interview.written(_HOURS):
            yield from self.fill(_HOURS, HOURS_A_YEAR)
        ask = "Start from a template? Type its name, or press Enter for none."
        kinds = f"There are model-written templates for: {', '.join(template_names())}."
        if template := (yield from self.ask(Prompt(ask, kinds, convert=_template, notes=(kinds,)))):
            yield from self._take_template(item_id, template)
        yield from self._add_functions(item_id)

    def _take_template(self, item_id: str, template: dict[str, Any]) -> Dialogue[None]:
        try:
            yield from offer_template(template, ("items", item_id), self.interview.write)
        except Quit:
            yield Message(
                f"To see the rest of the template, type {item_id} when asked for more to add.", "note"
            )
            raise
        yield from fill_blanks(self.interview, item_id)
        for id, text in self._item(item_id).functions.items():
            if text and "[" in text:
                ask = f"Function {id}: type it with your own standard in place of the brackets."
                yield from self.fill(("items", item_id, "functions", id), replace(FUNCTION, ask=ask))

    def _add_functions(self, item_id: str) -> Dialogue[None]:
        added = yield from self._add_several(item_id, "functions")
        yield from self._complete(item_id, {function: {} for function in added})

    def _complete(self, item_id: str, tree: dict[str, dict[str, list[str]]]) -> Dialogue[None]:
        """Ask for failures where a function has none, and for modes where a failure has none."""
        for function, failures in tree.items():
            without_modes = [id for id, modes in failures.items() if not modes]
            if not failures:
                text = self._item(item_id).functions.get(function) or ""
                yield Message(f"\nFunction {function}: {text}", "topic")
                without_modes = yield from self._add_several(item_id, "failures", function)
            for failure in without_modes:
                yield from self.add_modes(item_id, failure)

    def _add_several(self, item_id: str, block: str, parent: str = "") -> Dialogue[list[str]]:
        """Ask until an empty answer. The result leaves out any that the analyst went back and cleared."""
        added = []
        while id := (yield from self._add_one(item_id, block, parent)):
            added.append(id)
        return [id for id in added if id in getattr(self._item(item_id), block)]

    def _add_one(self, item_id: str, block: str, parent: str) -> Dialogue[str | None]:
        item = self._item(item_id)
        tree = outline(item)
        prompt, endings, taken = {
            "functions": (FUNCTION, count(1), set(tree)),
            "failures": (FAILURE, _letters(), set(tree.get(parent, ()))),
            "modes": (CAUSE, count(1), set(item.modes)),
        }[block]
        id = next(id for id in (f"{parent}{ending}" for ending in endings) if id not in taken)
        keys = ("items", item_id, block, id, *(["cause"] if block == "modes" else []))
        prompt = replace(prompt, ask=f"{prompt.ask.format(id)} (Enter if there are no more)")
        return id if (yield from self.fill(keys, prompt)) else None


def _letters() -> Iterator[object]:
    """A to Z, then AA, AB and so on."""
    return ("".join(letters) for size in count(1) for letters in product(ascii_uppercase, repeat=size))


def _template(name: str) -> object:
    try:
        return load_template(name)
    except InputError as error:
        raise ValueError(str(error)) from None
