"""A simulation's report: what the policy buys, the figures behind that, and what they assume."""

from collections.abc import Iterator
from functools import partial

from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import counted, figure, joined, money, percent
from rcmexpert.numeric.sampling_bounds import SampledMean
from rcmexpert.plant.simulation.outcomes import LostHours, PolicyOutcome
from rcmexpert.plant.simulation.scenarios import POLICY_WORDS
from rcmexpert.plant.simulation.simulate import Advantage, Simulation
from rcmexpert.report.plots.simulation import draw_stacked, draw_with_years
from rcmexpert.report.terminal.text_plots import stacked_bar_lines
from rcmexpert.report.views import simulation_tables as tables
from rcmexpert.report.views.findings import finding_list, subject_names
from rcmexpert.report.views.heading import heading
from rcmexpert.report.views.simulation_tables import LOST_HOURS_NAMES, POLICY_NAMES
from rcmexpert.report.views.view import (
    EntryList,
    Paragraph,
    Plot,
    PlotGroup,
    TextDrawing,
    View,
    ViewBlock,
    with_unit,
)
from rcmexpert.study.units import CALENDAR_HOURS

NAME = "Simulation"
_MOST_BARS = 8
_ENDINGS = {
    "runs": "",
    "tight": " That was enough for close bounds.",
    "time": " For closer bounds, ask for more with --runs.",
    "interrupted": " It was interrupted, and this is the result so far.",
}


def simulation_view(simulation: Simulation) -> View:
    study = simulation.plant.analysis.study
    blocks: list[ViewBlock] = [*heading(f"Simulation: {study.title}", study.model.credit)]
    if not simulation.outcomes:
        blocks.append(
            Paragraph("Nothing can be simulated, because no mode has both a life and a repair time.")
        )
        return View(NAME, NAME, [*blocks, _findings(simulation)])
    names, lost = _policy_names(simulation), [outcome.lost for outcome in simulation.outcomes]
    blocks += [
        *_summary(simulation),
        PlotGroup("", partial(simulation_plots, simulation)),
        tables.policy_table(simulation),
    ]
    if any(each.total for each in lost):
        blocks.append(TextDrawing("Lost hours a year", partial(stacked_bar_lines, names, _by_cause(lost))))
    blocks += [
        *_suggestions(simulation),
        *tables.risk_tables(simulation),
        *tables.lost_hours_tables(simulation),
        *tables.part_tables(simulation),
        *tables.crew_tables(simulation),
        *(Paragraph(sentence, "soft") for sentence in _assumptions(simulation)),
        _findings(simulation),
    ]
    return View(NAME, "The plant, simulated under each policy", blocks)


def simulation_plots(simulation: Simulation) -> list[Plot]:
    outcomes, names, plots = simulation.outcomes, _policy_names(simulation), []
    if any(outcome.lost.total for outcome in outcomes):
        lost = _by_cause([outcome.lost for outcome in outcomes])
        plots.append(Plot("Lost hours", partial(draw_stacked, names=names, parts=lost, unit="Hours a year")))
    if costed := [outcome for outcome in outcomes if outcome.cost]:
        draw = partial(
            draw_with_years,
            names=[POLICY_NAMES[each.policy] for each in costed],
            means=[each.cost.value for each in costed if each.cost],
            years=[each.cost_of_years for each in costed],
            unit=with_unit("Cost a year", simulation.plant.settings.currency),
        )
        plots.append(Plot("Cost", draw))
    for outcome in outcomes[:2]:
        if worst := [mode for mode in tables.by_lost_hours(outcome)[:_MOST_BARS] if mode.lost.total]:
            parts = _by_cause([mode.lost for mode in worst])
            draw = partial(
                draw_stacked, names=[mode.name for mode in worst], parts=parts, unit="Hours a year"
            )
            plots.append(Plot(f"Lost hours by mode: {POLICY_NAMES[outcome.policy].lower()}", draw))
    return plots


def _policy_names(simulation: Simulation) -> list[str]:
    return [POLICY_NAMES[outcome.policy] for outcome in simulation.outcomes]


def _by_cause(lost: list[LostHours]) -> dict[str, list[float]]:
    return {name: [each[place] for each in lost] for place, name in enumerate(LOST_HOURS_NAMES)}


def _summary(simulation: Simulation) -> Iterator[Paragraph]:
    plant, (first, *others) = simulation.plant, simulation.outcomes
    cost = f" and costs {money(first.cost.value, plant.settings.currency)} a year" if first.cost else ""
    available = tables.availability_text(first)
    yield Paragraph(
        f"With {POLICY_WORDS[first.policy]}, the plant is available {available} of the time{cost}.", "strong"
    )
    for advantage, other in zip(simulation.advantages, others, strict=True):
        yield Paragraph(" ".join([_compared(simulation, advantage), *_left_out_of_the_cost(first, other)]))
    if plant.left_out:
        yield Paragraph(
            f"Only {len(plant.modes):,} of the {len(plant.modes) + len(plant.left_out):,} failure modes "
            f"({percent(simulation.share_simulated, 2)}) could be simulated, so the real plant does worse.",
            "warning",
        )


