"""The RAM model of one item: any of its causes of failure stops it, and each is repaired separately."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from rcmexpert.analysis.audit import data_findings, fit_findings
from rcmexpert.analysis.life.estimates import LifeEstimate, Lives
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import joined
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.numeric.life import Life
from rcmexpert.numeric.stretched_life import stretched
from rcmexpert.study.model import Item
from rcmexpert.study.modes import modes_of
from rcmexpert.study.units import CALENDAR_HOURS


@dataclass(frozen=True, slots=True)
class Repair:
    """One kind of repair. `rate` is the number needed per operating hour, and `mean` is its mean time."""

    rate: float
    mean: float
    model: Life | None


@dataclass(frozen=True, slots=True)
class ItemModel:
    """The figures for all of an item's units together. An empty tuple or None means not known."""

    quantity: int
    lives: tuple[Life, ...]
    repairs: tuple[Repair, ...]
    inherent_availability: float | None
    operational_availability: float | None
    doubts: tuple[str, ...]  # a trend or serial correlation in its data, which the figures ignore
    findings: tuple[Finding, ...]

    def at_pace(self, pace: float) -> "ItemModel":
        """The item on the clock of a system, in each of whose operating hours it runs for `pace` hours."""
        lives = tuple(stretched(life, 1 / pace) for life in self.lives)
        return replace(self, lives=lives, repairs=tuple(replace(r, rate=r.rate * pace) for r in self.repairs))

    @property
    def failure_rate(self) -> float | None:
        """Failures per hour in the long run. It depends only on the mean lives."""
        return self.quantity * sum(1 / life.mean for life in self.lives) or None

    def reliability(self, hours: Sequence[float]) -> list[float]:
        if not self.lives:
            return []
        hazards = (sum(life.cumulative_hazard(age) for life in self.lives) for age in hours)
        return [math.exp(-self.quantity * hazard) for hazard in hazards]


@dataclass(frozen=True, slots=True)
class _RepairShare:
    """A share of the failures from one cause, and the repair that they need."""

    ref: str
    share: float
    repair: LifeEstimate | None
    unavailability: float | None = None  # of a hidden failure: its time unnoticed, and under repair


@dataclass(frozen=True, slots=True)
class _Cause:
    """A cause of failure with its own life: the item as a whole, or a mode that has its own life data."""

    ref: str
    estimate: LifeEstimate | None
    work: tuple[_RepairShare, ...]

    @property
    def life(self) -> Life | None:
        return usable_life(self.estimate)

    def repairs(self) -> list[Repair]:
        """The repairs of one unit. Those with no repair time are left out."""
        return [
            Repair(each.share / self.life.mean, mean, each.repair.life)
            for each in self.work
            if self.life and each.repair and (mean := each.repair.mean_repair_time)
        ]


def usable_life(estimate: LifeEstimate | None) -> Life | None:
    """None unless the life has a mean from which a failure rate follows."""
    life = estimate.life if estimate else None
    return life if life and 0 < life.mean < math.inf else None


def model_item(
    item_id: str,
    item: Item,
    lives: Lives,
    hours_per_year: float,
    hidden: Mapping[str, float | None],
    audit: RuleSet,
) -> ItemModel:
    """`hidden` gives, by mode, the share of time that each hidden failure keeps a unit out of action."""
    causes = list(_causes(item_id, item, lives, hidden))
    known = tuple(cause.life for cause in causes if cause.life)
    timed = all(len(cause.repairs()) == len(cause.work) for cause in causes)
    repairs = [repair for cause in causes for repair in cause.repairs()] if timed else []
    findings = [
        *_missing_data(item_id, causes),
        *_data_findings(causes, audit),
        *_hidden_findings(causes, hidden),
    ]

    operational = item.operational_availability
    if operational is None and (lost := _downtime_shares(causes, hours_per_year)):
        if max(lost) < 1:
            operational = math.prod(1 - share for share in lost) ** item.quantity
        else:
            text = (
                "Operational availability is blank, because the history has more downtime than operating "
                "time. Check the downtime and the operating hours per year, or enter the availability."
            )
            findings.append(Finding.of("downtime-too-long", text, item_id))
    return ItemModel(
        item.quantity,
        known if len(known) == len(causes) else (),
        tuple(Repair(item.quantity * each.rate, each.mean, each.model) for each in repairs),
        math.prod(map(_availability, causes)) ** item.quantity if timed else None,
        operational,
        tuple(dict.fromkeys(_doubts(causes))),
        tuple(findings),
    )


