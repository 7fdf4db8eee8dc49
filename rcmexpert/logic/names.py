"""What each name in a rule set can be, so that a condition is read in that name's own terms."""

from dataclasses import dataclass, field
from typing import Any

from rcmexpert.core.errors import Problem, quote, suggest
from rcmexpert.files.file_model import Value, parse_number, parse_value, scalar
from rcmexpert.logic.conditions import COMPARISONS, Condition, When, either, same, spell, trial_numbers
from rcmexpert.logic.evidence import Evidence
from rcmexpert.logic.ruleset import Place, Question, Words, fold


@dataclass(frozen=True)
class Domain:
    """The values that a name can take: those listed, any number, or, with neither, anything."""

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

    def advise(self, value: Value) -> str:
        return "give a number" if self.numeric else suggest(spell(value), map(spell, self.values))


@dataclass
class Names:
    """Reads values and conditions, and collects what is wrong with them."""

    domains: dict[str, Domain]
    words: Words
    problems: list[Problem]
    impossible: list[Problem] = field(default_factory=list)  # conditions that no value can meet

    def value(self, name: str, written: Any) -> Value:
        """A choice called `no` or `1` stays text."""
        text, listed = scalar(written), self.domains.get(name, Domain()).values
        for value in listed:
            if isinstance(value, bool):
                if fold(text) in (self.words.yes if value else self.words.no):
                    return value
            elif same(value, text):
                return value
        return parse_value(text)

    def values(self, written: dict[str, Any], place: Place) -> dict[str, Value]:
        """A block of single values, each one that its name can take."""
        found = {}
        for name, text in written.items():
            try:
                found[name] = self.value(name, text)
                if fault := self._misfit(name, found[name]):
                    self.problems.append(place.at(name).problem(fault))
            except ValueError as error:
                self.problems.append(place.at(name).problem(f"{name}: {error}"))
        return found

    def when(self, written: dict[str, Any], place: Place) -> When:
        found = {}
        for name, entry in written.items():
            try:
                read = self._comparison if isinstance(entry, dict) else self._listing
                found[name], faults = read(name, entry)
                self.impossible += [place.at(name).problem(fault) for fault in faults]
            except ValueError as error:
                self.problems.append(place.at(name).problem(f"{name}: {error}"))
        return found

    def _misfit(self, name: str, value: Value) -> str | None:
        domain = self.domains.get(name, Domain())
        return (
            None if domain.allows(value) else f"{name} is never {quote(spell(value))}; {domain.advise(value)}"
        )

    def _listing(self, name: str, entry: Any) -> tuple[Condition, list[str]]:
        if entry == []:
            raise ValueError("the list is empty; give the values of which one must hold")
        values = tuple(self.value(name, each) for each in (entry if isinstance(entry, list) else [entry]))
        for value in values:
            if isinstance(value, str) and value[:1] in ("<", ">") and not self.domains.get(name):
                raise ValueError(f"{quote(value)} would be taken as text; compare like this: {{above: 10}}")
        return Condition(values), [fault for value in values if (fault := self._misfit(name, value))]

    def _comparison(self, name: str, entry: dict[str, Any]) -> tuple[Condition, list[str]]:
        for word in entry or [""]:
            if word not in COMPARISONS:
                raise ValueError(f"{quote(word)} is not a comparison; {suggest(word, COMPARISONS)}")
        condition = Condition(bounds=tuple((word, parse_number(limit)) for word, limit in entry.items()))
        if listed := self.domains.get(name, Domain()).values:
            # Choices such as 1 to 5 are text, and yet may be compared.
            if within := tuple(value for value in listed if condition.holds(parse_value(spell(value)))):
                return Condition(within), []
            return condition, [f"{name} is never {condition}; it is {either(map(spell, listed))}"]
        if any(map(condition.holds, trial_numbers([condition]))):
            return condition, []
        return condition, [f"no number is {condition}; correct the limits of {name}"]
