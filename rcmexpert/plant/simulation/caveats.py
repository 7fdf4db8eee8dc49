"""What a reader must know before acting on a simulation: what was left out, and what was assumed."""

from collections.abc import Iterator

from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import counted, figure, joined, percent
from rcmexpert.plant.ram.system import not_in_system
from rcmexpert.plant.simulation.arrays import NONE
from rcmexpert.plant.simulation.outcomes import PolicyOutcome, every_account
from rcmexpert.plant.simulation.played_plant import PlayedPlant
from rcmexpert.plant.simulation.runner import FEWEST_RUNS, Harvest
from rcmexpert.plant.simulation.scenarios import POLICY_WORDS, Scenario, todays_stock
from rcmexpert.plant.simulation.works import WorkAccount

_HEAVY_LOAD = 0.85
_COSTS = {"repair": "a failure", "planned_repair": "a planned repair", "task": "the task"}


def plant_caveats(plant: PlayedPlant) -> Iterator[Finding]:
    for ref, lacks_life, _ in plant.left_out:
        what, advice = ("life", "a mean life or failure data") if lacks_life else ("repair time", "that time")
        text = f"No {what} is known, so it is left out, with its tasks. The plant looks better than it is."
        yield Finding.of("not-simulated", f"{text} Enter {advice}.", ref)
    for item_id in plant.by_item:
        if not plant.placement(item_id).is_in_diagram:
            yield not_in_system(item_id)
    for result in (mode.result for mode in plant.modes if mode.result):
        yield from (finding for finding in result.findings if finding.level == "error")
    for item_id in plant.never_failing:
        text = (
            "This redundant item has no evident failure mode, so it never fails while it runs, and the plant"
        )
        yield Finding.of(
            "never-fails-running", f"{text} looks better than it is. Copy its partner's modes to it.", item_id
        )
    for part in dict.fromkeys(
        name for each in plant.left_out for name in each.parts if name in plant.by_part
    ):
        text = "A mode that is left out also uses this part, so its fill rate is too high."
        yield Finding.of("stock-not-simulated", text, part)


def policy_caveats(harvest: Harvest, outcome: PolicyOutcome) -> Iterator[Finding]:
    plant, scenario = harvest.blueprint.plant, harvest.blueprint.scenario
    under = f"With {POLICY_WORDS[scenario.policy]}"
    if harvest.runs < FEWEST_RUNS:
        yield Finding.of(
            "few-runs", f"With only {counted(harvest.runs, 'run')}, the bounds cannot be relied on."
        )
    for account in every_account(harvest):
        if account.prices.job is None:
            text = (
                f"Missing: the cost of {_COSTS[account.kind]}. The yearly cost is blank until it is entered."
            )
            yield Finding.of("simulated-cost-missing", text, account.ref)
        elif _is_below_its_downtime(plant, account):
            yield Finding.of(
                "cost-below-downtime",
                f"The cost entered for {_COSTS[account.kind]} is less than the output that its stop loses, "
                "so the yearly cost is too low. Count the lost output in it or correct the time that it "
                "takes. If planned work is done in idle time, say so in the settings.",
                account.ref,
            )
    if outcome.cost and outcome.unpriced_hours:
        yield Finding.of(
            "lost-hours-unpriced",
            f"{under}, the cost leaves out {figure(outcome.unpriced_hours, 2)} lost hours a year, which no "
            "cost of a failure covers. Enter the cost of an hour of downtime.",
        )
    for ref in (ref for ref, hours in harvest.blueprint.test_hours.items() if not hours):
        yield Finding.of(
            "never-revealed",
            f"{under}, nothing would reveal this hidden failure, so it is simulated as if it were repaired "
            "at once and its risk is blank. Enter how often the item is needed.",
            ref,
        )
    yield from _about_tasks(plant, scenario)
    yield from _about_stock(plant, scenario)
    yield from _about_crews(harvest, outcome, under)


def _is_below_its_downtime(plant: PlayedPlant, account: WorkAccount) -> bool:
    """An entered cost is taken to hold the output that is lost while the work is done."""
    mode, (cost, _, downtime, at_work) = plant.by_ref.get(account.ref), account.prices
    stops_plant = mode and account.can_stop_plant and not plant.placement(mode.item_id).is_redundant
    return (
        bool(stops_plant)
        and at_work == 0
        and (cost or 0.0) < account.mean_hours * (downtime or 0.0) * (1 - 1e-9)
    )


