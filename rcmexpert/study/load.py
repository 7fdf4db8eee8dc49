"""Turn a YAML file into a validated study model."""

from collections.abc import Sequence
from typing import Any

from rcmexpert.core.errors import Problem
from rcmexpert.files.file_model import check_format, validate
from rcmexpert.files.yaml_file import YamlFile, garbage_collector_paused
from rcmexpert.study.clock import Clock
from rcmexpert.study.fields import DurationContext, clock_of
from rcmexpert.study.links import Block, block, check_links
from rcmexpert.study.model import FORMAT, Mode, StudyModel


def read_model(file: YamlFile) -> tuple[StudyModel | None, list[Problem]]:
    """Return the model (None if invalid), and every problem that can be found without the rule set."""
    check_format(file, FORMAT, "study")
    with garbage_collector_paused():
        model, problems = validate(StudyModel, file, duration_context(file.data))
        return model, problems + [file.problem(*complaint) for complaint in check_links(file.data)]


def duration_context(data: Block, keys: Sequence[str] = ()) -> DurationContext:
    """What is needed to read the whole study or, with `keys`, the value that they lead to."""
    settings, items = block(data, "settings"), block(data, "items")
    method = str(settings.get("fit_method") or "mle").strip().casefold()
    clock = clock_of(settings, Clock())
    if keys[1:] and keys[0] == "items":
        return DurationContext(clock_of(items.get(keys[1]), clock), method)
    units = {unit: yearly for item in items.values() for unit, yearly in clock_of(item, clock).usage}
    return DurationContext(clock, method, tuple(units.items()))


def revise_model(model: StudyModel, before: Block, after: Block) -> StudyModel:
    """Update the model after an edit. Only the blocks that the edit replaced are validated again."""
    reading = duration_context(after)
    if (reading.clock, reading.fit_method) != (model.settings.clock, model.settings.fit_method):
        return StudyModel.model_validate(after, context=reading)
    items = _reuse_validated(model.items, block(before, "items"), block(after, "items"))
    for name, item in items.items():
        old = model.items.get(name)
        if isinstance(item, dict) and old and clock_of(item, reading.clock) == model.settings_for(old).clock:
            old_modes = block(block(before, "items")[name], "modes")
            items[name] = item | {"modes": _reuse_modes(old.modes, old_modes, block(item, "modes"))}
    lists = {
        name: _reuse_validated(getattr(model, name), block(before, name), block(after, name))
        for name in ("parts", "current_tasks")
        if isinstance(after.get(name), dict)
    }
    return StudyModel.model_validate(after | lists | {"items": items}, context=reading)


def _reuse_modes(checked: dict[str, Mode], before: Block, after: Block) -> Block:
    """An edited mode keeps the `life` and `repair` that the edit left alone, so neither is fitted again."""
    modes = _reuse_validated(checked, before, after)
    for id, mode in modes.items():
        if isinstance(mode, dict) and id in checked:
            times = {key: mode[key] for key in ("life", "repair") if key in mode}
            modes[id] = mode | _reuse_validated(vars(checked[id]), block(before, id), times)
    return modes


def _reuse_validated(checked: dict[str, Any], before: Block, after: Block) -> Block:
    return {
        name: checked[name] if name in before and before[name] is data else data
        for name, data in after.items()
    }
