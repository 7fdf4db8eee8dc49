"""The values that the checker tries for a question or a fact: one for each way in which it can act."""

from collections.abc import Hashable, Mapping

from rcmexpert.files.durations import CALENDAR_HOURS
from rcmexpert.files.file_model import Value
from rcmexpert.logic.conditions import YEAR, is_number, trial_numbers
from rcmexpert.logic.engine import Engine
from rcmexpert.logic.evidence import evidence_for
from rcmexpert.logic.value_reader import Domain

EquivalentValues = list[Value | None]
"""Values that meet the same conditions, so that trying one of them is enough. None means 'not known'."""

ANY_OTHER_TEXT = "(any other)"


class TrialValues:
    """A number is tried at, between and beyond all the figures that it can be compared with."""

    def __init__(self, engine: Engine) -> None:
        self._engine, self._rules = engine, engine.rule_set
        self._unlinked: dict[str, list[EquivalentValues]] = {}

    def of(self, name: str, known: Mapping[str, Value]) -> list[EquivalentValues]:
        """The groups of values to try, given the values that the other names have so far."""
        if name == YEAR:
            return [[year] for year in self._years()]
        if name in self._rules.compared:
            return self._groups(name, known)
        if name not in self._unlinked:
            self._unlinked[name] = self._groups(name, known)
        return self._unlinked[name]

    def goes_by_the_year(self, name: str) -> bool:
        linked = self._linked(name)
        return any(each.other == YEAR and each.name in linked for each in self._rules.comparisons)

    def _groups(self, name: str, known: Mapping[str, Value]) -> list[EquivalentValues]:
        question = self._rules.questions.get(name)
        if question and question.kind != "number":
            return [[value] for value in Domain.of(question).values]
        comparisons = [each for each in self._rules.comparisons if name in each.names]
        # Until the facts that it is compared with have values, no two numbers are sure to act alike.
        settled = all(other == name or other in known for each in comparisons for other in each.names)
        groups: dict[Hashable, EquivalentValues] = {} if question else {(0, ()): [None]}
        for value in self._values(name, known):
            met = tuple(each.holds({**known, name: value}) for each in comparisons) if settled else value
            groups.setdefault((self._engine.condition_mask(name, value), met), []).append(value)
        return list(groups.values())

    def _values(self, name: str, known: Mapping[str, Value]) -> list[Value]:
        conditions = self._rules.conditions.get(name, [])
        source = self._rules.questions.get(name) or evidence_for(self._rules.subject).get(name)
        domain = Domain.of(source) if source else Domain()
        if domain.values:
            return list(domain.values)
        linked = self._linked(name)
        figures = self._fixed_figures(linked) + self._yearly_figures(linked, known.get(YEAR))
        numbers = trial_numbers(figures + [value for each in linked if is_number(value := known.get(each))])
        if domain.numeric:
            return [*numbers]
        listed = [value for each in conditions for value in each.values if not is_number(value)]
        kinds = {type(value) for each in conditions for value in each.values}
        if name in self._rules.compared or any(each.bounds for each in conditions):
            return [*listed, *numbers]
        if float in kinds:
            return [*listed, *numbers]
        return [True, False] if kinds == {bool} else [*listed, ANY_OTHER_TEXT]

    def _linked(self, name: str) -> set[str]:
        """The name, and all those that it is compared with, directly or through others."""
        pairs = [set(each.names) for each in self._rules.comparisons if each.other != YEAR]
        linked = {name}
        while (wider := linked.union(*(pair for pair in pairs if pair & linked))) != linked:
            linked = wider
        return linked

    def _fixed_figures(self, names: set[str]) -> list[float]:
        rules = self._rules
        return [
            *(figure for name in names for each in rules.conditions.get(name, []) for figure in each.figures),
            *(each.factor for each in rules.comparisons if each.name in names and each.other is None),
            *(value for rule in rules.rules for name in names if is_number(value := rule.set.get(name))),
        ]

    def _yearly_figures(self, names: set[str], year: Value | None) -> list[float]:
        shares = [
            each.factor for each in self._rules.comparisons if each.name in names and each.other == YEAR
        ]
        return [share * (year if is_number(year) else CALENDAR_HOURS) for share in shares]

    def _years(self) -> list[float]:
        """The operating years to try. A limit of 500 h lies above or below one of a month, by the year."""
        turning_points = self._fixed_figures({YEAR})
        for each in self._rules.comparisons:
            if each.other == YEAR and each.factor:
                crossings = (hours / each.factor for hours in self._fixed_figures(self._linked(each.name)))
                turning_points += [year for year in crossings if 1 <= year <= CALENDAR_HOURS]
        others = trial_numbers(turning_points) if turning_points else []
        return list(dict.fromkeys([CALENDAR_HOURS, *(year for year in others if 0 < year < CALENDAR_HOURS)]))
