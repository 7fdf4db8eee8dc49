"""The models of a rule file as it is written, and the reading of a file with the files that it extends."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any, Generic, TypeVar, get_args

from pydantic import BeforeValidator, Field, PlainValidator, ValidationError

from rcmexpert.core.errors import InputError, Problem, quote, refuse, suggest
from rcmexpert.core.findings import LEVELS, Level
from rcmexpert.files.bundled import RULES, bundled
from rcmexpert.files.durations import parse_duration
from rcmexpert.files.file_model import FileModel, Flag, check_format, describe, one_of, scalar
from rcmexpert.files.yaml_file import read_yaml
from rcmexpert.logic.evidence import CONSEQUENCES, Kind, Subject
from rcmexpert.logic.formula import Formula
from rcmexpert.logic.ruleset import Interval, Place

FORMAT = 1

Texts = Annotated[tuple[str, ...], BeforeValidator(lambda data: [data] if isinstance(data, str) else data)]
Block = Annotated[dict[str, Any], Field(default_factory=dict)]


class _AskedText(FileModel):
    ask: str = ""
    help: str = ""

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        return {"ask": data} if isinstance(data, str) else data


class CriterionText(_AskedText):
    id: str = ""


class QuestionText(_AskedText):
    why: str = ""
    type: Annotated[Kind | None, one_of(*get_args(Kind))] = None
    choices: tuple[str, ...] = ()
    unsure: str | None = None
    column: str | None = None
    criteria: tuple[CriterionText, ...] = ()
    show: Texts = ()
    says: dict[str, Texts] = Field(default_factory=dict)


class _LabelledText(FileModel):
    label: str = ""

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        return {"label": data} if isinstance(data, str) else data


def _read_interval(written: object) -> Interval | Formula:
    """Read a way of working the interval out, a fixed duration, or ``{formula: ...}``."""
    if isinstance(written, dict):
        if written.keys() != {"formula"}:
            raise ValueError('write a formula in quotes, like {formula: "min(pf_hours / 2, 1 year)"}')
        text = scalar(written["formula"])
    else:
        text = scalar(written)
        ways: dict[str, Interval] = {way: way for way in get_args(Interval)}
        if text.casefold() in ways:
            return ways[text.casefold()]
        if not re.match(r"[-.0-9]", text):
            advice = "a duration or {formula: ...} is allowed too"
            raise ValueError(
                f"{quote(text)} is not a choice here ({advice}); {suggest(text.casefold(), ways)}"
            )
        parse_duration(text)
    try:
        return Formula.parse(text)
    except ValueError as error:
        raise ValueError(f"{quote(text)} cannot be used: {error}") from None


class TaskText(_LabelledText):
    interval: Annotated[Any, PlainValidator(_read_interval)] = None
    discards: Flag | None = None
    combines: Flag | None = None
    redesign: Flag | None = None
    holds: Flag | None = None
    feasible: dict[str, Any] | None = None


class ConsequenceText(_LabelledText):
    like: Annotated[str | None, one_of(*CONSEQUENCES)] = None


class RuleText(FileModel):
    id: str = ""
    when: Block
    ask: str | None = None
    set: Block
    add: str | None = None
    decide: str | None = None
    warn: str | None = None
    because: str = ""
    level: Annotated[Level | None, one_of(*LEVELS)] = None


class RuleTestText(FileModel):
    name: str = ""
    answers: Block
    facts: Block
    expect: Block


class WordsText(FileModel):
    yes: Texts = ()
    no: Texts = ()
    unsure: Texts = ()


class FileText(FileModel):
    """The top level of a file. Each entry is validated later, so that one error does not hide others."""

    format: str = ""
    name: str = ""
    version: str = "1"
    title: str = ""
    extends: str | None = None
    subject: Annotated[Subject | None, one_of(*get_args(Subject))] = None
    words: WordsText | None = None
    columns: tuple[str, ...] = ()
    consequences: Block
    tasks: Block
    criteria: Block
    questions: Block
    rules: tuple[Any, ...] = ()
    never: tuple[Any, ...] = ()
    tests: tuple[Any, ...] = ()


_TextT = TypeVar("_TextT", bound=FileModel)


@dataclass(frozen=True)
class ParsedEntry(Generic[_TextT]):
    """The valid fields of one entry. If `valid` is False, its errors have been reported already."""

    text: _TextT
    place: Place
    valid: bool
    inherited: dict[str, Place] = field(default_factory=dict)  # fields from an extended file

    def at(self, name: str) -> Place:
        return self.inherited.get(name) or self.place.at(name)

    def merged_with(self, base: "ParsedEntry[_TextT]") -> "ParsedEntry[_TextT]":
        """Return this entry, with each field that it does not give taken from `base`."""
        own = {name: getattr(self.text, name) for name in self.text.model_fields_set}
        inherited = {name: base.at(name) for name in base.text.model_fields_set - own.keys()}
        text = base.text.model_copy(update=own)
        return ParsedEntry(text, self.place, self.valid and base.valid, inherited)


Chain = list[ParsedEntry[FileText]]


def read_entry(model: type[_TextT], data: Any, place: Place, problems: list[Problem]) -> ParsedEntry[_TextT]:
    try:
        return ParsedEntry(model.model_validate(data), place, valid=True)
    except ValidationError as error:
        errors = error.errors()
    problems += [place.at(*each["loc"]).problem(describe(each)) for each in errors]
    faulty = {each["loc"][0] for each in errors if each["loc"]}
    valid_fields = {key: data[key] for key in data if key not in faulty} if isinstance(data, dict) else {}
    return ParsedEntry(model.model_validate(valid_fields), place, valid=False)


def merge_block(
    chain: Chain, block: str, model: type[_TextT], problems: list[Problem]
) -> dict[str, ParsedEntry[_TextT]]:
    """Read one block, such as `tasks`, from every file. Entries with one id are merged field by field."""
    entries: dict[str, ParsedEntry[_TextT]] = {}
    for file in chain:
        for id, data in getattr(file.text, block).items():
            entry = read_entry(model, data, file.at(block).at(id), problems)
            entries[id] = entry.merged_with(entries[id]) if id in entries else entry
    return entries


def find_rule_file(name_or_path: str, folder: Path) -> Path:
    """Find a rule file by its bundled name, or by its path from `folder`. The error names no file or line."""
    names = bundled(RULES)
    if name_or_path in names:
        return names[name_or_path]
    path = folder / name_or_path.replace("\\", "/")  # Accept Windows paths on every system.
    try:
        if path.is_file():
            return path
        beside = [other.name for other in sorted(path.parent.glob("*.y*ml"))]
    except (OSError, ValueError):
        beside = []
    if (folded := name_or_path.strip().casefold()) in names:
        return names[folded]
    what = f"rule file {quote(path)}" if path.suffix else f"rule set named {quote(path.name)}"
    raise refuse(f"there is no {what}; {suggest(path.name, [*names, *beside])}")


def read_chain(path: Path, problems: list[Problem]) -> Chain:
    """Read a file and all the files that it extends. The first base comes first, and `path` last."""
    chain = [_read_file(path, problems)]
    while (base := chain[0].text.extends) is not None:
        place = chain[0].at("extends")
        try:
            path = find_rule_file(base, path.parent)
            paths = [entry.place.file.path for entry in reversed(chain)]
            if any(path.samefile(other) for other in paths):
                cycle = " extends ".join(each.name for each in [*paths, path])
                raise refuse(f"these files extend each other in a cycle: {cycle}; remove one 'extends'")
            chain.insert(0, _read_file(path, problems))
        except InputError as error:
            placed = [each if each.file else place.problem(each.message) for each in error.problems]
            raise InputError(*problems, *placed) from None
    return chain


def _read_file(path: Path, problems: list[Problem]) -> ParsedEntry[FileText]:
    file = read_yaml(path)
    check_format(file, FORMAT, "rule file")
    problems += file.problems
    return read_entry(FileText, file.data, Place(file), problems)
