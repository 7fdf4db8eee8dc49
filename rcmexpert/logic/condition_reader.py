"""Read a rule's ``when``, with its ``any`` and ``not``, into alternatives of simple tests."""

from dataclasses import dataclass, field, replace
from itertools import product
from math import prod
from typing import Any

from rcmexpert.core import limits
from rcmexpert.core.errors import Problem, quote, suggest
from rcmexpert.files.durations import parse_duration
from rcmexpert.files.file_model import parse_flag, parse_number, parse_value, scalar
from rcmexpert.logic.conditions import (
    COMPARISONS,
    YEAR,
    Alternative,
    Comparison,
    Condition,
    Presence,
    When,
    join_with_or,
    spell,
    trial_numbers,
)
from rcmexpert.logic.evidence import CLOCK_TIMES, EVIDENCE
from rcmexpert.logic.ruleset import Place
from rcmexpert.logic.value_reader import ValueReader

_WORDS = (*COMPARISONS, "not", "known")


@dataclass
class ConditionReader:
    """Reads conditions, and collects their problems."""

    values: ValueReader
    impossible: list[Problem] = field(default_factory=list)  # conditions that no value can meet

    def when(self, written: dict[str, Any], place: Place, denied: bool = False) -> When:
        """Read a block, all of whose entries must be met. If it is `denied`, one of them must fail."""
        entries = []
        for name, entry in written.items():
            try:
                entries.append(self._entry(name, entry, place.at(name), len(written) == 1, denied))
            except ValueError as error:
                self.values.problems.append(place.at(name).problem(f"{name}: {error}"))
        try:
            alternatives = (_any_of if denied else _all_of)([each.alternatives for each in entries])
        except ValueError as error:
            self.values.problems.append(place.problem(str(error)))
            return When()
        return When(alternatives, ", and ".join(each.text for each in entries))

    def _entry(self, name: str, entry: Any, place: Place, alone: bool, denied: bool) -> When:
        """Read one entry. If it is `denied`, the alternatives are the ways in which it can fail."""
        # `any: yes` and `not: {above: 3}` test facts that happen to have those names.
        if name == "any" and isinstance(entry, list) and any(isinstance(each, dict) for each in entry):
            if not all(each and isinstance(each, dict) for each in entry):
                raise ValueError("write each condition in braces, as in [{S: yes}, {E: yes}]")
            options = [self.when(each, place.at(index), denied) for index, each in enumerate(entry)]
            text = " or ".join(f"({each.text})" if ", and " in each.text else each.text for each in options)
            alternatives = (_all_of if denied else _any_of)([each.alternatives for each in options])
            return When(alternatives, text if alone or len(options) == 1 else f"either {text}")
        if name == "any" and _is_block(entry):
            raise ValueError("expected a list of conditions, as in [{S: yes}, {E: yes}]")
        if name == "not" and _is_block(entry):
            inner = self.when(entry, place, not denied)
            return When(inner.alternatives, f"not ({inner.text})")
        alternatives, text = self._tests(name, entry, place)
        return When(_none_of(alternatives) if denied else alternatives, f"{name} is {text}")

    def _tests(self, name: str, entry: Any, place: Place) -> tuple[tuple[Alternative, ...], str]:
        """Read what one name is tested for. Return the alternatives, and the same in words."""
        if not isinstance(entry, dict):
            listed = self._listed(name, entry, place)
            return ((listed,),), str(listed)
        for word in entry or [""]:
            if word not in _WORDS:
                raise ValueError(f"{quote(word)} is not a comparison; {suggest(word, _WORDS)}")
        tests = self._comparisons(name, {word: entry[word] for word in entry if word in COMPARISONS}, place)
        if "known" in entry:
            tests.append(Presence(name, parse_flag(entry["known"])))
            if len(entry) > 1 and not parse_flag(entry["known"]):
                message = f"{name} cannot be unknown and also have a value; to accept either, use 'any'"
                self.impossible.append(place.problem(message))
        parts, words = [(tuple(tests),)], list(map(str, tests))
        if "not" not in entry:
            return parts[0], " and ".join(words)
        denied, text = self._tests(name, entry["not"], place)
        words.append(f"not ({text})" if " or " in text or " and " in text else f"not {text}")
        return _all_of([*parts, _none_of(denied)]), " and ".join(words)

    def _listed(self, name: str, entry: Any, place: Place) -> Condition:
        if entry == []:
            raise ValueError("the list is empty; list the values that the rule should accept")
        written = entry if isinstance(entry, list) else [entry]
        values = tuple(self.values.value(name, each) for each in written)
        for value in values:
            if isinstance(value, str) and value[:1] in ("<", ">") and name not in self.values.domains:
                raise ValueError(f"{quote(value)} is read as text; to compare numbers, write {{above: 10}}")
        faults = (self.values.why_not_allowed(name, value) for value in values)
        self.impossible += [place.problem(fault) for fault in faults if fault]
        return Condition(name, values)

    def _comparisons(
        self, name: str, written: dict[str, Any], place: Place
    ) -> list[Condition | Comparison | Presence]:
        bounds: list[tuple[str, float]] = []
        others: list[Comparison] = []
        for word, limit in written.items():
            text = scalar(limit)
            if text.isidentifier() and text.casefold() not in ("inf", "infinity", "nan"):
                others.append(self._against_fact(name, word, text))
            elif text[:1] in "0123456789." and text[-1:].isalpha():
                others.append(self._against_duration(name, word, text))
            else:
                bounds.append((word, parse_number(text)))
        durations = [(each.word, each.factor) for each in others if each.other is None]
        yearly = [(each.word, each.factor) for each in others if each.other == YEAR]
        if not all(_can_be_met(Condition(name, bounds=tuple(each))) for each in (bounds + durations, yearly)):
            limits = " and ".join(f"{word.replace('_', ' ')} {text}" for word, text in written.items())
            self.impossible.append(place.problem(f"no number is {limits}; correct the limits of {name}"))
            return [Condition(name, bounds=tuple(bounds)), *others]
        return [self._bounded(name, tuple(bounds), place), *others] if bounds else [*others]

    def _bounded(self, name: str, bounds: tuple[tuple[str, float], ...], place: Place) -> Condition:
        condition = Condition(name, bounds=bounds)
        if listed := self.values.domain(name).values:
            # Choices such as 1 to 5 are stored as text, but a rule may compare them as numbers.
            if within := tuple(value for value in listed if condition.matches(parse_value(spell(value)))):
                return Condition(name, within)
            message = f"{name} is never {condition}; it can be {join_with_or(map(spell, listed))}"
            self.impossible.append(place.problem(message))
        return condition

    def _against_fact(self, name: str, word: str, other: str) -> Comparison:
        if other == name:
            raise ValueError("it is compared with itself; name another fact, or give a number")
        if other.casefold() in ("yes", "no", "true", "false"):
            raise ValueError(f"{quote(other)} is not a number; give a number, a duration or a fact's name")
        self._require_numbers(name, other)
        return Comparison(name, word, other, 1.0, other)

    def _against_duration(self, name: str, word: str, text: str) -> Comparison:
        self._require_numbers(name)
        hours = parse_duration(text)
        if name in EVIDENCE and not name.endswith("_hours"):
            raise ValueError(f"it is not a time, so it cannot be compared with {quote(text)}; give a number")
        share_of_year = parse_duration(text, hours_per_year=1)
        fixed = Comparison(name, word, None, hours, text)
        if name in CLOCK_TIMES or share_of_year == hours:
            return fixed
        return replace(fixed, other=YEAR, factor=share_of_year)

    def _require_numbers(self, *names: str) -> None:
        for name in names:
            if any(isinstance(value, bool | str) for value in self.values.domain(name).values):
                raise ValueError(f"{name} is not a number, so it cannot be compared; list its values instead")


def _is_block(entry: Any) -> bool:
    """Whether an entry names facts of its own, and is not just the tests of one value."""
    return isinstance(entry, dict) and (bool(entry.keys() - _WORDS) or _is_block(entry.get("not")))


def _can_be_met(condition: Condition) -> bool:
    return not condition.bounds or any(map(condition.matches, trial_numbers(condition.figures)))


def _any_of(parts: list[tuple[Alternative, ...]]) -> tuple[Alternative, ...]:
    return _all_of([tuple(way for ways in parts for way in ways)])


def _all_of(parts: list[tuple[Alternative, ...]]) -> tuple[Alternative, ...]:
    if prod(map(len, parts)) > limits.CONDITION_ALTERNATIVES:
        most = limits.CONDITION_ALTERNATIVES
        raise ValueError(f"this can be met in more than {most} ways; split it into several rules")
    return tuple(tuple(test for way in ways for test in way) for ways in product(*parts))


def _none_of(alternatives: tuple[Alternative, ...]) -> tuple[Alternative, ...]:
    """De Morgan's law: in every alternative, some test must fail."""
    return _all_of([tuple((test.opposite(),) for test in way) for way in alternatives])
