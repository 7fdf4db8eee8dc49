"""From a YAML file to a checked study model."""

from typing import Any

from pydantic import TypeAdapter, ValidationError

from rcmexpert.core.errors import Problem
from rcmexpert.files.file_model import check_format, validate
from rcmexpert.files.yaml_file import YamlFile, paused_collector
from rcmexpert.study.fields import Reading
from rcmexpert.study.links import Block, block, check_links
from rcmexpert.study.model import FORMAT, StudyModel, YearHours


def read_model(file: YamlFile) -> tuple[StudyModel | None, list[Problem]]:
    """The model, where the file allows one, and every problem that can be seen without a rule set."""
    check_format(file, FORMAT, "study")
    with paused_collector():
        model, problems = validate(StudyModel, file, reading_of(file.data))
        return model, problems + [file.problem(*complaint) for complaint in check_links(file.data)]


def reading_of(data: Block) -> Reading:
    try:
        return Reading(TypeAdapter(YearHours).validate_python(block(data, "settings").get("hours_per_year")))
    except ValidationError:  # Absent, or wrong, and then the model tells of it.
        return Reading()


def revise(model: StudyModel, before: Block, after: Block) -> StudyModel:
    """The model after an edit. Blocks that are the same objects as before are not checked again."""
    reading = reading_of(after)
    if reading.hours_per_year != model.settings.hours_per_year:
        return StudyModel.model_validate(after, context=reading)
    items = _reused(model.items, block(before, "items"), block(after, "items"))
    for name, item in items.items():
        if isinstance(item, dict) and name in model.items:
            old_modes = block(block(before, "items")[name], "modes")
            items[name] = item | {"modes": _reused(model.items[name].modes, old_modes, block(item, "modes"))}
    parts = _reused(model.parts, block(before, "parts"), block(after, "parts"))
    return StudyModel.model_validate(after | {"items": items, "parts": parts}, context=reading)


def _reused(checked: dict[str, Any], before: Block, after: Block) -> Block:
    return {
        name: checked[name] if name in before and before[name] is data else data
        for name, data in after.items()
    }
