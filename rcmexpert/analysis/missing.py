"""Missing inputs, in words for the screen and as keys for people who edit the study file."""

import re
from collections.abc import Callable, Iterable

from rcmexpert.core.catalogue import decisions, spares, tasks
from rcmexpert.core.wording import as_words, joined

_WORDS = {
    "life": "the life data",
    "repair": "the repair time",
    "interval": "your own interval",
    "basis": "a rule that bases the age limit on cost, risk or availability",
    "pf_interval": "the P-F interval (the warning time)",
    "tolerable_miss": "the tolerable chance of missing the warning",
    "tolerable_probability": "the tolerable chance of failure",
    "availability": "the required availability of the protection",
    "demand_interval": "how often the protection is needed",
    "tolerable_interval": "how often a multiple failure can be tolerated",
    "task_cost": "the cost of the task",
    "task_duration": "how long the task takes",
    "failure_cost": "the cost of a failure",
    "planned_repair_cost": "the cost of a planned repair",
    "multiple_failure_cost": "the cost of a multiple failure",
    "downtime_cost": "the cost of an hour of downtime",
    "lead_time": "the delivery time",
    "order_cost": "the cost of placing an order",
    "holding_rate": "the yearly cost of holding stock",
    "scrap_rate": "the share of failed parts that are scrapped",
    "turnaround": "how long a part is away for repair",
    "levels.consequence": "a score for the consequence of a failure",
    "levels.anticipation": "a score for how often the part is needed",
    "levels.stockout": "a score for the effect of running out",
    "price bands (criticality.scales.price_up_to)": "the price bands for your currency",
}
# A cost can be stated as one figure, or worked out from these inputs.
_COST_INPUTS = {
    "task_cost": ("task_duration", "labour_rate", "downtime_cost", "price of"),
    "failure_cost": ("repair", "labour_rate", "downtime_cost", "price of"),
}


def input_words(key: str) -> str:
    """One input in words: 'failure_cost' becomes 'the cost of a failure'."""
    return _WORDS.get(key, f"the {key if ' ' in key else as_words(key)}")


def describe_missing(missing: Iterable[str]) -> str:
    """The inputs in words: 'the cost of the task and the cost of a failure'."""
    return _listed(missing, lambda name, _: input_words(name))


def missing_keys(missing: Iterable[str]) -> str:
    """The inputs as keys of the study file: 'life and task_cost (or task_duration)'."""
    return _listed(missing, lambda name, inputs: f"{name} (or {joined(inputs)})" if inputs else name)


def keys_concerned(finding_id: str) -> str:
    """The keys of the study file that the catalogue names for a finding on a mode or a part."""
    kind = (decisions.KINDS | tasks.KINDS | spares.KINDS).get(finding_id)
    return joined(re.findall(r"`(\w+)", kind.meaning)) if kind else ""


def _listed(missing: Iterable[str], show: Callable[[str, list[str]], str]) -> str:
    """Show each name once. The inputs to a missing cost go with that cost, and are not listed separately."""
    names = list(dict.fromkeys(missing))
    inputs = {
        cost: [name for name in names if name.startswith(prefixes)]
        for cost, prefixes in _COST_INPUTS.items()
        if cost in names
    }
    with_a_cost = {name for of_cost in inputs.values() for name in of_cost}
    return joined([show(name, inputs.get(name, [])) for name in names if name not in with_a_cost])
