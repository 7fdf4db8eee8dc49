"""Ranks machines and components by their failures, downtime and cost."""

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
from rcmexpert.tables.history.events import Event
from rcmexpert.tables.vocabulary import fold

_HOUR = timedelta(hours=1)
_ROUNDING = 0.06  # Hours down are often given to one decimal.

Measure = Literal["failures", "hours_down", "cost"]
Rankings = dict[Measure, tuple[Bar[str], ...]]
"""A ranking for each measure that the data give."""


class Loss(NamedTuple):
    """The downtime and cost of one or more failures. An unknown name is empty, and an unknown figure None."""

    machine: str
    component: str
    failures: int
    hours_down: float | None
    cost: float | None
    span: tuple[datetime, datetime] | None = None  # the start and end of the downtime, if known


@dataclass(frozen=True, slots=True)
class Losses:
    failures: int
    machines: Rankings
    components: Rankings  # over all the machines
    machine: str | None  # the machine whose components are ranked separately
    within: Rankings  # the components of that machine
    findings: tuple[Finding, ...]


def loss_of(event: Event, component: str) -> Loss:
    """The span is kept only if it matches the downtime: an order can be open far longer than the stop."""
    start, end, down = event.start, event.end, event.hours_down
    span = (start, end) if start and end and down and abs((end - start) / _HOUR - down) < _ROUNDING else None
    return Loss(event.machine, component, event.failures, down, event.cost, span)


def rank_losses(losses: Sequence[Loss], machine: str | None = None) -> Losses:
    """The components of `machine` are also ranked separately. The default is the one that fails most."""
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
        (*_incomplete_rows(losses), *_overlap_findings(losses)),
    )


def _rankings(losses: Sequence[Loss], name_of: Callable[[Loss], str]) -> Rankings:
    rankings = {measure: pareto(_totals(losses, name_of, measure)) for measure in get_args(Measure)}
    return {measure: bars for measure, bars in rankings.items() if bars}


def _totals(
    losses: Sequence[Loss], name_of: Callable[[Loss], str], measure: Measure
) -> list[tuple[str, float]]:
    """Sorted by name, so that the order of equal totals does not depend on the order of the rows."""
    amounts = defaultdict(list)
    for loss in losses:
        if (name := name_of(loss)) and (amount := getattr(loss, measure)) is not None:
            amounts[name].append(amount)
    if measure == "hours_down":
        for name, shared in _overlaps(losses, name_of):
            amounts[name].append(-shared)
    return [(name, math.fsum(amounts[name])) for name in sorted(amounts, key=str.casefold)]


def _overlaps(losses: Sequence[Loss], name_of: Callable[[Loss], str]) -> Iterator[tuple[str, float]]:
    """For each name, the hours of downtime in which the same machine was already down."""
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


def _overlap_findings(losses: Sequence[Loss]) -> Iterator[Finding]:
    shared = [each for _, each in _overlaps(losses, lambda loss: loss.machine or loss.component)]
    if shared:
        text = f"Stoppages on one machine overlap by {hours(math.fsum(shared))} in all."
        advice = "That time is counted once for the machine, but in full for each component that was down."
        yield Finding.of("downtime-overlaps", f"{text} {advice}")


def _incomplete_rows(losses: Sequence[Loss]) -> Iterator[Finding]:
    total = sum(loss.failures for loss in losses)
    for field in ("machine", "component"):
        if 0 < (unnamed := sum(loss.failures for loss in losses if not getattr(loss, field))) < total:
            text = f"No {field} is named for {unnamed:,} of {counted(total, 'failure')}."
            yield Finding.of("not-named", f"{text} The ranking by {field} leaves those out.")
    for field, words in (("hours_down", "downtime"), ("cost", "cost")):
        if 0 < (blank := sum(loss.failures for loss in losses if getattr(loss, field) is None)) < total:
            text = f"No {words} is given for {blank:,} of {counted(total, 'failure')}."
            yield Finding.of("not-measured", f"{text} The ranking by {words} leaves those out.")
    totals = _totals(losses, lambda loss: loss.machine, "cost")
    totals += _totals(losses, lambda loss: loss.component, "cost")
    if credited := [quote(name) for name, cost in totals if cost < 0]:
        text = f"The costs of {joined(credited)} add up to less than zero, so they are not ranked by cost."
        yield Finding.of("cost-below-zero", text)
