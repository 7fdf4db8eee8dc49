"""Tries single changes to a policy on the same random numbers, and keeps those that clearly save money."""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from rcmexpert.analysis.tasks.targets import has_availability_target
from rcmexpert.numeric.sampling_bounds import SampledMean, bounded_difference
from rcmexpert.numeric.schedule import labelled, next_step, scheduled_interval
from rcmexpert.plant.simulation import prices
from rcmexpert.plant.simulation.blueprint import Blueprint
from rcmexpert.plant.simulation.fitting_out import count_units
from rcmexpert.plant.simulation.outcomes import PolicyOutcome, availabilities, outcome_of_runs, yearly_costs
from rcmexpert.plant.simulation.played_plant import PlayedMode, PlayedPlant
from rcmexpert.plant.simulation.runner import FEWEST_RUNS, Ending, Watcher, play
from rcmexpert.plant.simulation.scenarios import Scenario, TaskShare

_UNITS_IN_ALL_TRIALS, _FEWEST_TRIALS, _MOST_TRIALS = 100_000, 4, 120
_MOST_UNSEEN = 3.7  # the upper bound on the mean number of events, when none was seen
_SMALLEST_SAVING = 1e-4  # of the yearly cost


class Alteration(NamedTuple):
    """`old` and `new` are the parts held, the size of a crew, or an interval in operating hours."""

    kind: Literal["stock", "crew", "interval"]
    ref: str
    text: str
    old: float
    new: float


class _Trial(NamedTuple):
    change: Alteration
    at_stake: float  # roughly the most that it could save in a year
    scenario: Scenario
    worst_event: float = 0.0  # the cost of the dearest event that a cut makes more likely


@dataclass(frozen=True, slots=True)
class Suggestion:
    change: Alteration
    saving: SampledMean
    availability_gain: float


@dataclass(frozen=True, slots=True)
class Suggestions:
    clear: tuple[Suggestion, ...] = ()
    tried: int = 0
    untried: int = 0
    runs: int = 0


