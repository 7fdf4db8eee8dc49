"""What the rules for spares are told about the modes that use a part, and what their policy means."""

import re

from rcmexpert.analysis.decide import known_facts
from rcmexpert.analysis.spares.criticality import Scoring, consequence_level
from rcmexpert.analysis.spares.draws import is_economic
from rcmexpert.analysis.spares.usage import Usage
from rcmexpert.analysis.spares.warning_time import chance_in_time, checks_of
from rcmexpert.files.file_model import Value
from rcmexpert.logic.ruleset import Task
from rcmexpert.study.parts import Part

_HOLDING_WORDS = frozenset({"hold", "keep", "stock", "store", "insurance"})
_DENYING_WORDS = frozenset({"no", "not", "non", "never", "none", "nothing", "dont", "don", "without", "zero"})


def facts_from_modes(part: Part, usage: Usage, scoring: Scoring, confidence: float) -> dict[str, Value]:
    modes = usage.modes
    if usage.is_only_planned:  # No repair waits for such a part, so nothing but its price is at stake.
        return {"all_decided": True, "all_economic": True, "only_planned": True}
    if not modes or usage.has_item_without_modes or not all(mode.task for mode in modes):
        return {"all_decided": False, "from_past_issues": usage.from_past_issues}
    checks = [checks_of(mode) for mode in modes]
    warnings = [
        job.net_pf_hours and job.net_pf_hours * job.case.behaviour.site_hours
        for jobs in checks
        for job in jobs
    ]
    least = in_time = covered = None
    if all(checks) and None not in warnings:
        least = min(hours or 0.0 for hours in warnings)
        in_time = min(chance_in_time(mode, part.lead_time or 0.0) or 0.0 for mode in modes)
        if part.lead_time is not None:
            covered = least > part.lead_time and in_time >= confidence
        elif in_time < confidence:  # The checks miss too often for any supplier to be in time.
            covered = False
    of_each_kind = {mode.consequence: mode.decision for mode in modes}.values()
    worst = max(of_each_kind, key=lambda decision: consequence_level(decision, scoring.scales) or 6)
    return known_facts(
        all_decided=True,
        all_economic=all(map(is_economic, modes)),
        all_on_condition=all(checks),
        least_net_pf_hours=least,
        chance_in_time=in_time,
        warning_covers_lead_time=covered,
        times_compared=covered is not None,
        worst_consequence=worst.like,
    )


def holds_stock(policy: Task, usage: Usage) -> bool:
    """If the rule file does not say, stock is held where harm is at stake, or the policy's name says so."""
    if policy.holds is not None:
        return policy.holds
    words = set(re.findall("[a-z]+", f"{policy.id} {policy.label}".casefold()))
    says_hold = bool(words & _HOLDING_WORDS) and not words & _DENYING_WORDS
    return says_hold or any(mode.can_harm for mode in usage.modes)
