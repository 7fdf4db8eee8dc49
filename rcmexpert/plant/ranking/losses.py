"""Where the failures, the hours down and the costs fall: by machine, and by component."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Literal, NamedTuple, get_args

from rcmexpert.core.errors import quote, refuse, suggest
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import counted, hours, joined
from rcmexpert.plant.ranking.pareto import Bar, pareto
from rcmexpert.tables.history.log import Event, Log
from rcmexpert.tables.vocabulary import fold

_HOUR = timedelta(hours=1)
_ROUNDING = 0.06  # Hours down are often given to one decimal.

Measure = Literal["failures", "hours_down", "cost"]
Rankings = dict[Measure, tuple[Bar[str], ...]]
"""A ranking for each measure that the data give."""


class Loss(NamedTuple):
    """What one or more failures took. A name is empty, and a figure None, where it is not known."""

    machine: str
    component: str
    failures: int
    hours_down: float | None
    cost: float | None
    span: tuple[datetime, datetime] | None = None  # where it is known just when those hours were


@dataclass(frozen=True, slots=True)
class Losses:
    failures: int
    machines: Rankings
    components: Rankings  # over all the machines
    machine: str | None  # the one that is looked into
    within: Rankings  # its components
    findings: tuple[Finding, ...]


def failures_in(log: Log) -> list[Event]:
    """A log that is wholly in a site's own codes is most likely a log of repairs."""
    if any(event.failed for event in log.events):
        return [event for event in log.events if event.failed]
    return [event for event in log.events if event.failed is None]


def loss_of(event: Event, component: str, failures: int = 1) -> Loss:
    """An order that was open for a week, with four hours down, does not say which hours those were."""
    start, end, down = event.start, event.end, event.hours_down
    span = (start, end) if start and end and down and abs((end - start) / _HOUR - down) < _ROUNDING else None
    return Loss(event.machine, component, failures, down, event.cost, span)


def rank_losses(losses: Sequence[Loss], machine: str | None = None) -> Losses:
    """`machine` is the one to look into; by default, of several, the one that fails most."""
    machines = _rankings(losses, lambda loss: loss.machine)
    names = {fold(bar.subject): bar.subject for bar in machines.get("failures", ())}
    if machine is None:
        machine = next(iter(names.values())) if len(names) > 1 else None
    elif fold(machine) in names:
        machine = names[fold(machine)]
    else:
        raise refuse(f"--machine: {quote(machine)} has no failures here; {suggest(machine, names.values())}")
    return Losses(
        sum(loss.failures for loss in losses),
        machines,
        _rankings(losses, lambda loss: loss.component),
        machine,
        _rankings([loss for loss in losses if loss.machine == machine], lambda loss: loss.component),
        (*_gaps(losses), *_overlap_told(losses)),
    )


def _rankings(losses: Sequence[Loss], name_of: Callable[[Loss], str]) -> Rankings:
    rankings = {measure: pareto(_totals(losses, name_of, measure)) for measure in get_args(Measure)}
    return {measure: bars for measure, bars in rankings.items() if bars}


def _totals(
    losses: Sequence[Loss], name_of: Callable[[Loss], str], measure: Measure
) -> list[tuple[str, float]]:
    """In order of name, so that ties do not hang on the order of the rows."""
    amounts = defaultdict(list)
    for loss in losses:
        if (name := name_of(loss)) and (amount := getattr(loss, measure)) is not None:
            amounts[name].append(amount)
    if measure == "hours_down":
        for name, shared in _overlaps(losses, name_of):
            amounts[name].append(-shared)
    return [(name, math.fsum(amounts[name])) for name in sorted(amounts, key=str.casefold)]


def _overlaps(losses: Sequence[Loss], name_of: Callable[[Loss], str]) -> Iterator[tuple[str, float]]:
    """The hours for which a machine was down already, for another failure under the same name."""
    spans = defaultdict(list)
    for loss in losses:
        if loss.span and (name := name_of(loss)):
            spans[name, loss.machine].append(loss.span)
    for (name, _), own in spans.items():
        down_until = datetime.min
        for start, end in sorted(own):
            if start < down_until:
                yield name, (min(end, down_until) - start) / _HOUR
            down_until = max(down_until, end)


def _overlap_told(losses: Sequence[Loss]) -> Iterator[Finding]:
    shared = [each for _, each in _overlaps(losses, lambda loss: loss.machine or loss.component)]
    if shared:
        text = f"Stoppages on one machine overlap by {hours(math.fsum(shared))} in all."
        advice = "That time counts once for the machine, and once for each component that was down in it."
        yield Finding.of("downtime-overlaps", f"{text} {advice}")


def _gaps(losses: Sequence[Loss]) -> Iterator[Finding]:
    total = sum(loss.failures for loss in losses)
    for field in ("machine", "component"):
        if 0 < (unnamed := sum(loss.failures for loss in losses if not getattr(loss, field))) < total:
            text = f"No {field} is named for {unnamed:,} of {counted(total, 'failure')}."
            yield Finding.of("not-named", f"{text} The shares by {field} are those of the rest.")
    for field, words in (("hours_down", "downtime"), ("cost", "cost")):
        if 0 < (blank := sum(loss.failures for loss in losses if getattr(loss, field) is None)) < total:
            text = f"No {words} is given for {blank:,} of {counted(total, 'failure')}."
            yield Finding.of("not-measured", f"{text} The ranking by {words} counts only the rest.")
    totals = _totals(losses, lambda loss: loss.machine, "cost") + _totals(
        losses, lambda loss: loss.component, "cost"
    )
    if credited := [quote(name) for name, cost in totals if cost < 0]:
        text = f"The costs of {joined(credited)} total below zero. The ranking by cost leaves them out."
        yield Finding.of("cost-below-zero", text)
