"""The fields that a layout can put into its columns, such as {tag} and {text}."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from rcmexpert.analysis.phrases import schedule_phrase
from rcmexpert.core.wording import joined
from rcmexpert.programme.load_sheets.entries import LoadEntry

FieldValue = str | float | None
_WEEKDAYS = "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"


class LoadField(NamedTuple):
    read: Callable[[LoadEntry], FieldValue]
    is_text: bool = False  # Text may be shortened. Anything else would then name or mean something else.


def _long_text(entry: LoadEntry) -> Iterator[str]:
    task = entry.task
    yield task.text.strip()
    yield f"Item: {entry.item_name}" + (f", {entry.place.units} units." if entry.place.units > 1 else ".")
    if task.needs_stop:
        yield "The machine must be stopped."
    if parts := _parts(entry):
        yield f"Parts: {parts}."
    yield f"Interval: {schedule_phrase(task.lead.job)}."
    if task.is_against_risk:
        yield "This task guards against harm or a hidden failure. Do not put it off."
    modes = {work.mode.ref: work.mode.cause for work in task.work}
    causes = [f"{cause.strip()} ({ref})" if cause else ref for ref, cause in modes.items()]
    yield f"Failure mode{'s' * (len(causes) > 1)}: {joined(causes, len(causes))}."


def _parts(entry: LoadEntry) -> str:
    return ", ".join(f"{count * entry.place.units} x {name}" for name, count in entry.task.parts.items())


def _running_hours(entry: LoadEntry) -> int | None:
    """The interval for a meter, if it is not a whole number of days on the calendar."""
    scheduled = entry.task.scheduled
    return None if scheduled.is_calendar else int(scheduled.hours)


FIELDS = {
    "key": LoadField(lambda entry: entry.stated_key or entry.made_key),
    "made_key": LoadField(lambda entry: entry.made_key),
    "stated_key": LoadField(lambda entry: entry.stated_key),
    "site": LoadField(lambda entry: entry.task.lead.mode.behaviour.settings.site),
    "tag": LoadField(lambda entry: entry.place.tag),
    "item": LoadField(lambda entry: entry.item_name, True),
    "text": LoadField(lambda entry: "; ".join(filter(str.strip, entry.task.text.splitlines())), True),
    "long_text": LoadField(lambda entry: "\n".join(_long_text(entry)), True),
    "modes": LoadField(lambda entry: ", ".join(entry.task.refs), True),
    "parts": LoadField(_parts, True),
    "kind": LoadField(lambda entry: entry.task.lead.job.task.id),
    "trade": LoadField(lambda entry: entry.task.trade, True),
    "hours": LoadField(lambda entry: entry.hours),
    "cycle": LoadField(lambda entry: entry.cycle.number),
    "cycle_unit": LoadField(lambda entry: entry.cycle.unit),
    "running_hours": LoadField(_running_hours),
    "start": LoadField(lambda entry: entry.start.isoformat()),
    "weekday": LoadField(
        lambda entry: _WEEKDAYS[entry.start.weekday()] if entry.cycle.unit == "week" else None
    ),
    "stop": LoadField(lambda entry: "yes" if entry.task.needs_stop else "no"),
    "risk": LoadField(lambda entry: "yes" if entry.task.is_against_risk else "no"),
}
