"""Findings on a part's inputs: those that no figure uses, and those that the study contradicts."""

from collections.abc import Iterator

from rcmexpert.analysis.missing import describe_missing, input_words
from rcmexpert.analysis.spares.advice import StockPlanner
from rcmexpert.analysis.spares.draws import is_economic
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import chance, figure, joined, percent
from rcmexpert.logic.ruleset import RuleSet

_ONLY_FOR_REPAIRABLES = ("turnaround", "scrap_rate", "scrap_basis")
_FAR_APART = 2  # Past issues and the modes' demand disagree if one is more than this many times the other.


def input_findings(planner: StockPlanner, rules: RuleSet) -> Iterator[Finding]:
    for key, why in _unused_inputs(planner, rules):
        yield Finding.of("part-input-unused", f"No figure uses {key}. {why}")
    yield from _against_past_issues(planner)
    yield from _on_todays_policy(planner)
    part = planner.part
    if planner.usage.sources and not planner.usage.from_past_issues:
        fewest = min(source.fitted for source in planner.usage.sources)
        if part.replaced_together > fewest:
            text = (
                f"{part.replaced_together:,} are replaced at one time, but a machine has only {fewest:,} "
                f"fitted. The stock allows for {part.replaced_together:,} in each repair, while the demand "
                "and the costs count fewer. Give the number that one repair takes with the mode's spare part."
            )
            yield Finding.of("set-above-fitted", text)


def _unused_inputs(planner: StockPlanner, rules: RuleSet) -> Iterator[tuple[str, str]]:
    part = planner.part
    if not part.repairable:
        for key in _ONLY_FOR_REPAIRABLES:
            if getattr(part, key) is not None:
                yield input_words(key), "The part is not marked as repairable. Mark it so, if it is repaired."
    elif (
        planner.store
        and not planner.knows_waiting_cost
        and part.holding_rate != planner.settings.holding_rate
    ):
        why = "A pool is set by the confidence until the study gives a cost of waiting for the part."
        yield input_words("holding_rate"), why
    if part.order_quantity is not None and part.reorder_point is None:
        yield input_words("order_quantity"), "Add today's reorder point, to see the fill rate that they give."
    if planner.knows_waiting_cost and planner.costs is None and planner.store:
        lacking = describe_missing(key for key in ("price", "holding_rate") if not getattr(part, key))
        yield (
            "the cost of waiting for this part",
            f"The stock is set by the confidence until you add {lacking}.",
        )
    if unread := [name for name in part.facts if name not in rules.tested]:
        yield f"what you state under {joined(unread)}", "No rule for spares tests it. Check its spelling."


def _against_past_issues(planner: StockPlanner) -> Iterator[Finding]:
    issued, usage = planner.part.issues_per_year, planner.usage
    if issued is None or usage.from_past_issues or usage.is_empty:
        return
    expected = planner.stocks.used_rate * planner.settings.hours_per_year
    text = f"The store issued {figure(issued, 3)} a year."
    if not usage.is_known:
        text += " That is not used, because failure modes name the part. Give each of them its life data."
        yield Finding.of("part-input-unused", text)
        return
    text += f" The stock is set by the failure modes and their tasks, which use {figure(expected, 3)} a year."
    if issued > _FAR_APART * expected:
        text += " So it may be too low. Look for uses that the study lacks, and check the lives."
        yield Finding.of("issues-disagree", text)
    elif expected > _FAR_APART * max(issued, 1):
        yield Finding.of(
            "issues-disagree", f"{text} So it may be too high. Check the lives and the intervals."
        )
    else:
        yield Finding.of("issues-compared", text)


def _on_todays_policy(planner: StockPlanner) -> Iterator[Finding]:
    policy, confidence = planner.todays_policy, planner.settings.confidence
    if policy is None or all(map(is_economic, planner.usage.modes)) or (store := planner.store) is None:
        return
    lowest = store.guarded_fill_rate(store.positions(policy, planner.part.on_hand))
    if lowest is not None and lowest < confidence:
        text = (
            "With today's stock, a repair that guards people, the environment or a protective function "
            f"finds its parts at once in {chance(lowest)} of cases, and you ask for {percent(confidence)}. "
            "Raise the stock to the advised figure."
        )
        yield Finding.of("stock-too-low", text)
