"""RCM's first four questions: functions, functional failures, failure modes and effects."""

from collections.abc import Callable, Container, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import count, product
from string import ascii_uppercase
from typing import Any

from rcmexpert.core.errors import InputError, suggest
from rcmexpert.core.wording import joined
from rcmexpert.files.file_model import NO, YES
from rcmexpert.study.blank import id_from
from rcmexpert.study.modes import FailureMode, outline
from rcmexpert.study.templates import load_template, rest_of_template, template_names
from rcmexpert.ui.prompt.forms import Field, Form
from rcmexpert.ui.prompt.inputs import HOURS_A_YEAR
from rcmexpert.ui.prompt.prompts import Back, Quit, Skip, obey
from rcmexpert.ui.prompt.starting import offer_template

_CONTEXT = Field(
    "What is its operating context?",
    "How and where it works, and what stands behind it: One duty pump, no standby; the boiler trips "
    "two minutes after flow is lost.",
)
_HOURS = "settings", "hours_per_year"
_FUNCTION_HELP = (
    "Start with 'To', and give the standard: To deliver at least 40 m3/h at 18 bar. Remember what it must "
    "contain, show and protect against."
)
_FAILURE_HELP = "Total and partial failures each count: Delivers nothing. Delivers less than 40 m3/h."
_CAUSE_HELP = "One likely cause, exact enough to choose a task for: Bearing seizes from normal wear."
_EFFECT = Field(
    "  What happens when it does?",
    "What shows, what harm or loss follows, and what the repair takes: The motor trips and an alarm "
    "sounds; four hours to replace.",
)


def add_item(form: Form) -> None:
    desk, first = form.desk, not form.desk.model.items
    question = "What is the asset to be studied?" if first else "What is the next item?"
    name = form.ask(Field(question, "A machine, or one of its systems: Boiler feed pump."))
    if not isinstance(name, str):
        return
    item_id = id_from(name, desk.model.items)
    desk.write([*([] if desk.model.title else [(("title",), name)]), (("items", item_id, "name"), name)])
    start_item(form, item_id)


def start_item(form: Form, item_id: str) -> None:
    if not form.desk.model.context:
        form.fill(("context",), _CONTEXT)
    if len(form.desk.model.items) == 1 and not form.desk.written(_HOURS):
        form.fill(_HOURS, HOURS_A_YEAR)
    kinds = f"There are model-written templates for: {', '.join(template_names())}."
    form.prompter.say(kinds, "dim")
    template = form.ask(
        Field("Start from a template? Type its name, or press Enter for none.", kinds, convert=_template)
    )
    if isinstance(template, dict):
        _take_template(form, item_id, template)
    _add_functions(form, item_id)


def _take_template(form: Form, item_id: str, template: dict[str, Any]) -> None:
    try:
        offer_template(template, ("items", item_id), form.prompter, form.desk.write)
    except Quit:
        form.prompter.say(
            f"For the rest of the template, extend {item_id} when asked for more to add.", "dim"
        )
        raise
    for id, text in form.desk.model.items[item_id].functions.items():
        if text and "[" in text:
            ask = f"Function {id}: type it with your own standard in place of the brackets."
            form.fill(("items", item_id, "functions", id), Field(ask, _FUNCTION_HELP))


def fill_gaps(form: Form) -> None:
    """Carry on where the description stopped: a function with no failure, or a failure with no mode."""
    for item_id, item in form.desk.model.items.items():
        with suppress(Skip):
            if not (item.functions or item.failures or item.modes or item.life):
                form.prompter.heading(item.name or item_id)
                start_item(form, item_id)
            elif not all(failures and all(failures.values()) for failures in outline(item).values()):
                form.prompter.heading(item.name or item_id)
                _complete(form, item_id, outline(item))


def add_more(form: Form) -> bool:
    """False when the analyst has nothing to add."""
    items = form.desk.model.items
    form.prompter.say(
        "\nIs there more to add? Type 'new' for another item, or an item's id to extend it.", "bold"
    )
    form.prompter.say(f"Items: {joined(list(items), 12)}", "dim", 2)
    line = form.prompter.read("[Enter finishes]")
    with suppress(Back, Skip):
        obey(line)
        word, by_name = line.casefold(), {id.casefold(): id for id in items}
        if word in by_name or (word in YES and len(items) == 1):
            _extend(form, by_name.get(word) or next(iter(items)))
        elif word == "new":
            add_item(form)
        elif word and word not in NO:
            form.prompter.say(f"There is no such item; {suggest(line, ['new', *items])}", "yellow")
        else:
            return False
    return True