def _compared(simulation: Simulation, advantage: Advantage) -> str:
    """A difference is stated only if it is clear of the noise."""
    settings, gain, saving = simulation.plant.settings, advantage.availability, advantage.saving
    hours = "loses about as many hours"
    if gain.low is not None and gain.high is not None and gain.low * gain.high > 0:
        yearly = figure(abs(gain.value) * settings.hours_per_year * settings.machines, 2)
        hours = f"loses {yearly} {'fewer' if gain.value > 0 else 'more'} hours a year"
    cost = " and costs about the same" if saving else ""
    if saving and saving.low is not None and saving.high is not None and saving.low * saving.high > 0:
        amount = money(abs(saving.value), settings.currency)
        cost = f" and costs {amount} {'less' if saving.value > 0 else 'more'}"
    return f"Against {POLICY_WORDS[advantage.over]}, it {hours}{cost}."


def _left_out_of_the_cost(first: PolicyOutcome, other: PolicyOutcome) -> Iterator[str]:
    """A policy that costs less must not look better for what has no price."""
    kinds = {"Events that can do harm": "can_harm", "Multiple failures with no cost entered": "is_unpriced"}
    for name, flag in kinds.items():
        ours, theirs = (
            [mode.events for mode in each.modes if getattr(mode, flag)] for each in (first, other)
        )
        if None in ours or None in theirs:
            yield f"{name} are not in the cost: see the risks below."
        elif ours:
            counts = (_in_all([each for each in side if each]) for side in (ours, theirs))
            yield f"{name} are not in the cost, and come to {' a year, against '.join(counts)}."


def _in_all(events: list[SampledMean]) -> str:
    """If much of the sum may lie in events that no run had, only its upper bound is known."""
    seen, unseen = (
        sum(each.value for each in events),
        sum(each.high or 0.0 for each in events if not each.value),
    )
    return figure(seen, 2) if unseen <= seen / 20 else f"under {figure(seen + unseen, 2)}"


def _findings(simulation: Simulation) -> EntryList:
    """Modes are called by their causes, and a long list of them is cut short."""
    names, concerned = subject_names(simulation.plant.analysis), dict[Finding, list[str]]()
    for finding in simulation.findings:
        subjects = concerned.setdefault(finding._replace(ref=""), [])
        subjects += [names.get(finding.ref, finding.ref)] if finding.ref else []
    return finding_list(finding._replace(ref=joined(subjects)) for finding, subjects in concerned.items())


def _suggestions(simulation: Simulation) -> Iterator[ViewBlock]:
    found = simulation.suggestions
    if found is None:
        return
    if simulation.outcomes[0].cost is None:
        yield Paragraph("No change can be suggested until the yearly cost is known.", "warning")
        return
    if found.clear:
        yield tables.suggestion_table(found.clear, simulation.plant.settings.currency)
    tried = f"{counted(found.tried, 'change')} tried in {counted(found.runs, 'run')}"
    text = (
        f"Of {tried}, {len(found.clear) or 'none'} saved more than chance can explain."
        if found.tried
        else "There is no change to try."
    )
    untried = f" Another {found.untried:,} had less at stake, and were not tried." if found.untried else ""
    yield Paragraph(
        f"{text}{untried} Each saving is for "
        f"that change alone, under {POLICY_WORDS[simulation.outcomes[0].policy]}. No interval is "
        "lengthened, and no stock is cut, that guards against harm."
    )


def _assumptions(simulation: Simulation) -> Iterator[str]:
    plant, options = simulation.plant, simulation.options
    years = f"{options.years:g} year{'s' * (options.years != 1)}"
    modes = (
        f"All {len(plant.modes):,} failure modes were"
        if len(plant.modes) > 1 and not plant.left_out
        else "It was"
    )
    runs = f"{counted(simulation.runs, 'run')} of {years}"
    yield f"{modes} simulated in {runs}, with the seed {options.seed}.{_ENDINGS[simulation.ending]}"
    if options.starts_new:
        yield "Every unit is new at the start, and the stores are full, so the first years have little wear."
    else:
        yield (
            "At the start the units have mixed ages, as in a plant that has long been run this way. For a "
            "new plant, use --start new."
        )
    yield (
        "The bounds are those of the sampling alone: the study's own figures are less sure than that. One "
        "year in ten is better than a good year, and one in ten is worse than a bad one."
    )
    for outcome in simulation.outcomes:
        if (years_up := outcome.availability_of_years) and outcome.availability.value < years_up.bad:
            under = f"With {POLICY_WORDS[outcome.policy]}"
            yield f"{under}, a few very long stops make the average year worse than a bad one."
    if any(outcome.policy == "on_failure" for outcome in simulation.outcomes) and plant.by_part:
        yield "Repair on failure has the stock that would be advised if no task were done."
    if len(plant.by_item) > 1 and not plant.analysis.study.model.system:
        yield "The study has no block diagram, so every item is needed, and none is a standby."
    if plant.settings.machines > 1:
        yield f"Stops, hours and costs are for all {plant.settings.machines:,} machines together."
    if plant.settings.planned_work_in_idle_time:
        yield "Planned work loses no hours, because the study says that it is done in idle time."
    if not plant.settings.crews:
        yield "No repair waits for a crew, because the study does not give the crews."
    else:
        yield "A crew's size is the number of jobs that it can do at once, whenever the plant runs."
    if plant.year < CALENDAR_HOURS:
        yield f"A year has {plant.year:,g} operating hours, and each hour of a repair counts as one of them."
