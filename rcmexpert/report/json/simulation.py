"""The JSON of `simulate`. The figures of the first policy also stand at the top."""

from typing import Any

from rcmexpert.numeric.sampling_bounds import SampledMean
from rcmexpert.plant.simulation.outcomes import (
    CrewOutcome,
    LostHours,
    ModeOutcome,
    PartOutcome,
    PolicyOutcome,
)
from rcmexpert.plant.simulation.simulate import Simulation
from rcmexpert.plant.simulation.suggestions import Suggestion
from rcmexpert.report.json.common import finding_json, heading_json


def simulation_json(simulation: Simulation) -> dict[str, Any]:
    plant, options = simulation.plant, simulation.options
    policies = [_policy(outcome) for outcome in simulation.outcomes]
    nothing: dict[str, Any] = {"policy": options.policy or "decided", "modes": [], "parts": [], "crews": []}
    nothing |= {name: _bounded(None) for name in ("availability", "cost_per_year", "stops_per_year")}
    return {
        **heading_json(plant.analysis.study),
        "years": options.years,
        "runs": simulation.runs,
        "seed": options.seed,
        "ended_by": simulation.ending,
        "start": "new" if options.starts_new else "mixed",
        "warm_up_years": simulation.warm_up_years,
        "share_simulated": simulation.share_simulated,
        "left_out": [each.ref for each in plant.left_out],
        **(policies[0] if policies else nothing),
        "policies": policies,
        "advantages": [
            {
                "over": each.over,
                "availability": _bounded(each.availability),
                "saving_per_year": _bounded(each.saving),
            }
            for each in simulation.advantages
        ],
        "suggestions": list(map(_suggestion, simulation.suggestions.clear if simulation.suggestions else ())),
        "findings": [finding_json(finding, with_ref=True) for finding in simulation.findings],
    }


def _bounded(figure: SampledMean | None) -> dict[str, float | None]:
    return figure._asdict() if figure else dict.fromkeys(SampledMean._fields)


def _policy(outcome: PolicyOutcome) -> dict[str, Any]:
    years = {"availability": outcome.availability_of_years, "cost": outcome.cost_of_years}
    return {
        "policy": outcome.policy,
        "availability": _bounded(outcome.availability),
        "cost_per_year": _bounded(outcome.cost),
        "stops_per_year": _bounded(outcome.stops),
        "unplanned_stops_per_year": _bounded(outcome.unplanned_stops),
        "good_year": {name: spread.good if spread else None for name, spread in years.items()},
        "bad_year": {name: spread.bad if spread else None for name, spread in years.items()},
        **_lost(outcome.lost),
        "modes": list(map(_mode, outcome.modes)),
        "parts": list(map(_part, outcome.parts)),
        "crews": list(map(_crew, outcome.crews)),
    }


def _lost(lost: LostHours) -> dict[str, float]:
    return {
        "downtime_hours_per_year": lost.total,
        "repair_hours_per_year": lost.repair,
        "waiting_for_parts_hours_per_year": lost.for_parts,
        "waiting_for_hands_hours_per_year": lost.for_hands,
        "planned_hours_per_year": lost.planned,
    }


def _mode(mode: ModeOutcome) -> dict[str, Any]:
    """An event that no run had is given by its upper bound, and is named under `upper_bounds`."""
    figures = {
        "failures_per_year": mode.failures,
        "multiple_failures_per_year": mode.multiple_failures,
        "unavailability": mode.unprotected,
    }
    return {
        "ref": mode.ref,
        **{name: each and (each.value or each.high) for name, each in figures.items()},
        "upper_bounds": [name for name, each in figures.items() if each and not each.value],
        "bounds": {name: each and [each.low, each.high] for name, each in figures.items()},
        "planned_repairs_per_year": mode.planned_repairs,
        **_lost(mode.lost),
    }


def _part(part: PartOutcome) -> dict[str, Any]:
    fill_rate = _bounded(part.fill_rate)
    return {
        "id": part.id,
        "hold": part.stock.hold if part.stock else None,
        "draws_per_year": part.draws if part.stock else None,
        "fill_rate": fill_rate["value"],
        "fill_rate_low": fill_rate["low"],
        "fill_rate_high": fill_rate["high"],
    }


def _crew(crew: CrewOutcome) -> dict[str, Any]:
    return {
        "trade": crew.trade or None,
        "size": crew.size,
        "load": crew.load,
        "hours_per_year": crew.hours,
        "hours_queued_per_year": crew.hours_queued,
    }


def _suggestion(suggestion: Suggestion) -> dict[str, Any]:
    return suggestion.change._asdict() | {
        "saving_per_year": _bounded(suggestion.saving),
        "availability_gain": suggestion.availability_gain,
    }