def mean_repair_time(repairs: Sequence[Repair]) -> float | None:
    total = sum(each.rate for each in repairs)
    return sum(each.rate * each.mean for each in repairs) / total if total else None


def maintainability(repairs: Sequence[Repair], hours: Sequence[float]) -> list[float]:
    """The share of repairs finished within each time. Empty unless every kind of repair has a model."""
    models = [(each.rate, each.model) for each in repairs if each.model]
    if not models or len(models) < len(repairs):
        return []
    total = sum(rate for rate, _ in models)
    return [sum(rate * model.unreliability(time) for rate, model in models) / total for time in hours]


def _causes(item_id: str, item: Item, lives: Lives, hidden: Mapping[str, float | None]) -> Iterator[_Cause]:
    sharing = []
    for mode in modes_of(item_id, item):
        work = _RepairShare(mode.ref, mode.share, lives.of(mode.spec.repair), hidden.get(mode.ref))
        if mode.has_item_life:
            sharing.append(work)
        else:
            yield _Cause(mode.ref, lives.of(mode.spec.life), (work,))
    if item.life or not item.modes:
        own = _RepairShare(item_id, 1.0, lives.of(item.repair))
        yield _Cause(item_id, lives.of(item.life), tuple(sharing) or (own,))


def _availability(cause: _Cause) -> float:
    """MTBF / (MTBF + MTTR) for evident failures, less the time that hidden ones keep it out of action."""
    evident = replace(cause, work=tuple(each for each in cause.work if each.unavailability is None))
    hidden = min(sum(each.unavailability or 0.0 for each in cause.work), 1.0)
    return (1 - hidden) / (1 + sum(each.rate * each.mean for each in evident.repairs()))


def _hidden_findings(causes: Sequence[_Cause], hidden: Mapping[str, float | None]) -> Iterator[Finding]:
    for each in (each for cause in causes if cause.life for each in cause.work):
        if each.ref in hidden and each.unavailability is None:
            text = (
                "The availability is too high, because it leaves out the time that this hidden failure goes "
                "unnoticed. Schedule a test or an age limit, or enter how often the item is needed."
            )
            yield Finding.of("hidden-time-unknown", text, each.ref)


def _downtime_shares(causes: Sequence[_Cause], hours_per_year: float) -> list[float]:
    """Downtime divided by scheduled time, for each history. Empty unless they cover every cause."""
    lost = {}
    for cause in causes:
        estimates = cause.estimate, *(each.repair for each in cause.work)
        groups = [each.record.group if each and each.record else None for each in estimates]
        shares = [
            (group, group.downtime_hours / group.observed_hours)
            if group and group.downtime_hours and group.observed_hours
            else None
            for group in groups
        ]
        for found in shares[:1] if shares[0] else shares[1:]:
            if found is None:
                return []
            lost[found[0]] = found[1] * CALENDAR_HOURS / hours_per_year
    return list(lost.values())


def _doubts(causes: Sequence[_Cause]) -> Iterator[str]:
    for estimate in (cause.estimate for cause in causes if cause.estimate):
        if estimate.trend and estimate.trend.verdict != "none":
            yield "trend"
        if estimate.serial and estimate.serial.verdict in ("positive", "negative"):
            yield "serial_correlation"


def _missing_data(item_id: str, causes: Sequence[_Cause]) -> Iterator[Finding]:
    def for_modes(refs: list[str]) -> str:
        return "" if refs in ([item_id], [cause.ref for cause in causes]) else f" for {joined(refs)}"

    if no_life := [cause.ref for cause in causes if cause.life is None]:
        text = f"No life is known{for_modes(no_life)}, so the figures of this item and its system are blank."
        yield Finding.of("no-life", f"{text} Enter a mean life, or failure data.", item_id)
    work = (each for cause in causes if cause.life for each in cause.work)
    if untimed := [each.ref for each in work if not (each.repair and each.repair.mean_repair_time)]:
        text = f"No repair time is known{for_modes(untimed)}, so MTTR and inherent availability are blank."
        yield Finding.of("no-repair-time", f"{text} Enter the repair time.", item_id)


def _data_findings(causes: Sequence[_Cause], audit: RuleSet) -> Iterator[Finding]:
    for cause in causes:
        if cause.estimate:
            yield from (finding._replace(ref=cause.ref) for finding in data_findings(cause.estimate, audit))
        for each in cause.work:
            if each.repair:
                findings = fit_findings(each.repair, "repair times")
                yield from (finding._replace(ref=each.ref) for finding in findings)
