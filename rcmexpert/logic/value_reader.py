"""Read the values and conditions in a rule file, and check each against what its fact or question allows."""

from dataclasses import dataclass, field
from typing import Any

from rcmexpert.core.errors import Problem, quote, suggest
from rcmexpert.files.file_model import Value, parse_number, parse_value, scalar
from rcmexpert.logic.conditions import COMPARISONS, Condition, When, join_with_or, same, spell, trial_numbers
from rcmexpert.logic.evidence import Evidence
from rcmexpert.logic.ruleset import Place, Question, Words, normalise_text


@dataclass(frozen=True)
class Domain:
    """The values that a fact or question can have: `values`, any number, or anything if neither is set."""

    values: tuple[Value, ...] = ()
    numeric: bool = False

    @classmethod
    def of(cls, source: Question | Evidence) -> "Domain":
        if source.kind == "yes_no":
            return cls((True, False))
        return cls(source.choices if isinstance(source, Question) else source.values, source.kind == "number")

    def allows(self, value: Value) -> bool:
        if self.numeric:
            return not isinstance(value, bool | str)
        return not self.values or any(same(value, each) for each in self.values)


@dataclass
class ValueReader:
    """Reads values and conditions, and collects their problems."""

    domains: dict[str, Domain]
    words: Words
    problems: list[Problem]
    impossible: list[Problem] = field(default_factory=list)  # conditions that no value can meet

    def value(self, name: str, written: Any) -> Value:
        """Read one value. A choice that is called `no` or `1` stays text."""
        text, listed = scalar(written), self.domains.get(name, Domain()).values
        for value in listed:
            if isinstance(value, bool):
                if normalise_text(text) in (self.words.yes if value else self.words.no):
                    return value
            elif same(value, text):
                return value
        return parse_value(text)

    def values(self, written: dict[str, Any], place: Place) -> dict[str, Value]:
        """Read a block of ``name: value`` entries, and check that each value is allowed for its name."""
        found = {}
        for name, text in written.items():
            try:
                found[name] = self.value(name, text)
                if fault := self._why_not_allowed(name, found[name]):
                    self.problems.append(place.at(name).problem(fault))
            except ValueError as error:
                self.problems.append(place.at(name).problem(f"{name}: {error}"))
        return found

    def when(self, written: dict[str, Any], place: Place) -> When:
        found = {}
        for name, entry in written.items():
            try:
                read = self._read_comparison if isinstance(entry, dict) else self._read_list
                found[name], faults = read(name, entry)
                self.impossible += [place.at(name).problem(fault) for fault in faults]
            except ValueError as error:
                self.problems.append(place.at(name).problem(f"{name}: {error}"))
        return found

    def _why_not_allowed(self, name: str, value: Value) -> str | None:
        domain = self.domains.get(name, Domain())
        if domain.allows(value):
            return None
        advice = "give a number" if domain.numeric else suggest(spell(value), map(spell, domain.values))
        return f"{name} is never {quote(spell(value))}; {advice}"

    def _read_list(self, name: str, entry: Any) -> tuple[Condition, list[str]]:
        if entry == []:
            raise ValueError("the list is empty; list the values that the rule should accept")
        values = tuple(self.value(name, each) for each in (entry if isinstance(entry, list) else [entry]))
        for value in values:
            if isinstance(value, str) and value[:1] in ("<", ">") and not self.domains.get(name):
                raise ValueError(f"{quote(value)} is read as text; to compare numbers, write {{above: 10}}")
        return Condition(values), [fault for each in values if (fault := self._why_not_allowed(name, each))]

    def _read_comparison(self, name: str, entry: dict[str, Any]) -> tuple[Condition, list[str]]:
        for word in entry or [""]:
            if word not in COMPARISONS:
                raise ValueError(f"{quote(word)} is not a comparison; {suggest(word, COMPARISONS)}")
        condition = Condition(bounds=tuple((word, parse_number(limit)) for word, limit in entry.items()))
        if listed := self.domains.get(name, Domain()).values:
            # Choices such as 1 to 5 are stored as text, but a rule may compare them as numbers.
            if within := tuple(value for value in listed if condition.holds(parse_value(spell(value)))):
                return Condition(within), []
            return condition, [f"{name} is never {condition}; it can be {join_with_or(map(spell, listed))}"]
        if any(map(condition.holds, trial_numbers([condition]))):
            return condition, []
        return condition, [f"no number is {condition}; correct the limits of {name}"]
