"""Who took part in a study, and the record of who approved a mode and of what they approved."""

import datetime
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, PlainValidator

from rcmexpert.core.errors import quote
from rcmexpert.files.file_model import FileModel, Number, scalar
from rcmexpert.study import fields
from rcmexpert.study.labels import REQUIRED, Unit, key
from rcmexpert.study.units import CALENDAR_HOURS, hours_in, parse_duration

_LONGEST_REVIEW_YEARS = 100


def _read_date(value: object) -> datetime.date:
    try:
        return datetime.date.fromisoformat(scalar(value))
    except ValueError:
        raise ValueError(f"{quote(value)} is not a date; write it as year-month-day: 2026-03-02") from None


def _read_review_period(value: object) -> float:
    """A bare number is refused, because `2` would be two hours."""
    hours = parse_duration(value)
    if scalar(value)[-1].isdigit():
        raise ValueError(f"{quote(value)} needs a unit; write it like 2 years or 18 months")
    if not hours_in("day") <= hours <= _LONGEST_REVIEW_YEARS * CALENDAR_HOURS:
        raise ValueError(f"{quote(value)} must be from 1 day to {_LONGEST_REVIEW_YEARS} years")
    return hours


def _read_team(value: Any) -> Any:
    """Read `{AB: Facilitator}`, or a list of names, of `AB: Facilitator` or of `{name: AB, role: ...}`."""
    entries, team = [value] if isinstance(value, dict) else fields.as_list(value), {}
    for entry in entries:
        if isinstance(entry, dict) and "name" in entry and entry.keys() <= {"name", "role"}:
            entry = {scalar(entry["name"]): entry.get("role")}
        for name, role in (entry if isinstance(entry, dict) else {scalar(entry): None}).items():
            if name in team:
                raise ValueError(f"{quote(name)} is named twice; give each member once, with all their roles")
            team[name] = role
    return team


def life_form(parameters: dict[str, float]) -> tuple[str, tuple[float, ...]]:
    """The distribution with these `Life.parameters`, and its arguments. Raises ValueError if none has."""
    location = parameters.get("location", 0.0)
    match {name: value for name, value in parameters.items() if name != "location"}:
        case {"shape": shape, "scale": scale} if shape > 0 and scale > 0:
            return "weibull", (shape, scale, location)
        case {"mu": mu, "sigma": sigma} if sigma > 0:
            return "lognormal", (mu, sigma)
        case {"mean": mean, "sd": sd} if sd > 0:
            return "normal", (mean, sd)
        case {"mean": scale, **others} | {"scale": scale, **others} if scale > 0 and not others:
            return "exponential", (scale, location)
    raise ValueError("these are not the parameters of a life; delete this line, or approve the mode again")


def _check_life(parameters: dict[str, float]) -> dict[str, float]:
    life_form(parameters)
    return parameters


Figure = Annotated[Number, Unit.NUMBER]
Date = Annotated[datetime.date, PlainValidator(_read_date)]
ReviewPeriod = Annotated[float, PlainValidator(_read_review_period), Unit.CLOCK_TIME]
Team = Annotated[dict[str, str | None], BeforeValidator(_read_team)]


class ApprovedTask(FileModel):
    text: str = key("the wording of the task", "Measure the vibration", default="")
    done_by: str = key("the trade that does the task", "Fitter", default="")
    every: str = key("the scheduled interval, as it was shown", "monthly", default="")
    hours: Figure | None = key("the scheduled interval in operating hours", "504")


class ApprovedHistory(FileModel):
    """The failure data that the approved life was fitted to, summed up so that later data can be told."""

    failures: fields.Stock = key("the number of failures", "7", default=0)
    lives: fields.Stock = key("the number of lives", "9", default=0)
    expected: Figure = key("the failures that the approved life expects in those lives", "7.02", default=0.0)
    until: Date | None = key("the last day of a dated history", "2026-02-28")


class Approval(FileModel):
    """`by` and `date` can be written by hand. The rest is what `approve` found, and is in plain words."""

    by: str = key("who approved the mode", "AB", default=REQUIRED)
    date: Date = key("the date of the approval", "2026-03-02", default=REQUIRED)
    mode: str = key("the reference that the mode had", "pump/1A1", default="")
    described: dict[str, str] = key("the description that was approved", "cause: Seal wears", factory=dict)
    answered: dict[str, str] = key("the answers that were approved", "H: yes", factory=dict)
    consequence: str = key("the consequence that was approved", "operational", default="")
    decision: str = key("the decision that was approved", "on_condition", default="")
    tasks: dict[str, ApprovedTask] = key("the tasks that were approved", factory=dict)
    hours_per_year: Figure = key("the running hours a year at the time", "4000", default=CALENDAR_HOURS)
    life: Annotated[dict[str, Number], AfterValidator(_check_life)] | None = key(
        "the parameters of the life at the time", "mean: 70080"
    )
    share: fields.Portion = key("the mode's share of that life's failures", "25%", default=1.0)
    history: ApprovedHistory | None = key("the failure data at the time")
    check: str = key("the checksums of the record", "1a2b3c-4d5e6f-7a8b9c", default="")
