"""Read the values in a rule file, and check each against what its fact or question allows."""

from dataclasses import dataclass
from typing import Any

from rcmexpert.core.errors import Problem, quote, suggest
from rcmexpert.files.file_model import Value, parse_value, scalar
from rcmexpert.logic.conditions import same, spell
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
    """Reads values, and collects their problems."""

    domains: dict[str, Domain]
    words: Words
    problems: list[Problem]

    def domain(self, name: str) -> Domain:
        return self.domains.get(name, Domain())

    def value(self, name: str, written: Any) -> Value:
        """Read one value. A choice that is called `no` or `1` stays text."""
        text, listed = scalar(written), self.domain(name).values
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
                if fault := self.why_not_allowed(name, found[name]):
                    self.problems.append(place.at(name).problem(fault))
            except ValueError as error:
                self.problems.append(place.at(name).problem(f"{name}: {error}"))
        return found

    def why_not_allowed(self, name: str, value: Value) -> str | None:
        domain = self.domain(name)
        if domain.allows(value):
            return None
        advice = "give a number" if domain.numeric else suggest(spell(value), map(spell, domain.values))
        return f"{name} is never {quote(spell(value))}; {advice}"
