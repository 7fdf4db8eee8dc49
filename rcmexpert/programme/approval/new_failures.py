"""Compares the failures since an approval with those that the approved life expected."""

from collections.abc import Callable
from datetime import date, datetime, time
from typing import Any, NamedTuple

from rcmexpert.analysis.life.estimates import LifeEstimate
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.numeric.excess_failures import excess_odds, expected_between, expected_in
from rcmexpert.numeric.life import Exponential, Life, Lognormal, Normal, Weibull
from rcmexpert.numeric.lifedata import LifeData
from rcmexpert.programme.approval.record import rounded
from rcmexpert.study.approval import Approval, ApprovedHistory, life_form
from rcmexpert.tables.history.groups import DatedLives

_ROUNDING = 1e-5
_LIVES: dict[str, Callable[..., Life]] = {
    "weibull": Weibull,
    "lognormal": Lognormal,
    "normal": Normal,
    "exponential": Exponential,
}


class NewFailures(NamedTuple):
    """The failures that the approver had not seen, and how many the approved life expects in that time."""

    failures: int
    expected: float
    odds: float  # see `excess_odds`
    since: date | None = None  # the last day that was seen, if the history has dates
    is_all_data: bool = False  # earlier data were removed, so the new could not be told from the old


def expectation_of(result: ModeResult) -> dict[str, Any]:
    """The keys of a record that hold the mode's life, and sum up the data behind it."""
    estimate = result.behaviour.estimate
    if estimate is None or estimate.life is None:
        return {}
    parameters = {name: rounded(value) for name, value in estimate.life.parameters.items()}
    keys: dict[str, Any] = {"life": parameters}
    if result.mode.share < 1:
        keys["share"] = rounded(result.mode.share)
    if estimate.request:
        data = estimate.request.data
        expected = rounded(expected_in(_life_with(parameters), data))
        keys["history"] = {"failures": data.failure_count, "lives": data.size, "expected": expected}
        if dated := _dated_lives(estimate):
            keys["history"]["until"] = max(each.until for each in dated).date()
    return keys


def new_failures(record: Approval, result: ModeResult) -> NewFailures | None:
    """None if no life was approved, or the mode has no failure data now."""
    estimate = result.behaviour.estimate
    if record.life is None or estimate is None or estimate.request is None:
        return None
    life, seen, since = _life_with(record.life), record.history, None
    is_same_life = (record.share < 1) == (result.mode.share < 1)  # The item's both times, or its own.
    if dated := _dated_lives(estimate):
        since = min(record.date, seen.until) if seen and seen.until else record.date
        lives = [life for each in dated for life in each.after(datetime.combine(since, time.max))]
        failures = sum(failed for _, _, failed in lives)
        expected, is_all_data = expected_between(life, (each[:2] for each in lives)), False
    else:
        failures, expected, is_all_data = _added(life, estimate.request.data, seen if is_same_life else None)
    if not is_same_life:
        expected *= record.share / result.mode.share
    odds = excess_odds(failures, expected, max(seen.failures, 1) if seen else None)
    return NewFailures(failures, expected, odds, since, is_all_data)


def _life_with(parameters: dict[str, float]) -> Life:
    distribution, arguments = life_form(parameters)
    return _LIVES[distribution](*arguments)


def _added(life: Life, data: LifeData, seen: ApprovedHistory | None) -> tuple[int, float, bool]:
    """Times without dates: take away what was there at the approval, unless some of that has gone."""
    failures, expected = data.failure_count, expected_in(life, data)
    if seen is None:
        return failures, expected, False
    if failures < seen.failures or data.size < seen.lives or expected < seen.expected * (1 - _ROUNDING):
        return failures, expected, True
    return failures - seen.failures, max(expected - seen.expected, 0.0), False


def _dated_lives(estimate: LifeEstimate) -> tuple[DatedLives, ...]:
    return estimate.record.group.dated if estimate.record else ()