def name_function_and_failure(form: Form, mode: FailureMode) -> None:
    """For a mode that came from a table with neither."""
    item = "items", mode.item_id
    if not mode.function:
        ask = f"What is the function of {mode.item_name} that this mode defeats?"
        form.fill((*item, "functions", mode.function_id), Field(ask, _FUNCTION_HELP))
    if not mode.failure:
        ask = "In what way does that function then fail?"
        form.fill((*item, "failures", mode.failure_id), Field(ask, _FAILURE_HELP))


def _template(name: str) -> object:
    try:
        return load_template(name)
    except InputError as error:
        raise ValueError(str(error)) from None


def _extend(form: Form, item_id: str) -> None:
    item = form.desk.model.items[item_id]
    tree = outline(item)
    for function, failures in tree.items():
        form.prompter.say(f"{function}  {item.functions.get(function) or ''}", indent=2)
        for failure in failures:
            form.prompter.say(f"{failure}  {item.failures.get(failure) or ''}", "dim", 4)
    ask = "Type a failure's id to add modes, a function's number to add failures, or 'new' for a function."
    if rest := rest_of_template(item):
        ask += " Type 'template' to see its modes that you have not taken."
    choice = form.prompter.text(ask).upper()
    if rest and choice == "TEMPLATE":
        _take_template(form, item_id, rest)
    elif choice in tree:
        _complete(form, item_id, {choice: {}})
    elif any(choice in failures for failures in tree.values()):
        _add_modes(form, item_id, choice)
    elif choice == "NEW":
        _add_functions(form, item_id)
    elif choice:
        form.prompter.say("The item has nothing of that id.", "yellow")


def _add_functions(form: Form, item_id: str) -> None:
    added = _add_each(
        form,
        lambda: _first_free(map(str, count(1)), outline(form.desk.model.items[item_id])),
        lambda id: (
            ("items", item_id, "functions", id),
            Field(f"Function {id}: what must it do?", _FUNCTION_HELP),
        ),
    )
    kept = [function for function in list(added) if function in form.desk.model.items[item_id].functions]
    _complete(form, item_id, {function: {} for function in kept})


def _complete(form: Form, item_id: str, tree: dict[str, dict[str, list[str]]]) -> None:
    for function, failures in tree.items():
        bare = [id for id, modes in failures.items() if not modes]
        for failure in bare if failures else _add_failures(form, item_id, function):
            _add_modes(form, item_id, failure)


def _add_failures(form: Form, item_id: str, function: str) -> list[str]:
    def free() -> str:
        letters = ("".join(each) for size in count(1) for each in product(ascii_uppercase, repeat=size))
        return _first_free(
            (function + each for each in letters), outline(form.desk.model.items[item_id]).get(function, ())
        )

    form.prompter.say(
        f"\nFunction {function}: {form.desk.model.items[item_id].functions.get(function) or ''}", "cyan"
    )
    ask = "Failure {}: in what way can it fail to do that?"
    added = _add_each(
        form, free, lambda id: (("items", item_id, "failures", id), Field(ask.format(id), _FAILURE_HELP))
    )
    return [failure for failure in list(added) if failure in form.desk.model.items[item_id].failures]


def _add_modes(form: Form, item_id: str, failure: str) -> None:
    modes = "items", item_id, "modes"
    form.prompter.say(
        f"\nFailure {failure}: {form.desk.model.items[item_id].failures.get(failure) or ''}", "cyan"
    )
    for id in _add_each(
        form,
        lambda: _first_free(
            (f"{failure}{number}" for number in count(1)), form.desk.model.items[item_id].modes
        ),
        lambda id: (
            (*modes, id, "cause"),
            Field(f"Mode {id}: what can cause that?", _CAUSE_HELP, removable=False),
        ),
    ):
        form.fill((*modes, id, "effect"), _EFFECT)


def _add_each(
    form: Form, free: Callable[[], str], prompt: Callable[[str], tuple[tuple[str, ...], Field]]
) -> Iterator[str]:
    """Ask for one after another, until an empty line."""
    while True:
        keys, field = prompt(id := free())
        if not form.fill(keys, replace(field, ask=f"{field.ask} (Enter if there are no more)")):
            return
        yield id


def _first_free(ids: Iterator[str], taken: Container[str]) -> str:
    return next(id for id in ids if id not in taken)