def suggest(
    base: Blueprint, outcome: PolicyOutcome, seed: int, runs: int | None, watcher: Watcher
) -> tuple[Suggestions, Ending]:
    """In a large plant, only the changes with the most at stake are tried."""
    plant, scenario = base.plant, base.scenario
    trials = [
        *_crew_trials(scenario, outcome),
        *_stock_trials(plant, scenario, outcome),
        *_interval_trials(plant, scenario, outcome),
    ]
    trials.sort(key=lambda trial: -trial.at_stake)
    most = min(max(_UNITS_IN_ALL_TRIALS // count_units(plant, scenario), _FEWEST_TRIALS), _MOST_TRIALS)
    if not (tried := trials[:most]) or outcome.cost is None:
        return Suggestions(untried=len(trials)), "runs"
    blueprints = [base, *(Blueprint(plant, trial.scenario, base.span) for trial in tried)]
    (unchanged, *changed), ending = play(blueprints, seed, runs, watcher, stops_when_tight=False)
    costs, up, clear = yearly_costs(unchanged), availabilities(unchanged), []
    for trial, harvest in zip(tried, changed, strict=True):
        if costs is None or (new_costs := yearly_costs(harvest)) is None or harvest.runs < FEWEST_RUNS:
            continue
        saving, gain = (
            bounded_difference(costs - new_costs, len(tried)),
            float((availabilities(harvest) - up).mean()),
        )
        # The runs may have missed a rare and dear event, so a cut must also pay for one of those.
        unseen = _MOST_UNSEEN * trial.worst_event / harvest.runs / base.span.years
        saving = saving._replace(low=(saving.low or 0.0) - unseen)
        is_clear = (saving.low or 0.0) > 0 and saving.value > _SMALLEST_SAVING * outcome.cost.value
        # A saving that is bought with lost hours that have no price is no saving.
        if is_clear and (gain >= 0 or not outcome_of_runs(harvest).unpriced_hours):
            clear.append(Suggestion(trial.change, saving, gain))
    clear.sort(key=lambda each: -each.saving.value)
    return Suggestions(tuple(clear), len(tried), len(trials) - len(tried), unchanged.runs), ending


def _crew_trials(scenario: Scenario, outcome: PolicyOutcome) -> Iterator[_Trial]:
    for crew in (crew for crew in outcome.crews if crew.hours_queued):
        name = f"the {crew.trade} crew" if crew.trade else "the crew"
        change = Alteration(
            "crew", crew.trade, f"Raise {name} from {crew.size} to {crew.size + 1}", crew.size, crew.size + 1
        )
        yield _Trial(change, math.inf, replace(scenario, crews={**scenario.crews, crew.trade: crew.size + 1}))


def _stock_trials(plant: PlayedPlant, scenario: Scenario, outcome: PolicyOutcome) -> Iterator[_Trial]:
    """Where parts are only used in sets, one more is one more set."""
    waiting = {mode.ref: mode.lost.for_parts for mode in outcome.modes}
    for each in (each for each in outcome.parts if each.stock):
        result, users, stock = (
            plant.analysis.part_by_id[each.id],
            plant.by_part.get(each.id, []),
            scenario.stock[each.id],
        )
        part = result.part
        step = (
            math.gcd(*(max(mode.spec.part[each.id], part.replaced_together) for mode in users))
            or part.replaced_together
        )
        stakes = {}
        if each.fill_rate and each.fill_rate.value < 1:
            lost = sum(waiting[mode.ref] * (prices.of_repair(plant, mode).for_parts or 0.0) for mode in users)
            stakes[step] = lost + (part.stockout_cost or 0.0) + sum(map(prices.of_multiple_failure, users))
        is_all_simulated = len(users) >= len(result.usage.modes) and not result.usage.without_life
        is_all_money = (
            all(_is_all_priced(plant, mode) and not mode.is_hidden for mode in users)
            if users
            else bool(part.stockout_cost)
        )
        if is_all_simulated and is_all_money and stock.reorder_point - step >= -1:
            stakes[-step] = step * (part.price or 0.0) * (part.holding_rate or 0.0)
        for more, at_stake in ((more, at_stake) for more, at_stake in stakes.items() if at_stake):
            new = stock._replace(reorder_point=stock.reorder_point + more)
            text = f"{each.name}: hold {new.hold:,}, not {stock.hold:,}"
            text += (
                f" (reorder at {new.reorder_point:,})"
                if new.reorder_point >= 0 and not part.repairable
                else ""
            )
            change = Alteration("stock", each.id, text, stock.hold, new.hold)
            yield _Trial(
                change,
                at_stake,
                replace(scenario, stock={**scenario.stock, each.id: new}),
                _worst_event(plant, users) * (more < 0),
            )


def _interval_trials(plant: PlayedPlant, scenario: Scenario, outcome: PolicyOutcome) -> Iterator[_Trial]:
    tasks: dict[Hashable, list[TaskShare]] = {}
    for share in scenario.tasks:
        tasks.setdefault(share.task, []).append(share)
    failures = {mode.ref: mode.failures.value for mode in outcome.modes}
    for task, shares in tasks.items():
        lead, settings = shares[0], shares[0].mode.behaviour.settings
        year, stakes = settings.hours_per_year, {}
        longer = next_step(lead.hours, year, settings.steps)
        if longer and _may_lengthen(plant, shares, longer / lead.hours):
            times = lead.mode.item.quantity * settings.machines * year * (1 / lead.hours - 1 / longer)
            stakes[longer] = times * sum(share.cost or 0.0 for share in shares)
        if any(share.has_effect for share in shares):
            shorter = scheduled_interval(lead.hours * 0.999, year, settings.steps).hours
            loss = sum(failures[share.mode.ref] * _loss(plant, share.mode) for share in shares)
            stakes[shorter] = loss * (1 - shorter / lead.hours)
        for hours, at_stake in ((hours, at_stake) for hours, at_stake in stakes.items() if at_stake):
            old, new = (labelled(each, year).label for each in (lead.hours, hours))
            text = f"{lead.mode.item.name or lead.mode.item_id}: {lead.text}: interval {new}, not {old}"
            yield _Trial(
                Alteration("interval", lead.mode.ref, text, lead.hours, hours),
                at_stake,
                _retimed(scenario, task, hours / lead.hours),
                _worst_event(plant, [share.mode for share in shares]) * (hours > lead.hours),
            )


def _retimed(scenario: Scenario, task: Hashable, factor: float) -> Scenario:
    tasks = (
        each._replace(hours=each.hours * factor) if each.task == task else each for each in scenario.tasks
    )
    return replace(scenario, tasks=tuple(tasks))


def _loss(plant: PlayedPlant, mode: PlayedMode) -> float:
    repair = prices.of_repair(plant, mode)
    return (repair.job or 0.0) + mode.mttr * (repair.at_work or 0.0) + prices.of_multiple_failure(mode)


def _worst_event(plant: PlayedPlant, modes: Sequence[PlayedMode]) -> float:
    """A failure that stops the plant and finds no part."""
    return max(
        (
            _loss(plant, mode)
            + plant.longest_wait(mode)
            * (prices.of_repair(plant, mode).for_parts or 0.0)
            * plant.takes_unit_down(mode)
            for mode in modes
        ),
        default=0.0,
    )


def _is_all_priced(plant: PlayedPlant, mode: PlayedMode) -> bool:
    """Whether the simulated cost holds all that is at stake in this mode, and no target is set for it."""
    spec = mode.spec
    if not plant.too_reliable.isdisjoint(plant.placement(mode.item_id).redundant_with):
        return False
    if not mode.is_only_money or spec.tolerable_probability or spec.availability or spec.tolerable_interval:
        return False
    return not mode.is_hidden or bool(spec.multiple_failure_cost and spec.demand_interval)


def _may_lengthen(plant: PlayedPlant, shares: Sequence[TaskShare], factor: float) -> bool:
    """Never a task that guards against harm, meets a target or a rule, or does good that is not simulated."""
    for share in shares:
        case, spec = share.case, share.case.spec
        has_target = has_availability_target(case) or spec.tolerable_miss or spec.tolerable_probability
        if (
            share.is_required
            or share.serves_unplayed_mode
            or has_target
            or not _is_all_priced(plant, share.mode)
        ):
            return False
        # With no chance of detection, every check is taken to succeed, and fewer would seem to cost nothing.
        warning = (case.pf_hours or 0.0) - (spec.response_time or 0.0)
        if share.checks and (spec.detection is None or share.hours * factor >= warning):
            return False
        if not share.lowers_simulated_risk:
            return False
    return True
