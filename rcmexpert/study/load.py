"""Turn a YAML file into a validated study model."""

from typing import Any

from pydantic import TypeAdapter, ValidationError

from rcmexpert.core.errors import Problem
from rcmexpert.files.file_model import check_format, validate
from rcmexpert.files.yaml_file import YamlFile, garbage_collector_paused
from rcmexpert.study.fields import DurationContext
from rcmexpert.study.links import Block, block, check_links
from rcmexpert.study.model import FORMAT, StudyModel, YearHours


def read_model(file: YamlFile) -> tuple[StudyModel | None, list[Problem]]:
    """Return the model (None if invalid), and every problem that can be found without the rule set."""
    check_format(file, FORMAT, "study")
    with garbage_collector_paused():
        model, problems = validate(StudyModel, file, duration_context(file.data))
        return model, problems + [file.problem(*complaint) for complaint in check_links(file.data)]


def duration_context(data: Block) -> DurationContext:
    settings = block(data, "settings")
    method = str(settings.get("fit_method") or "mle").strip().casefold()
    try:
        return DurationContext(TypeAdapter(YearHours).validate_python(settings.get("hours_per_year")), method)
    except ValidationError:  # The value is missing or wrong. Validating the model reports a wrong one.
        return DurationContext(fit_method=method)


def revise_model(model: StudyModel, before: Block, after: Block) -> StudyModel:
    """Update the model after an edit. Only the blocks that the edit replaced are validated again."""
    reading = duration_context(after)
    if reading != DurationContext(model.settings.hours_per_year, model.settings.fit_method):
        return StudyModel.model_validate(after, context=reading)
    items = _reuse_validated(model.items, block(before, "items"), block(after, "items"))
    for name, item in items.items():
        if isinstance(item, dict) and name in model.items:
            old_modes = block(block(before, "items")[name], "modes")
            items[name] = item | {
                "modes": _reuse_validated(model.items[name].modes, old_modes, block(item, "modes"))
            }
    lists = {
        name: _reuse_validated(getattr(model, name), block(before, name), block(after, name))
        for name in ("parts", "current_tasks")
        if isinstance(after.get(name), dict)
    }
    return StudyModel.model_validate(after | lists | {"items": items}, context=reading)


def _reuse_validated(checked: dict[str, Any], before: Block, after: Block) -> Block:
    return {
        name: checked[name] if name in before and before[name] is data else data
        for name, data in after.items()
    }
