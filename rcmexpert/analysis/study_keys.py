"""The study's own keys as facts. A name that is not under `facts` is looked for among them."""

from collections.abc import Iterable
from functools import lru_cache

from rcmexpert.files.file_model import FileModel, Value
from rcmexpert.logic.conditions import YEAR
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.study.model import Item, Mode, PerTask
from rcmexpert.study.parts import Part
from rcmexpert.study.settings import Settings


def mode_keys(rules: RuleSet, spec: Mode, item: Item, settings: Settings) -> dict[str, Value]:
    """The keys that the rules read: the mode's, then those of its tasks, its item and the settings."""
    facts = {}
    for name in _keys_read(rules):
        of_tasks = {
            _value(name, [inputs]) for inputs in spec.per_task.values() if name in inputs.model_fields_set
        }
        stated = _value(name, [spec]) if name in spec.model_fields_set else None
        if stated is None and len(of_tasks) == 1:  # Tasks that disagree give the mode no one value.
            stated = of_tasks.pop()
        if (value := _value(name, [spec, item, settings]) if stated is None else stated) is not None:
            facts[name] = value
    return facts


def task_keys(rules: RuleSet, spec: Mode, task: str) -> dict[str, Value]:
    """The keys that the rules read, of those that the mode gives for this one task."""
    inputs = spec.per_task.get(task) or PerTask()
    stated = inputs.model_fields_set.intersection(_keys_read(rules))
    return {name: value for name in stated if (value := _value(name, [inputs])) is not None}


def part_keys(rules: RuleSet, part: Part, settings: Settings) -> dict[str, Value]:
    """The keys that the rules read: the part's, and then those of the settings."""
    return {
        name: value for name in _keys_read(rules) if (value := _value(name, [part, settings])) is not None
    }


@lru_cache(maxsize=8)
def _keys_read(rules: RuleSet) -> list[str]:
    keys = {name for block in (Item, Part, Settings) for name in block.model_fields}
    return sorted(keys & (rules.study_facts | (rules.tested & {YEAR})))


def _value(name: str, blocks: Iterable[FileModel]) -> Value | None:
    """The first value given. A key that holds a list or a block is only yes, so that `known` can test it."""
    for block in blocks:
        value = getattr(block, name) if name in type(block).__pydantic_fields__ else None
        if isinstance(value, int | float):
            return value if isinstance(value, bool) else float(value)
        if value:
            return value if isinstance(value, str) else True
    return None