def _about_tasks(plant: PlayedPlant, scenario: Scenario) -> Iterator[Finding]:
    renewed = {share.mode.ref for share in scenario.tasks if share.renews}
    for share in scenario.tasks:
        if share.duration is None:
            text = "Its task has no duration, so it counts as taking no time and causing no stop."
            yield Finding.of("task-takes-no-time", text, share.mode.ref)
        if share.checks and share.case.spec.detection is None:
            text = (
                "Every check within the warning time is taken to find the fault, so failures look too rare."
            )
            advice = "Enter the chance that one check finds it."
            yield Finding.of("checks-never-miss", f"{text} {advice}", share.mode.ref, not share.mode.can_harm)
        if not share.lowers_simulated_risk:
            text = (
                "What one of its tasks prevents is not known, so that task only adds its cost and its hours."
            )
            yield Finding.of(
                "task-effect-unknown", f"{text} Dropping it may save less than it seems.", share.mode.ref
            )
    for mode in plant.modes:
        if mode.repairs_minimally and mode.ref not in renewed and mode.life.variation < 1:
            text = (
                "Never renewed, it fails more every year. It starts new, so its figures depend on the years."
            )
            yield Finding.of("no-steady-state", text, mode.ref)
        jobs = mode.result.jobs if mode.result and scenario.policy == "decided" else None
        if jobs is not None and (not jobs or any(job.task.is_work and not job.scheduled for job in jobs)):
            state = "is undecided" if not jobs else "awaits a redesign, or has a task with no interval"
            yield Finding.of(
                "played-as-it-stands", f"It {state}, so it is simulated without that work.", mode.ref
            )
    if scenario.policy == "decided":
        for finding in plant.analysis.required_findings:
            yield finding._replace(text=f"{finding.text} The decided tasks are simulated without it.")
    if scenario.policy == "current":
        yield from _about_todays_tasks(plant, scenario)


def _about_todays_tasks(plant: PlayedPlant, scenario: Scenario) -> Iterator[Finding]:
    listed, played = plant.analysis.study.model.current_tasks, {share.task for share in scenario.tasks}
    if not listed:
        text = "The study lists none of today's tasks, so none is simulated. Run 'rcmexpert import tasks'."
        yield Finding.of("present-task-not-played", text)
    if left := [task_id for task_id in listed if task_id not in played]:
        yield Finding.of(
            "present-task-not-played",
            f"These of today's tasks have no interval or cover no simulated mode, and are in none of the "
            f"policies: {joined(left)}.",
        )


def _about_stock(plant: PlayedPlant, scenario: Scenario) -> Iterator[Finding]:
    for name in plant.by_part:
        if name not in scenario.stock:
            text = "Its delivery time or its stock is not known, so no repair waits for it."
            yield Finding.of(
                "stock-not-simulated", f"{text} Run 'rcmexpert spares' to see what is missing.", name
            )
        elif scenario.policy == "current" and not todays_stock(plant.analysis.part_by_id[name]):
            text = (
                "Today's stock is not known, so the advised stock stands in for it. Enter its reorder point."
            )
            yield Finding.of("stock-not-simulated", text, name, minor=True)


def _about_crews(harvest: Harvest, outcome: PolicyOutcome, under: str) -> Iterator[Finding]:
    for account in harvest.blueprint.accounts if outcome.crews else ():
        if account.crew == NONE and (account.kind == "repair" or account.can_stop_plant):
            work = "task" if account.kind == "task" else "repair"
            whose = f"'{account.trade}', which is not among the crews" if account.trade else "no trade"
            yield Finding.of(
                "crew-not-listed",
                f"Its {work} goes to {whose}, so it never waits for a crew. Name the trade that does the "
                f"{work}, or add that crew.",
                account.ref,
            )
    for crew in (crew for crew in outcome.crews if crew.load >= _HEAVY_LOAD):
        yield Finding.of(
            "crew-overloaded",
            f"{under}, the {f'{crew.trade} '.lstrip()}crew has work for {percent(crew.load, 2)} of all its "
            "hours. Its backlog may never settle, and routine tasks would be missed, which the figures do "
            "not show. It needs more people.",
        )
