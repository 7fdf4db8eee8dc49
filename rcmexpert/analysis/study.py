"""Loads a study with its rule sets, and checks its answers and facts against them."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, partial
from pathlib import Path

from pydantic import ValidationError

from rcmexpert.analysis.current_tasks import check_current_tasks
from rcmexpert.core.errors import InputError, Problem, quote, suggest
from rcmexpert.files.yaml_file import YamlFile, read_yaml
from rcmexpert.logic.evidence import evidence_for
from rcmexpert.logic.load import load_rules
from rcmexpert.logic.ruleset import RESULTS, RuleSet
from rcmexpert.study.links import Block, Complaint, Place, block, blocks, check_links, items_and_modes
from rcmexpert.study.load import read_model, revise_model
from rcmexpert.study.model import DEFAULT_AUDIT_RULES, DEFAULT_RULES, DEFAULT_SPARES_RULES, StudyModel
from rcmexpert.study.modes import FailureMode, failure_modes


@dataclass(frozen=True)
class Study:
    """A study that has been read and checked. It holds no results."""

    file: YamlFile = field(repr=False)
    model: StudyModel = field(repr=False)
    rules: RuleSet = field(repr=False)
    own_spares_rules: RuleSet | None = field(default=None, repr=False)
    own_audit_rules: RuleSet | None = field(default=None, repr=False)

    @property
    def path(self) -> Path:
        return self.file.path

    @property
    def title(self) -> str:
        return self.model.title or self.path.stem

    @cached_property
    def modes(self) -> tuple[FailureMode, ...]:
        return failure_modes(self.model)

    @cached_property
    def spares_rules(self) -> RuleSet:
        return self.own_spares_rules or load_rules(DEFAULT_SPARES_RULES)

    @cached_property
    def audit_rules(self) -> RuleSet:
        return self.own_audit_rules or load_rules(DEFAULT_AUDIT_RULES)

    def under(self, rules: str) -> "Study":
        """The same study with another rule set. An answer that is not valid there counts as not given."""
        other = load_rules(rules, Path.cwd())
        problems = [Problem(message) for message in _wrong_kind_of_rules(other, "mode")]
        for place, data in _places_with_facts(self.file.data):
            problems += [self.file.problem(*each) for each in _check_facts(place, data, other)]
        if problems:
            raise InputError(*problems)
        return replace(self, rules=other)


def load_study(path: str | os.PathLike[str]) -> Study:
    """Read a study file. Raises `InputError`, which lists every problem with its line."""
    return study_from(read_yaml(Path(path)))


def study_from(file: YamlFile) -> Study:
    model, problems = read_model(file)
    rules = _rule_set(file, "rules", DEFAULT_RULES, "mode", problems)
    spares_rules, parts = None, list(blocks(file.data, "parts"))
    if file.data.get("spares_rules") or any(part.keys() & {"answers", "facts"} for _, part in parts):
        spares_rules = _rule_set(file, "spares_rules", DEFAULT_SPARES_RULES, "part", problems)
    audit_rules = None
    if file.data.get("audit_rules"):
        audit_rules = _rule_set(file, "audit_rules", DEFAULT_AUDIT_RULES, "audit", problems)
    complaints: list[Complaint] = []
    if rules:
        complaints += _check_against(rules, _places_with_facts(file.data))
    if rules and model:
        complaints += check_current_tasks(model, rules)
    if spares_rules:
        complaints += _check_against(spares_rules, parts)
    if "facts" in (settings := block(file.data, "settings")):  # The rules for spares see these facts too.
        complaints += _check_facts(("settings",), settings, spares_rules or load_rules(DEFAULT_SPARES_RULES))
    problems += [file.problem(*complaint) for complaint in complaints]
    if problems or model is None or rules is None:
        raise InputError(*problems)
    return Study(file, model, rules, spares_rules, audit_rules)


def revise_study(study: Study, file: YamlFile) -> Study:
    """Like `study_from`, but quick after a small edit: only the items that it replaced are checked again."""
    before, after = study.file.data, file.data
    if any(before.get(key) != after.get(key) for key in ("format", "rules", "spares_rules", "audit_rules")):
        return study_from(file)
    old, parts = block(before, "items"), block(after, "parts")
    changed = after
    if parts.keys() >= block(before, "parts").keys():
        items = block(after, "items").items()
        changed = after | {"items": {id: None if item is old.get(id) else item for id, item in items}}
    try:
        model = revise_model(study.model, before, after)
    except ValidationError:
        return study_from(file)
    complaints = [*check_links(changed), *_check_against(study.rules, _places_with_facts(changed))]
    complaints += check_current_tasks(model, study.rules)
    old_parts = block(before, "parts")
    edited = [(at, part) for at, part in blocks(after, "parts") if part is not old_parts.get(str(at[1]))]
    if complaints or block(before, "settings").get("facts") != block(after, "settings").get("facts"):
        return study_from(file)
    if any(part.keys() & {"answers", "facts"} for _, part in edited) and any(
        _check_against(study.spares_rules, edited)
    ):
        return study_from(file)
    return replace(study, file=file, model=model)


def link_from(study: Path, file: Path) -> str:
    """The path to write in a study for a file. It is relative, so that the two can be moved together."""
    absolute = file.parent.resolve() / file.name
    try:
        return Path(os.path.relpath(absolute, study.parent.resolve())).as_posix()
    except ValueError:  # They are on different drives.
        return absolute.as_posix()


def rules_link(study: Path, rules: str) -> str:
    """The name or path to write in a study for a rule set given on the command line."""
    return link_from(study, Path(rules)) if Path(rules).is_file() else rules


def reserved_names(rules: RuleSet) -> dict[str, str]:
    """The names that a study cannot use for its own facts, each with what already uses it."""
    return (
        dict.fromkeys(rules.questions, "a question")
        | dict.fromkeys(rules.set_facts | RESULTS, "a fact that the rules set")
        | dict.fromkeys(evidence_for(rules.subject), "a fact that is worked out from the study's numbers")
    )


def _places_with_facts(data: Block) -> Iterator[tuple[Place, Block]]:
    yield ("settings",), block(data, "settings")
    yield from items_and_modes(data)


def _rule_set(
    file: YamlFile, key: str, default: str, subject: str, problems: list[Problem]
) -> RuleSet | None:
    name = file.data.get(key) or default
    if not isinstance(name, str):  # read_model has already reported this.
        return None
    try:
        rules = load_rules(name, file.path.parent)
    except InputError as error:
        problems += [each if each.file else file.problem([key], each.message) for each in error.problems]
        return None
    faults = [file.problem([key], message) for message in _wrong_kind_of_rules(rules, subject)]
    problems += faults
    return None if faults else rules


def _wrong_kind_of_rules(rules: RuleSet, subject: str) -> Iterator[str]:
    if subject == "audit":
        checks = {rule.id for rule in load_rules(DEFAULT_AUDIT_RULES).rules}
        if not (rules.only_warns and checks <= {rule.id for rule in rules.rules}):
            advice = "give it 'extends: audit', and only 'warn' rules"
            yield f"the rule set {quote(rules.name)} is not an audit; {advice}"
    elif rules.subject != subject or not rules.tasks:
        example = DEFAULT_RULES if subject == "mode" else DEFAULT_SPARES_RULES
        yield f"the rule set {quote(rules.name)} cannot decide a {subject}; use another, such as {example}"


def _check_against(rules: RuleSet, places: Iterable[tuple[Place, Block]]) -> Iterator[Complaint]:
    fault_of = cache(partial(_answer_fault, rules))
    for place, data in places:
        for question, answer in block(data, "answers").items():
            text = answer.get("answer") if type(answer) is dict else answer
            if isinstance(text, str) and (fault := fault_of(question, text)):
                yield (*place, "answers", question), f"{question}: {fault}"
        if "facts" in data:
            yield from _check_facts(place, data, rules)
        for task in block(data, "per_task").keys() - rules.tasks.keys() if "per_task" in data else ():
            yield (*place, "per_task", task), f"unknown task {quote(task)}; {suggest(task, rules.tasks)}"


def _answer_fault(rules: RuleSet, question: str, text: str) -> str | None:
    if question not in rules.questions:
        return None
    if rules.means_unsure(text) and rules.questions[question].unsure is not None:
        return None
    try:
        rules.parse_answer(question, text)
    except ValueError as error:
        return str(error)
    return None


def _check_facts(place: Place, data: Block, rules: RuleSet) -> Iterator[Complaint]:
    reserved = reserved_names(rules)
    for name in block(data, "facts").keys() & reserved.keys():
        yield (*place, "facts", name), f"{quote(name)} is the name of {reserved[name]}; rename this fact"
