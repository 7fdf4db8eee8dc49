"""Keep a study's references right when an item, a mode or a part gets another id, or is deleted.

A key joins in by marking its text with `Refers`, as in `Annotated[str, Refers.MODE]`. It may hold one
reference, a list of them, or a block with references for its keys.
"""

from collections.abc import Mapping
from typing import Any

from rcmexpert.files.file_model import FileModel
from rcmexpert.study.labels import Refers, StudyKey, keys_of
from rcmexpert.study.links import Block
from rcmexpert.study.model import StudyModel

Renames = Mapping[tuple[Refers, str], str | None]
"""The new name of each thing, or None if it is deleted."""

_GONE: Any = object()


def with_references_renamed(data: Block, renames: Renames) -> Block:
    """Return the study's data with every reference updated. Unchanged blocks are shared with `data`."""
    renamed: Block = _in_block(data, StudyModel, renames) if renames else data
    return renamed


def _in_block(data: Any, model: type[FileModel], renames: Renames) -> Any:
    """A block whose only purpose was to refer to what is deleted, as in the block diagram, goes too."""
    block, keys = model.from_shorthand(data), keys_of(model)
    if not isinstance(block, dict):
        return data
    new = {name: _in_value(value, keys[name], renames) for name, value in block.items()}
    if all(new[name] is block[name] for name in block):
        return data
    if any(
        value is _GONE and (keys[name].refers is Refers.ITEM or keys[name].block is model)
        for name, value in new.items()
    ) and any(each.block is model for each in keys.values()):
        return _GONE
    if isinstance(data, str):
        return next(iter(new.values()))
    return {name: value for name, value in new.items() if value is not _GONE}


def _in_value(value: Any, key: StudyKey, renames: Renames) -> Any:
    if value is None or not (key.refers or key.block):
        return value

    def updated(entry: Any) -> Any:
        if key.block:
            return _in_block(entry, key.block, renames)
        assert key.refers
        return renames.get((key.refers, entry), entry) or _GONE

    new: Any
    if isinstance(value, list) and key.container:
        new = [entry for entry in map(updated, value) if entry is not _GONE]
    elif isinstance(value, dict) and key.container is dict:
        pairs = (
            (name, updated(entry)) if key.block else (updated(name), entry) for name, entry in value.items()
        )
        new = {name: entry for name, entry in pairs if name is not _GONE and entry is not _GONE}
    else:
        return updated(value)
    return value if new == value else new or _GONE
