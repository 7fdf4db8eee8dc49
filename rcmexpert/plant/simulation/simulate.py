"""Simulates a study under its policies, side by side on the same random numbers."""

from dataclasses import dataclass, field
from typing import NamedTuple

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.core.findings import Finding, by_level
from rcmexpert.files.yaml_file import garbage_collector_paused
from rcmexpert.numeric.sampling_bounds import SampledMean, bounded_difference
from rcmexpert.plant.simulation.blueprint import Blueprint, Span
from rcmexpert.plant.simulation.caveats import plant_caveats, policy_caveats
from rcmexpert.plant.simulation.outcomes import PolicyOutcome, availabilities, outcome_of_runs, yearly_costs
from rcmexpert.plant.simulation.played_plant import PlayedPlant, played_plant
from rcmexpert.plant.simulation.runner import Ending, Harvest, Watcher, play
from rcmexpert.plant.simulation.scenarios import PolicyName, policies_of, scenario_for
from rcmexpert.plant.simulation.suggestions import Suggestions, suggest


@dataclass(frozen=True, slots=True)
class SimulationOptions:
    """With no `runs`, it runs until the bounds are tight. With no `policy`, it plays them all."""

    years: float = 10.0
    runs: int | None = None
    seed: int = 1
    policy: PolicyName | None = None
    starts_new: bool = False
    suggest: bool = False


class Advantage(NamedTuple):
    """What the first policy gains over another, run by run."""

    over: PolicyName
    availability: SampledMean
    saving: SampledMean | None


@dataclass(frozen=True, slots=True)
class Simulation:
    """The first of the `outcomes` is of the policy asked about. There is none if no mode can be played."""

    plant: PlayedPlant = field(repr=False)
    options: SimulationOptions
    findings: tuple[Finding, ...]
    outcomes: tuple[PolicyOutcome, ...] = ()
    advantages: tuple[Advantage, ...] = ()
    runs: int = 0
    ending: Ending = "runs"
    warm_up_years: float = 0.0
    suggestions: Suggestions | None = None

    @property
    def share_simulated(self) -> float:
        """Of the modes, counting an item that has none as one."""
        return len(self.plant.modes) / max(len(self.plant.modes) + len(self.plant.left_out), 1)


def simulate(analysis: Analysis, options: SimulationOptions, watcher: Watcher | None = None) -> Simulation:
    plant, watcher = played_plant(analysis), watcher or Watcher()
    findings = list(plant_caveats(plant))
    if not plant.modes:
        return Simulation(plant, options, tuple(findings))
    span, policies = (
        Span(options.years, options.starts_new),
        [options.policy] if options.policy else policies_of(plant),
    )
    with garbage_collector_paused():
        blueprints = [Blueprint(plant, scenario_for(plant, policy), span) for policy in policies]
    harvests, ending = play(blueprints, options.seed, options.runs, watcher)
    outcomes = tuple(map(outcome_of_runs, harvests))
    for harvest, outcome in zip(harvests, outcomes, strict=True):
        findings += policy_caveats(harvest, outcome)
    suggestions = None
    if options.suggest and ending != "interrupted":
        try:
            watcher.suggesting()
            suggestions, last = suggest(blueprints[0], outcomes[0], options.seed, options.runs, watcher)
        except KeyboardInterrupt:
            last = "interrupted"
        ending = last if last == "interrupted" else ending
    return Simulation(
        plant,
        options,
        tuple(by_level(dict.fromkeys(findings))),
        outcomes,
        tuple(_advantage(harvests[0], other) for other in harvests[1:]),
        harvests[0].runs,
        ending,
        blueprints[0].warm_up / plant.year,
        suggestions,
    )


def _advantage(first: Harvest, other: Harvest) -> Advantage:
    costs, other_costs = yearly_costs(first), yearly_costs(other)
    return Advantage(
        other.blueprint.scenario.policy,
        bounded_difference(availabilities(first) - availabilities(other)),
        None if costs is None or other_costs is None else bounded_difference(other_costs - costs),
    )
