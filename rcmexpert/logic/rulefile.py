"""Rule files as they are written, each read on its own, and the chain that `extends` makes of them."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any, Generic, TypeVar, get_args

from pydantic import BeforeValidator, Field, ValidationError

from rcmexpert.core.errors import InputError, Problem, quote, refuse, suggest
from rcmexpert.core.findings import LEVELS, Level
from rcmexpert.files.bundled import RULES, bundled
from rcmexpert.files.file_model import FileModel, Flag, check_format, describe, one_of
from rcmexpert.files.yaml_file import read_yaml
from rcmexpert.logic.evidence import CONSEQUENCES, Kind, Subject
from rcmexpert.logic.ruleset import Interval, Place

FORMAT = 1

Texts = Annotated[tuple[str, ...], BeforeValidator(lambda data: [data] if isinstance(data, str) else data)]
Block = Annotated[dict[str, Any], Field(default_factory=dict)]


class CriterionText(FileModel):
    id: str = ""
    ask: str = ""
    help: str = ""

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        return {"ask": data} if isinstance(data, str) else data


class QuestionText(FileModel):
    ask: str = ""
    help: str = ""
    why: str = ""
    type: Annotated[Kind | None, one_of(*get_args(Kind))] = None
    choices: tuple[str, ...] = ()
    unsure: str | None = None
    column: str | None = None
    criteria: tuple[CriterionText, ...] = ()
    show: Texts = ()

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        return {"ask": data} if isinstance(data, str) else data


class _Labelled(FileModel):
    label: str = ""

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        return {"label": data} if isinstance(data, str) else data


class TaskText(_Labelled):
    interval: Annotated[Interval | None, one_of(*get_args(Interval))] = None
    discards: Flag | None = None
    combines: Flag | None = None
    redesign: Flag | None = None
    feasible: dict[str, Any] | None = None


class ConsequenceText(_Labelled):
    like: Annotated[str | None, one_of(*CONSEQUENCES)] = None


class RuleText(FileModel):
    id: str = ""
    when: Block
    ask: str | None = None
    set: Block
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
    """The entries of each block stay unread here, so that a fault in one does not hide the rest."""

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
class Entry(Generic[_TextT]):
    """The sound fields of one entry. Where it is not `whole`, a missing field has been reported already."""

    text: _TextT
    place: Place
    whole: bool
    inherited: dict[str, Place] = field(default_factory=dict)  # the fields that a base wrote

    def at(self, name: str) -> Place:
        return self.inherited.get(name) or self.place.at(name)

    def over(self, base: "Entry[_TextT]") -> "Entry[_TextT]":
        """This entry, with its base's fields where it has none."""
        own = {name: getattr(self.text, name) for name in self.text.model_fields_set}
        inherited = {name: base.at(name) for name in base.text.model_fields_set - own.keys()}
        return Entry(base.text.model_copy(update=own), self.place, self.whole and base.whole, inherited)


def read_entry(model: type[_TextT], data: Any, place: Place, problems: list[Problem]) -> Entry[_TextT]:
    try:
        return Entry(model.model_validate(data), place, whole=True)
    except ValidationError as error:
        errors = error.errors()
    problems += [place.at(*each["loc"]).problem(describe(each)) for each in errors]
    faulty = {each["loc"][0] for each in errors if each["loc"]}
    sound = {key: data[key] for key in data if key not in faulty} if isinstance(data, dict) else {}
    return Entry(model.model_validate(sound), place, whole=False)


def locate(name_or_path: str, folder: Path) -> Path:
    """The file of a bundled name, or of a path from `folder`. Its error has no place yet."""
    names = bundled(RULES)
    if name_or_path in names:
        return names[name_or_path]
    path = folder / name_or_path.replace("\\", "/")  # A file written on Windows opens anywhere.
    try:
        if path.is_file():
            return path
        beside = [other.name for other in sorted(path.parent.glob("*.y*ml"))]
    except (OSError, ValueError):
        beside = []
    what = (
        f"there is no rule file {quote(path)}" if path.suffix else f"no rule set is named {quote(path.name)}"
    )
    raise refuse(f"{what}; {suggest(path.name, [*names, *beside])}")


def read_chain(path: Path, problems: list[Problem]) -> list[Entry[FileText]]:
    """A file and those that it extends, the last base first."""
    chain = [_read_file(path, problems)]
    while (base := chain[0].text.extends) is not None:
        place = chain[0].at("extends")
        try:
            path = locate(base, path.parent)
            paths = [entry.place.file.path for entry in reversed(chain)]
            if any(path.samefile(other) for other in paths):
                circle = " extends ".join(each.name for each in [*paths, path])
                raise refuse(f"these files form a cycle: {circle}; remove one 'extends'")
            chain.insert(0, _read_file(path, problems))
        except InputError as error:
            placed = [each if each.file else place.problem(each.message) for each in error.problems]
            raise InputError(*problems, *placed) from None
    return chain


def _read_file(path: Path, problems: list[Problem]) -> Entry[FileText]:
    file = read_yaml(path)
    check_format(file, FORMAT, "rule file")
    problems += file.problems
    return read_entry(FileText, file.data, Place(file), problems)
