"""Reads a study's present tasks against its items and its rule set: their kinds, intervals and modes."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from rcmexpert.core.errors import quote, suggest
from rcmexpert.logic.ruleset import Place, RuleSet, Task
from rcmexpert.study.current_tasks import SERVICING, CurrentTask
from rcmexpert.study.fields import LARGEST, SMALLEST
from rcmexpert.study.links import Complaint
from rcmexpert.study.model import StudyModel
from rcmexpert.study.settings import Settings

_ADVERBS = {"1 day": "daily", "1 week": "weekly", "1 month": "monthly", "1 year": "yearly"}


@dataclass(frozen=True, slots=True, eq=False)
class PresentTask:
    """One of today's tasks, with only what is confirmed of it. None is 'not stated'."""

    id: str
    spec: CurrentTask
    kind: Task | None
    hours: float | None  # the interval, in operating hours of its item
    refs: tuple[str, ...]  # the modes that it covers
    item_id: str | None  # the item that it names, or else the one to which all its modes belong
    settings: Settings  # those of that item
    units: int  # how many units it is done on

    @property
    def text(self) -> str:
        return self.spec.text or (self.kind.label if self.kind else self.id)

    @property
    def interval_text(self) -> str:
        """The interval as it is written, but 'yearly' for '1 year'. A bare number is running hours."""
        written = self.spec.interval or ""
        return _ADVERBS.get(written) or (f"{written} h" if written[-1:].isdigit() else written)


def present_tasks(model: StudyModel, rules: RuleSet) -> tuple[PresentTask, ...]:
    """Today's tasks, in the order of the study file."""
    kinds = kinds_of_task(rules)
    return tuple(_present_task(id, spec, model, kinds) for id, spec in model.current_tasks.items())


@lru_cache(maxsize=8)
def kinds_of_task(rules: RuleSet) -> dict[str, Task]:
    """The kinds that a present task can have: the rule set's recurring tasks, and servicing."""
    kinds = {id: task for id, task in rules.tasks.items() if task.recurs}
    if SERVICING not in kinds:
        label, place = (
            "Lubrication, cleaning or adjustment",
            Place(next(iter(rules.tasks.values())).place.file),
        )
        kinds[SERVICING] = Task(SERVICING, label, "given", None, None, False, False, None, None, place)
    return kinds


def check_current_tasks(model: StudyModel, rules: RuleSet) -> Iterator[Complaint]:
    """Every item, mode, kind and interval of a present task that the study cannot make sense of."""
    kinds = kinds_of_task(rules)
    for id, task in model.current_tasks.items():
        at = "current_tasks", id
        if task.item and task.item not in model.items:
            yield (*at, "item"), f"unknown item {quote(task.item)}; {suggest(task.item, model.items)}"
        elif task.interval:
            try:
                _interval_hours(task.interval, _settings_of(model, _item_of(task)))
            except ValueError as error:
                yield (*at, "interval"), f"interval: {error}"
        if task.kind and task.kind not in kinds:
            yield (
                (*at, "kind"),
                f"{quote(task.kind)} is not a kind of recurring task; {suggest(task.kind, kinds)}",
            )
        for ref in task.covers:
            if not has_mode(model, ref):
                yield (*at, "covers"), f"unknown mode {quote(ref)}; {_how_to_name(model, task, ref)}"


def has_mode(model: StudyModel, ref: str) -> bool:
    item_id, _, mode_id = ref.partition("/")
    return item_id in model.items and mode_id in model.items[item_id].modes


def _how_to_name(model: StudyModel, task: CurrentTask, ref: str) -> str:
    if has_mode(model, whole := f"{task.item}/{ref}"):
        return f"name the item too, as in {quote(whole)}"
    refs = [f"{item_id}/{mode_id}" for item_id, item in model.items.items() for mode_id in item.modes]
    return suggest(ref, refs) if refs else "describe the failure mode under its item first"


def _present_task(id: str, spec: CurrentTask, model: StudyModel, kinds: dict[str, Task]) -> PresentTask:
    item_id = _item_of(spec)
    settings = _settings_of(model, item_id)
    hours = _interval_hours(spec.interval, settings) if spec.interval else None
    units = settings.machines * (model.items[item_id].quantity if item_id else 1)
    refs = tuple(dict.fromkeys(spec.covers))
    return PresentTask(id, spec, kinds.get(spec.kind or ""), hours, refs, item_id, settings, units)


def _item_of(task: CurrentTask) -> str | None:
    if task.item:
        return task.item
    items = {ref.partition("/")[0] for ref in task.covers}
    return items.pop() if len(items) == 1 else None


def _settings_of(model: StudyModel, item_id: str | None) -> Settings:
    return model.settings_for(model.items.get(item_id or ""))


def _interval_hours(text: str, settings: Settings) -> float:
    hours = settings.clock.hours(text)
    if not SMALLEST <= hours <= LARGEST:
        raise ValueError(f"{quote(text)} must be more than zero, and of a possible size")
    return hours
