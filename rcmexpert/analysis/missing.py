"""Missing inputs, in words for the screen and as keys for people who edit the study file."""

import re
from collections.abc import Callable, Iterable

from rcmexpert.core.catalogue import decisions, spares, tasks
from rcmexpert.core.wording import as_words, joined
from rcmexpert.study.labels import keys_of
from rcmexpert.study.model import Item
from rcmexpert.study.parts import Part, Scales
from rcmexpert.study.settings import Settings

# What a calculation can lack that is not a key of a mode, a part or the settings.
_OTHER_WORDS = {
    "basis": "a rule that bases the age limit on cost, risk or availability",
    "price bands (criticality.scales.price_up_to)": keys_of(Scales)["price_up_to"].label.words,
}
# A cost can be stated as one figure, or worked out from these inputs.
_COST_INPUTS = {
    "task_cost": ("task_duration", "labour_rate", "downtime_cost", "price of"),
    "failure_cost": ("repair", "labour_rate", "downtime_cost", "price of"),
}


def input_words(key: str) -> str:
    """One input in words: 'failure_cost' becomes 'the cost of a failure'."""
    key = key.removeprefix("facts.")
    outer, _, inner = key.partition(".")
    for block in (Item, Part, Settings):
        found = keys_of(block).get(outer)
        if found and inner:
            found = keys_of(found.block).get(inner) if found.block else None
        if found:
            return found.label.words
    return _OTHER_WORDS.get(key, f"the {key if ' ' in key else as_words(key)}")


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
