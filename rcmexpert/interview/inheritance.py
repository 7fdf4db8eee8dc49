"""What a mode takes from its item when it goes to another item."""

from collections.abc import Iterator
from typing import Any

from pydantic import ValidationError

from rcmexpert.analysis.missing import input_words
from rcmexpert.core.errors import refuse
from rcmexpert.core.wording import joined, percent
from rcmexpert.files.file_model import describe
from rcmexpert.interview.interview import Interview
from rcmexpert.study.fields import as_list
from rcmexpert.study.links import Block
from rcmexpert.study.load import duration_context
from rcmexpert.study.model import NOT_INHERITED, Mode
from rcmexpert.study.modes import FailureMode, modes_of
from rcmexpert.study.outline import Node


def standing_alone(interview: Interview, old: Node, new: Node) -> tuple[Block, list[str]]:
    """Return the mode's data with what it inherits written out, and notes on what to check."""
    own = _mode_keys(interview.written(old.keys))
    source, target = (
        _mode_keys(interview.written(("items", each.item)), NOT_INHERITED) for each in (old, new)
    )
    inherited = {name: value for name, value in source.items() if name == "life" or target.get(name) != value}
    data, notes = own | {name: value for name, value in inherited.items() if name not in own}, []
    for name in inherited.keys() & own.keys() & {"answers", "facts", "per_task"}:
        data[name] = _merged(inherited[name], own[name], name == "per_task")
    (mode,) = modes_of(old.item, interview.model.items[old.item], [old.id])
    assumed = [name for name in mode.spec.assumed if name in data]
    if mode.has_item_life:
        data.pop("share", None)
    if mode.has_item_life and mode.share < 1:
        data["life"], assumed = _share_of_life(interview, mode), [*assumed, "life"]
        origin = f"Its life was worked out as {percent(mode.share)} of the failures of {mode.item_name}."
        data["note"] = f"{data.get('note', '')} {origin}".strip()
        notes.append(f"{new.ref}: {origin} It is marked as assumed, and does not follow new failure data.")
    data["assumed"] = list(dict.fromkeys(name for name in assumed if data.get(name) is not None))
    if data["assumed"] == as_list(own.get("assumed")):
        data["assumed"] = own["assumed"]
    gained = [
        name
        for name, value in target.items()
        if name not in ("note", "assumed")
        and source.get(name) != value
        and (name not in data or (name == "answers" and value.keys() - data[name].keys()))
    ]
    if gained:
        notes.append(f"{new.ref} now takes {joined(list(map(input_words, gained)))} from its new item.")
    data = {name: value for name, value in data.items() if value not in (None, [])}
    return data, [*notes, *_on_another_clock(interview, data, old, new)]


def _on_another_clock(interview: Interview, data: Block, old: Node, new: Node) -> Iterator[str]:
    """Durations stay as they are written, so months and kilometres can come to other hours there."""
    was, now = (duration_context(interview.document.data, each.keys) for each in (old, new))
    if was.clock == now.clock:
        return
    try:
        before, after = (Mode.model_validate(data, context=each) for each in (was, now))
    except ValidationError as error:
        raise refuse(f"{old.ref} cannot go to {new.item}. Under {describe(error.errors()[0])}.") from None
    changed = [
        input_words(name)
        for name in data
        if (value := getattr(before, name)) != getattr(after, name) or getattr(value, "history", None)
    ]
    text = f"{new.ref} now runs {now.clock.words} a year, and ran {was.clock.words}."
    if changed:
        text += f" Its figures are as you wrote them, so the running hours change for {joined(changed)}."
    yield f"{text} Check its intervals."


def _mode_keys(data: Any, without: frozenset[str] = frozenset()) -> Block:
    names = Mode.model_fields.keys() - without
    return {name: value for name, value in (data or {}).items() if name in names and value is not None}


def _merged(inherited: Block, own: Block, by_task: bool) -> Block:
    own = {name: value for name, value in own.items() if by_task or value is not None}
    if by_task:
        own = {task: _merged(inherited.get(task) or {}, inputs or {}, False) for task, inputs in own.items()}
    return inherited | own


def _share_of_life(interview: Interview, mode: FailureMode) -> Block | None:
    """A life for this mode alone. The item's whole life would overstate how often the mode occurs."""
    behaviour = interview.result(mode).behaviour
    estimate = behaviour.estimate
    if estimate is None or estimate.life is None or behaviour.mean_life is None:
        return None
    # A stated shape counts as proof of wear-out, so a fitted or estimated one must not become a stated one.
    if estimate.life.distribution.startswith("weibull") and not (estimate.request or estimate.is_estimate):
        life = estimate.life.share(mode.share)
        return {"distribution": life.distribution} | {
            name: f"{value:.6g}" for name, value in life.parameters.items()
        }
    return {"mean": f"{behaviour.mean_life:.6g}"}
