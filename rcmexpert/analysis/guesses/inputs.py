"""Finds the guessed figures behind a mode or a part, and makes a study in which one of them differs."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Literal, NamedTuple, TypeVar

from rcmexpert.analysis.missing import input_words
from rcmexpert.core.wording import as_words, figure, hours, money, percent
from rcmexpert.files.file_model import FileModel
from rcmexpert.study.labels import Unit, keys_of
from rcmexpert.study.lives import LifeSpec, TimeSpec
from rcmexpert.study.model import StudyModel
from rcmexpert.study.modes import FailureMode

FACTORS = (0.5, 2.0)

_Block = TypeVar("_Block", bound=FileModel)
_Keys = tuple[str, ...]
_SETTINGS = ("settings",)
_TIMES = ("mean", "sd", "scale", "location", "b10", "b50", "b90")
_RECORDS = ("failures", "suspensions", "between", "entry", "times")
# Durations were turned into hours by the first of these as the study was read. The second is no one figure.
_NOT_VARIED = ("hours_per_year", "steps")
_VARIED_UNITS = (Unit.NUMBER, Unit.MONEY, Unit.SHARE, Unit.OPERATING_TIME, Unit.CLOCK_TIME)


class Guess(NamedTuple):
    """One input. `place` leads to the block of the study that states it, and `keys` lead on to the figure."""

    place: _Keys
    keys: _Keys
    source: Literal["assumed", "estimated"]

    @property
    def key(self) -> str:
        return ".".join(self.keys)

    @property
    def words(self) -> str:
        first, last = self.keys[0], self.keys[-1]
        if first == "facts":
            return f"the {as_words(last)}"
        if first == "life":
            return f"the {self.source} {'Weibull shape' if last == 'shape' else 'life'}"
        return input_words(last) + (f" of {self.place[1]}" if self.place[0] == "parts" else "")


def guesses_of_mode(model: StudyModel, mode: FailureMode) -> list[Guess]:
    """The mode's own, and those that it takes from its item, from the settings and from its parts."""
    spec, own = mode.spec, mode.item.modes[mode.id]
    found: list[Guess] = []
    for name in dict.fromkeys((*spec.assumed, "life")):
        for place, block in ((mode.keys, own), (mode.keys[:2], mode.item), (_SETTINGS, model.settings)):
            found += _guesses_in(place, block, name, name in spec.assumed)
            if name in block.model_fields_set and name != "facts":
                break
    from_site = (name for name in model.settings.assumed if name == "facts" or getattr(spec, name, 0) is None)
    found += (guess for name in from_site for guess in _guesses_in(_SETTINGS, model.settings, name))
    for name in spec.all_parts:
        if "price" in model.parts[name].assumed:
            found += _guesses_in(("parts", name), model.parts[name], "price")
    return list(dict.fromkeys(found))


def guesses_of_part(model: StudyModel, part_id: str) -> list[Guess]:
    """The part's own, and the settings'. Those of the modes that use it are not among them."""
    part, found = model.parts[part_id], list[Guess]()
    for name in dict.fromkeys((*part.assumed, *model.settings.assumed)):
        if name not in part.model_fields_set:
            found += _guesses_in(_SETTINGS, model.settings, name)
        elif name in part.assumed:
            found += _guesses_in(("parts", part_id), part, name)
    return found


def guesses_of_item(model: StudyModel, item_id: str) -> list[Guess]:
    """Those of an item that has no modes."""
    item = model.items[item_id]
    names = dict.fromkeys((*item.assumed, "life"))
    return [
        each for name in names for each in _guesses_in(("items", item_id), item, name, name in item.assumed)
    ]


