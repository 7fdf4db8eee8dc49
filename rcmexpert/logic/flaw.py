"""A problem that the checker has found in a rule set."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from rcmexpert.core.catalogue import CATALOGUE
from rcmexpert.core.errors import Problem
from rcmexpert.core.findings import Level
from rcmexpert.files.file_model import Value
from rcmexpert.logic.ruleset import Place, RuleSet


@dataclass(frozen=True)
class Flaw:
    """One problem in a rule set, with the fewest answers and facts that lead to it."""

    id: str
    problem: Problem
    answers: Mapping[str, Value] = field(default_factory=dict)
    facts: Mapping[str, Value] = field(default_factory=dict)

    @property
    def level(self) -> Level:
        return CATALOGUE[self.id].level


def best_place(rule_set: RuleSet, places: list[Place]) -> Place:
    """Choose a place in the file being checked if there is one, because its author can change that file."""
    return min(places, key=lambda place: place.file.path != rule_set.path)
