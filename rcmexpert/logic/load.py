"""Load a rule set by name or path, and report every problem in its files at once."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from rcmexpert.core.errors import InputError, Problem, quote, suggest
from rcmexpert.files.bundled import RULES, bundled
from rcmexpert.files.file_model import Value, parse_value, scalar
from rcmexpert.logic import rulefile
from rcmexpert.logic.condition_reader import ConditionReader
from rcmexpert.logic.conditions import Condition, SimpleTest, When
from rcmexpert.logic.definitions import read_columns, read_consequences, read_questions, read_words
from rcmexpert.logic.evidence import BASES, CONSEQUENCES, Subject, evidence_for
from rcmexpert.logic.formula import Formula
from rcmexpert.logic.rulefile import Chain, ParsedEntry, RuleTestText, RuleText, TaskText, read_entry
from rcmexpert.logic.ruleset import RESULTS, Never, Place, Rule, RuleSet, RuleTest, Task, label_of
from rcmexpert.logic.value_reader import Domain, ValueReader

_ACTIONS = ("ask", "set", "add", "decide", "warn")
_DISCARDS = {"discard": True, "restoration": False}
_HOLDS = {"hold": True, "order_on_demand": False}


def load_rules(name_or_path: str, relative_to: Path | None = None) -> RuleSet:
    """Load a bundled rule set, or a file. A path starts from `relative_to`, or from its folder if a file."""
    folder = relative_to or Path()
    path = rulefile.find_rule_file(name_or_path, folder if folder.is_dir() else folder.parent)
    return _load_bundled(path) if path.parent == RULES else _load(path)


def read_rules(path: Path) -> tuple[RuleSet, list[Problem]]:
    """Return the rule set and its impossible conditions. The checker reports these and goes on."""
    problems: list[Problem] = []
    builder = _RuleSetBuilder(rulefile.read_chain(path, problems), problems)
    rule_set = builder.build()
    if problems:
        raise InputError(*problems, *builder.conditions.impossible)
    return rule_set, builder.conditions.impossible


def _load(path: Path) -> RuleSet:
    rule_set, impossible = read_rules(path)
    if impossible:  # Most are misspelt values, which would silently switch off a rule or a `never`.
        raise InputError(*impossible)
    return rule_set


_load_bundled = cache(_load)


class _RuleSetBuilder:
    def __init__(self, chain: Chain, problems: list[Problem]) -> None:
        self.chain, self.problems = chain, problems
        self.subject = self._subject()
        self.evidence = evidence_for(self.subject)
        words = read_words(chain, problems)
        self.questions = read_questions(chain, words, self.evidence, problems)
        self.consequences = read_consequences(chain, problems)
        self.tasks = rulefile.merge_block(chain, "tasks", TaskText, problems)
        self.written_rules = [self._written_rules(index) for index in range(len(chain))]
        self.set_values = self._set_values()
        self.reader = ValueReader(self._domains(), words, problems)
        self.conditions = ConditionReader(self.reader)
        self.built_tasks = {id: self._task(id, entry) for id, entry in self.tasks.items()}

    def build(self) -> RuleSet:
        top = self.chain[-1]
        rules: dict[str, ParsedEntry[RuleText]] = {}
        for written in self.written_rules:
            replaced = {id: _replacement(entry, rules[id]) for id, entry in written.items() if id in rules}
            rules = {id: entry for id, entry in written.items() if id not in rules} | rules | replaced
        if not rules and all(file.valid and not file.text.rules for file in self.chain):
            self._report(top.at("rules"), "there are no rules; add 'rules:', or 'extends: moubray'")
        path = top.place.file.path
        name = top.text.name or path.stem
        return RuleSet(
            name=str(path) if _borrows(name, path) else name,
            version=top.text.version,
            title=top.text.title,
            subject=self.subject,
            questions=self.questions,
            tasks=self.built_tasks,
            consequences=self.consequences,
            columns=read_columns(self.chain, self.questions.values(), self.problems),
            words=self.reader.words,
            rules=tuple(map(self._rule, rules.values())),
            never=tuple(
                self._never(data, file.at("never").at(index))
                for file in self.chain
                for index, data in enumerate(file.text.never)
            ),
            tests=tuple(
                self._test(read_entry(RuleTestText, data, top.at("tests").at(index), self.problems), rules)
                for index, data in enumerate(top.text.tests)
            ),
            path=path,
        )

    def _report(self, place: Place, message: str) -> None:
        self.problems.append(place.problem(message))

    def _require(self, name: str, known: Iterable[str], kind: str, place: Place) -> None:
        if name not in known:
            self._report(place, f"there is no {kind} {quote(name)}; {suggest(name, known)}")

    def _subject(self) -> Subject:
        subject = self.chain[0].text.subject or "mode"
        for file in self.chain:
            if file.text.subject not in (None, subject):
                self._report(file.at("subject"), f"the base file's subject is {subject}; remove 'subject'")
        return subject

    def _written_rules(self, file_index: int) -> dict[str, ParsedEntry[RuleText]]:
        file = self.chain[file_index]
        rules: dict[str, ParsedEntry[RuleText]] = {}
        for index, data in enumerate(file.text.rules):
            entry = read_entry(RuleText, data, file.at("rules").at(index), self.problems)
            id = entry.text.id
            if id in rules:
                first = rules[id].place.problem("").line
                self._report(entry.at("id"), f"the id {quote(id)} is repeated from line {first}; rename one")
            elif entry.valid and not id:
                self._report(entry.place, "this rule has no 'id'; give it a short name of its own")
            # Keep a rule that has no usable id, so that its other problems are reported too.
            rules[id if id and id not in rules else f"{file_index} {index}"] = entry
        return rules

    def _set_values(self) -> dict[str, list[Value]]:
        """Collect the values that rules set. Replaced rules count too, as a base file may test them."""
        values: dict[str, list[Value]] = {}
        for entry in (entry for written in self.written_rules for entry in written.values()):
            for name, text in entry.text.set.items():
                with suppress(ValueError):  # `_rule` reports a bad value.
                    value = scalar(text) if name == "consequence" else parse_value(text)
                    values.setdefault(name, []).append(value)
        return values

    def _domains(self) -> dict[str, Domain]:
        domains = {name: Domain(_distinct(values)) for name, values in self.set_values.items()}
        domains |= {name: Domain.of(source) for name, source in (self.evidence | self.questions).items()}
        if "consequence" in domains:
            named = [*self.consequences, *CONSEQUENCES, *self.set_values["consequence"]]
            domains["consequence"] = Domain(_distinct(named))
        domains["basis"] = Domain(BASES)
        return domains | dict.fromkeys(("task", "cheapest"), Domain(tuple(self.tasks)))

    def _read_when(self, written: dict[str, Any], place: Place, task_known: bool = False) -> When:
        """Read a condition that is tested before the interval is known, and refuse facts that come later."""
        when = self.conditions.when(written, place)
        for name in when:
            late = name in self.evidence and self.evidence[name].after_decision
            if late or (name == "task" and not task_known):
                message = f"{name} is known only after the decision; test it in a 'warn' rule"
                self._report(place.at(name), message)
        return when

    def _task(self, id: str, entry: ParsedEntry[TaskText]) -> Task:
        text = entry.text
        feasible = None if text.feasible is None else self._read_when(text.feasible, entry.at("feasible"))
        formula = text.interval if isinstance(text.interval, Formula) else None
        for name in formula.names if formula else ():
            if fault := self._why_not_in_formula(name):
                self._report(entry.at("interval"), f"the formula cannot use {name}, because {fault}")
        # The ids of the bundled tasks supply defaults for the flags.
        return Task(
            id,
            text.label or label_of(id),
            "given" if formula else text.interval,
            formula,
            discards=_DISCARDS.get(id) if text.discards is None else text.discards,
            combines=id == "combination" if text.combines is None else text.combines,
            redesign=id == "redesign" if text.redesign is None else text.redesign,
            holds=_HOLDS.get(id) if text.holds is None else text.holds,
            feasible=feasible,
            place=entry.place,
        )

    def _why_not_in_formula(self, name: str) -> str | None:
        if name in self.evidence and self.evidence[name].after_decision:
            return "it is known only once the interval is"
        is_choice = name in RESULTS or (name not in self.set_values and self.reader.domain(name).values)
        return "it is not a number" if is_choice else None

    def _rule(self, entry: ParsedEntry[RuleText]) -> Rule:
        text = entry.text
        actions = [action for action in _ACTIONS if getattr(text, action)]
        if len(actions) > 1:
            self._report(entry.place, f"this rule has {' and '.join(actions)}; write one rule for each")
        elif entry.valid and not actions:
            self._report(entry.place, "this rule does nothing; give it one of: ask, set, add, decide, warn")
        if text.ask:
            self._require(text.ask, self.questions, "question", entry.at("ask"))
        if text.decide:
            self._require(text.decide, self.tasks, "task", entry.at("decide"))
        if text.add:
            self._require(text.add, self.tasks, "task", entry.at("add"))
        if text.add in self.built_tasks and not self.built_tasks[text.add].is_work:
            self._report(entry.at("add"), f"{text.add} is no work to add; give that task an 'interval'")
        if text.level and actions and not text.warn:
            self._report(entry.at("level"), "only a 'warn' rule has a level; remove it")
        taken = [name for name in text.set if name == "task" or name in self.evidence | self.questions]
        for name in taken:
            message = f"a rule cannot set {name}, as it is a question or a built-in fact; choose another name"
            self._report(entry.at("set").at(name), message)
        facts = self.reader.values({n: v for n, v in text.set.items() if n not in taken}, entry.at("set"))
        if text.warn or not actions:
            when = self.conditions.when(text.when, entry.at("when"))
        else:
            when = self._read_when(text.when, entry.at("when"), task_known=bool(text.set))
        level = text.level or "warning"
        return Rule(
            text.id, when, text.ask, facts, text.add, text.decide, text.warn, text.because, level, entry.place
        )

    def _never(self, written: Any, place: Place) -> Never:
        if not written or not isinstance(written, dict):
            self._report(place, "expected conditions, such as {consequence: safety, task: no_maintenance}")
            return Never(When(), place)
        when = self._read_when(written, place, task_known=True)
        return Never(
            replace(when, alternatives=tuple(tuple(map(self._widened, way)) for way in when.alternatives)),
            place,
        )

    def _widened(self, test: SimpleTest) -> SimpleTest:
        """A `never` also covers a consequence `like` one it names, and every way of holding no stock."""
        if not isinstance(test, Condition) or test.negated or not test.values:
            return test
        alike = []
        if test.name == "consequence":
            alike = [each.id for each in self.consequences.values() if each.like in test.values]
        elif test.name == "task":
            unstocked = [each.id for each in self.built_tasks.values() if each.holds is False]
            alike = unstocked if any(id in test.values for id in unstocked) else []
        return replace(test, values=_distinct([*test.values, *alike]))

    def _test(self, entry: ParsedEntry[RuleTestText], rule_ids: Iterable[str]) -> RuleTest:
        text, place = entry.text, entry.at("expect")
        for id in text.answers:
            self._require(id, self.questions, "question", entry.at("answers").at(id))
        for name in text.facts.keys() & {*self.questions, *self.set_values}:
            self._report(entry.at("facts").at(name), f"{name} comes from an answer or a rule; remove it here")
        if entry.valid and not text.expect:
            self._report(entry.place, "this test expects nothing; add one such as 'expect: {task: redesign}'")
        result_names = ["task", "next_question", "warnings", "added", *self.set_values]
        for name in text.expect:
            self._require(name, result_names, "result", place.at(name))
        results = {name: value for name, value in text.expect.items() if name not in ("warnings", "added")}
        expect: dict[str, Value | None] = dict.fromkeys(results)
        given = {name: value for name, value in results.items() if value is not None}
        if question := given.pop("next_question", None):
            expect["next_question"] = str(question)
            self._require(str(question), self.questions, "question", place.at("next_question"))
        expect |= self.reader.values(given, place)
        warnings = self._expected_ids(entry, "warnings", rule_ids, "rule")
        added = self._expected_ids(entry, "added", self.tasks, "task")
        answers = self.reader.values(text.answers, entry.at("answers"))
        facts = self.reader.values(text.facts, entry.at("facts"))
        return RuleTest(text.name, answers, facts, expect, warnings, added, entry.place)

    def _expected_ids(
        self, entry: ParsedEntry[RuleTestText], key: str, known: Iterable[str], kind: str
    ) -> tuple[str, ...] | None:
        if key not in entry.text.expect:
            return None
        listed = entry.text.expect[key] or []
        ids = tuple(map(str, listed if isinstance(listed, list) else [listed]))
        for id in ids:
            self._require(id, known, kind, entry.at("expect").at(key))
        return ids


def _replacement(entry: ParsedEntry[RuleText], base: ParsedEntry[RuleText]) -> ParsedEntry[RuleText]:
    """A rule replaces the base's rule of its id. One with no action changes only the keys that it gives."""
    given = entry.text.model_fields_set - {"id"}
    if not given or given.intersection(_ACTIONS):
        return entry
    merged = entry.merged_with(base)
    return replace(merged, place=base.place) if given == {"because"} else merged


def _borrows(name: str, path: Path) -> bool:
    """Whether a file takes the name of a bundled rule set, and is not that set."""
    original = bundled(RULES).get(name.strip().casefold())
    return original is not None and not original.samefile(path)


def _distinct(values: Iterable[Value]) -> tuple[Value, ...]:
    return tuple({repr(value): value for value in values}.values())