def _guesses_in(place: _Keys, block: FileModel, name: str, is_assumed: bool = True) -> Iterator[Guess]:
    value = getattr(block, name, None)
    if isinstance(value, TimeSpec):
        yield from _guesses_in_times(place, name, value, is_assumed)
    elif is_assumed and name == "facts" and value:
        figures = (fact for fact, each in value.items() if _is_figure(each))
        yield from (Guess(place, (name, fact), "assumed") for fact in figures)
    elif is_assumed and name not in _NOT_VARIED:
        holders = {(name,): block} | {
            ("per_task", task, name): inputs for task, inputs in getattr(block, "per_task", {}).items()
        }
        for keys, holder in holders.items():
            if _is_figure(getattr(holder, name, None)) and _unit(holder, name) in _VARIED_UNITS:
                yield Guess(place, keys, "assumed")


def _guesses_in_times(place: _Keys, name: str, spec: TimeSpec, is_assumed: bool) -> Iterator[Guess]:
    prior = spec.prior if isinstance(spec, LifeSpec) else None
    if is_assumed or spec.is_estimate:
        source: Literal["assumed", "estimated"] = "estimated" if spec.is_estimate else "assumed"
        if not spec.history:
            yield Guess(place, (name,), source)
        if spec.shape and name == "life":
            yield Guess(place, (name, "shape"), source)
    if prior and prior.figures.keys() != {"shape"}:
        yield Guess(place, (name, "prior"), "estimated")
    if prior and prior.shape:
        yield Guess(place, (name, "prior", "shape"), "estimated")


def _is_figure(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and value != 0


def with_items(model: StudyModel, item_ids: Iterable[str]) -> StudyModel:
    """The study with only these items, which is much quicker to work out again."""
    return _revised(model, items={item_id: model.items[item_id] for item_id in item_ids})


def varied(model: StudyModel, guess: Guess, factor: float) -> StudyModel:
    """The study in which this one input is multiplied by `factor`."""
    changed: StudyModel = _vary(model, (*guess.place, *guess.keys), factor)
    return changed


def value_phrase(model: StudyModel, guess: Guess) -> str:
    """The figure with its unit. Empty for a life, which has several."""
    *way, name = (*guess.place, *guess.keys)
    holder: Any = model
    for step in way:
        holder = _inside(holder, step)
    value, unit = _inside(holder, name), _unit(holder, name)
    if isinstance(value, FileModel):
        return ""
    if unit is Unit.MONEY:
        return money(value, model.settings.currency)
    if unit in (Unit.OPERATING_TIME, Unit.CLOCK_TIME):
        return hours(value, 3)
    return percent(value) if unit is Unit.SHARE else figure(value, 3)


def _inside(holder: Any, name: str) -> Any:
    return holder[name] if isinstance(holder, Mapping) else getattr(holder, name)


def _unit(holder: Any, name: str) -> Unit:
    return keys_of(type(holder))[name].unit if isinstance(holder, FileModel) else Unit.NUMBER


def _vary(holder: Any, keys: _Keys, factor: float) -> Any:
    name, value = keys[0], _inside(holder, keys[0])
    if keys[1:]:
        value = _vary(value, keys[1:], factor)
    elif isinstance(value, FileModel):
        value = _with_longer_times(value, factor)
    else:
        value = _varied_share(value, factor) if _unit(holder, name) is Unit.SHARE else value * factor
    return {**holder, name: value} if isinstance(holder, Mapping) else _revised(holder, **{name: value})


def _varied_share(share: float, factor: float) -> float:
    """Near 100%, it is the remainder that is doubled or halved: 90% becomes 80% or 95%."""
    if share == 1:
        return min(factor, 1.0)
    return min(share * factor, 1 - (1 - share) / factor, key=lambda each: abs(each - share))


def _with_longer_times(spec: _Block, factor: float) -> _Block:
    def scaled(value: Any) -> Any:
        return tuple(map(scaled, value)) if isinstance(value, tuple) else value * factor

    times = {name: scaled(value) for name in (*_TIMES, *_RECORDS) if (value := getattr(spec, name, None))}
    if (mu := getattr(spec, "mu", None)) is not None:
        times["mu"] = mu + math.log(factor)
    return _revised(spec, **times)


def _revised(block: _Block, **changes: Any) -> _Block:
    copy = block.model_copy(update=changes)
    copy.__dict__.pop("_defaults", None)  # An item remembers what its modes inherit.
    return copy
