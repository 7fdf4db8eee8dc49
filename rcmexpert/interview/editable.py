"""Every key of any block of a study, as the fields of a form. A key added to the model appears by itself."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from rcmexpert.core.errors import InputError
from rcmexpert.files.file_model import FileModel
from rcmexpert.files.yaml_file import parse_yaml
from rcmexpert.interview.inputs import prompt_for
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.prompts import Keys, Prompt
from rcmexpert.study.editing.yaml_style import flow_text
from rcmexpert.study.labels import StudyKey, Unit, key_at, keys_of
from rcmexpert.study.lives import TimeSpec
from rcmexpert.study.model import Item, Mode, StudyModel
from rcmexpert.study.parts import Part
from rcmexpert.study.settings import Settings

_FIRST: dict[type[FileModel], tuple[str, ...]] = {
    Mode: ("cause", "effect", "task", "done_by", "interval", "task_duration", "life", "repair", "part"),
    Item: ("name", "quantity"),
    Part: ("name", "price", "lead_time", "on_hand"),
    Settings: ("hours_per_year", "currency", "labour_rate", "downtime_cost", "machines"),
}


class FormField(NamedTuple):
    """`text` is the value as it would be typed. `inherited` is the item's, where a mode has none."""

    keys: Keys
    label: str
    unit: str
    example: str
    text: str
    inherited: str
    prompt: Prompt | None  # None for a block that can only be opened
    opens: bool  # whether `fields_at(keys)` gives its own fields
    in_words: str = ""

    @property
    def shown(self) -> str:
        """The value for a list of fields. A block's own keys are called by their labels."""
        if not self.text:
            return self.inherited and f"{self.inherited} (from the item)"
        return self.in_words or self.text


def fields_at(interview: Interview, keys: Keys = ()) -> list[FormField]:
    """The fields of the block at `keys`, which need not be in the file yet. The most used come first."""
    described = key_at(StudyModel, keys)
    if described is None or described.block is None:
        return []
    if described.container is dict:
        return _entries(interview, keys)
    block = described.block
    written = block.from_shorthand(interview.written(keys)) or {}
    item = interview.written(keys[:2]) if block is Mode else None
    names = [name for name, each in keys_of(block).items() if each.label.editable]
    names = list(dict.fromkeys([*(name for name in _FIRST.get(block, ()) if name in names), *names]))
    return [
        _field(interview, (*keys, name), block, written.get(name), (item or {}).get(name)) for name in names
    ]


def _entries(interview: Interview, keys: Keys) -> list[FormField]:
    """The blocks of a map. Under `per_task` there can be one for each task of the rule set."""
    written = interview.written(keys) or {}
    tasks = interview.study.rules.tasks.values() if keys[-1] == "per_task" else ()
    labels = {id: id for id in written} | {task.id: task.label for task in tasks}
    return [
        FormField((*keys, id), label, "", "", as_typed(written.get(id)), "", None, True)
        for id, label in labels.items()
    ]


def _field(interview: Interview, keys: Keys, block: type[FileModel], value: Any, inherited: Any) -> FormField:
    described, prompt = keys_of(block)[keys[-1]], prompt_for(block, keys[-1])
    currency = interview.model.settings.currency if prompt.unit is Unit.MONEY else ""
    unit = currency or " / ".join(described.choices) or prompt.unit.value
    if described.block or described.container or isinstance(value, dict):
        prompt = _for_several_values(prompt, described)
    placed = replace(interview.prompt_at(keys, prompt), current=value) if prompt.example else None
    text, from_item = as_typed(value, described), as_typed(inherited if value is None else None, described)
    opens = described.block is not None and described.container is not tuple
    is_block = isinstance(value, dict) and described.container is None and ": " in text
    in_words = _block_in_words(described.block, value) if described.block and is_block else ""
    return FormField(keys, prompt.label, unit, prompt.example, text, from_item, placed, opens, in_words)


def _block_in_words(block: type[FileModel], value: dict[str, Any]) -> str:
    keys = {name: each for name, each in keys_of(block).items() if name in value and each.label.editable}
    return "; ".join(f"{each.label.title}: {as_typed(value[name], each)}" for name, each in keys.items())


def as_typed(value: Any, described: StudyKey | None = None) -> str:
    """A value on one line, in a form that its prompt reads back as the same value."""
    if not isinstance(value, dict | list):
        return value or ""
    if isinstance(value, list):
        is_simple = all(isinstance(each, str) and not re.search(r"[;\n]|^[\[{]", each) for each in value)
        return "; ".join(value) if is_simple else flow_text(value)
    if described and described.block and issubclass(described.block, TimeSpec):
        if value.keys() == {"mean"}:
            return str(value["mean"])
        failures = value.get("failures")
        if value.keys() == {"failures"} and isinstance(failures, list) and len(failures) > 1:
            return "; ".join(failures)
        return flow_text(value)
    return flow_text(value) if described and described.container is tuple else flow_text(value)[1:-1]


def _for_several_values(prompt: Prompt, described: StudyKey) -> Prompt:
    """Also accept `name: value` pairs, and anything in YAML's brackets or braces."""
    has_own_form = described.container is tuple or prompt.in_hours

    def is_yaml(text: str) -> bool:
        has_pairs = (
            re.search(r"(?<!\d): " if has_own_form else ": ", text) and described.container is not tuple
        )
        return text.startswith(("{", "[")) or bool(has_pairs)

    def convert(text: str) -> object:
        if is_yaml(text):
            return _from_yaml(text)
        if has_own_form:
            return prompt.convert(text)
        entries = [entry.strip() for entry in text.split(";") if entry.strip()]
        return entries if len(entries) > 1 else prompt.convert(text)

    def tidy(text: str, currency: str) -> str:
        return text if is_yaml(text) else prompt.tidy(text, currency)

    return replace(prompt, convert=convert, tidy=tidy)


def _from_yaml(text: str) -> object:
    for written in (text, f"[{text}]") if text[0] in "[{" else (f"{{{text}}}",):
        try:
            file = parse_yaml(written, Path())
        except InputError:
            continue
        if not file.problems:
            return file.data
    raise ValueError("Write it as in the example. Put text that contains a comma or a colon in quotes.")
