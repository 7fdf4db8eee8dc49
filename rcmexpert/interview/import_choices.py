"""What can be changed about a pending import: each column's role, and how the file is read and linked."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from rcmexpert.core.errors import InputError
from rcmexpert.interview.pending_import import HISTORY, TASK_LIST, WORKSHEET, ImportOptions, PendingImport
from rcmexpert.tables.options import split_commas, split_pairs, word_lists
from rcmexpert.tables.preview import ENCODINGS, Preview, PreviewColumn
from rcmexpert.tables.reader import sheet_names
from rcmexpert.tables.vocabulary import role_name

_FOUND = "as the file shows"
_DATE_ORDERS = {"": _FOUND, "dmy": "day first: 31/12/2024", "mdy": "month first: 12/31/2024"}
_DECIMAL_MARKS = {"": _FOUND, "point": "point: 1,234.5", "comma": "comma: 1.234,5"}
_UNITS = {"": _FOUND} | {unit: unit for unit in ("minutes", "hours", "days", "weeks", "months", "years")}


@dataclass(frozen=True)
class ImportChoice:
    """A value is picked from `listed`, which gives each one in words, or else typed. "" is the default."""

    label: str
    option: str  # the commands' option that does the same, which is what findings name
    value: str
    apply: Callable[[str], ImportOptions]  # may raise InputError for what is typed
    listed: Mapping[str, str] = field(default_factory=dict)
    example: str = ""
    cells: tuple[str, ...] = ()  # the first cells, if this is the role of a column

    @property
    def words(self) -> str:
        return self.listed.get(self.value, self.value)


def column_choices(pending: PendingImport, preview: Preview) -> Iterator[ImportChoice]:
    options = pending.options
    roles = {"": "not read"} | {role: role_name(role) for role in sorted(preview.roles, key=role_name)}

    def choice(column: PreviewColumn) -> ImportChoice:
        def apply(role: str) -> ImportOptions:
            return _reading(options, read=preview.with_role(options.reading.read, column.header, role))

        role = column.role or ""
        listed = roles if role in roles else {role: f"answer to {role}"} | roles
        return ImportChoice(column.header, "--column", role, apply, listed, cells=column.cells)

    return map(choice, preview.columns)


def other_choices(pending: PendingImport) -> Iterator[ImportChoice]:
    options = pending.options
    yield from _of_the_file(pending)
    yield ImportChoice(
        "Unit of bare times",
        "--unit",
        options.reading.unit or "",
        lambda unit: _reading(options, unit=unit or None),
        _UNITS,
    )
    if pending.kind is HISTORY:
        yield from _of_a_history(options)
        yield from _of_the_link(pending)
    if pending.kind in (WORKSHEET, TASK_LIST):
        yield ImportChoice(
            "Item for rows with none",
            "--item",
            options.item or "",
            lambda name: replace(options, item=name or None),
            example="Feed pump",
        )
    yield ImportChoice(
        "Where the study differs",
        "--replace",
        "yes" * options.replace,
        lambda value: replace(options, replace=bool(value)),
        {"": "keep the study's value", "yes": "take the file's value"},
    )


def _of_the_file(pending: PendingImport) -> Iterator[ImportChoice]:
    options, read = pending.options, pending.options.reading.read

    def listed(label: str, name: str, values: Mapping[str, str], **also: Any) -> ImportChoice:
        def apply(value: str) -> ImportOptions:
            return _read(options, **{name: value or None}, **also)

        return ImportChoice(label, f"--{name}", getattr(read, name) or "", apply, values)

    sheets: list[str] = []
    with suppress(InputError):  # The trial says what is wrong with the file.
        sheets = sheet_names(pending.files[0])
    if sheets:  # Another sheet has other headers, so the choices that name one are dropped.
        yield listed("Sheet", "sheet", {"": _FOUND} | {name: name for name in sheets}, columns=(), where=())
    else:
        yield listed("Encoding", "encoding", {"": _FOUND} | ENCODINGS)
    if pending.kind is HISTORY:
        yield listed("Order of dates", "dates", _DATE_ORDERS)
    yield listed("Decimal mark", "decimal", _DECIMAL_MARKS)
    yield ImportChoice(
        "Only rows that have",
        "--where",
        "; ".join(map("=".join, read.where)),
        lambda text: _read(options, where=split_pairs("--where", "HEADER=VALUE", _entries(text))),
        example="Site=North; Status=Closed",
    )


def _of_a_history(options: ImportOptions) -> Iterator[ImportChoice]:
    reading = options.reading

    def kinds(label: str, name: str, example: str) -> ImportChoice:
        def apply(text: str) -> ImportOptions:
            return _reading(options, **{name: split_commas([text])})

        return ImportChoice(label, f"--{name}", ", ".join(getattr(reading, name)), apply, example=example)

    def matching(text: str) -> ImportOptions:
        return _reading(options, match=word_lists(split_pairs("--match", "NAME=WORD,WORD", _entries(text))))

    yield kinds("Work that is a failure", "failure", "PM01, Breakdown, blank")
    yield kinds("Work that is a planned replacement", "planned", "PM02, Overhaul")
    words = "; ".join(f"{name}={','.join(each)}" for name, each in reading.match)
    yield ImportChoice(
        "Words in the description", "--match", words, matching, example="Seal=seal,gland; Belt=belt"
    )
    yield ImportChoice(
        "End of the records",
        "--until",
        reading.until or "",
        lambda text: _reading(options, until=text or None),
        example="2024-12-31",
    )
    yield ImportChoice(
        "The times are",
        "--cumulative",
        "yes" * reading.cumulative,
        lambda value: _reading(options, cumulative=bool(value)),
        {"": "lives", "yes": "running totals"},
    )


def _of_the_link(pending: PendingImport) -> Iterator[ImportChoice]:
    options, link, study = pending.options, pending.options.link, pending.study.study
    places = {"": "the item or mode with the component's name"}
    places |= {id: item.name or id for id, item in study.model.items.items()}
    places |= {mode.ref: f"{mode.ref} {mode.spec.cause or ''}" for mode in study.modes}
    yield ImportChoice(
        "Only this component",
        "--component",
        link.component or "",
        lambda name: replace(options, link=link._replace(component=name or None)),
        example="Seal",
    )
    yield ImportChoice(
        "Link it to",
        "--to",
        link.to or "",
        lambda ref: replace(options, link=link._replace(to=ref or None)),
        places,
    )


def _entries(text: str) -> list[str]:
    return [entry for entry in text.split(";") if entry.strip()]


def _reading(options: ImportOptions, **changes: Any) -> ImportOptions:
    return replace(options, reading=replace(options.reading, **changes))


def _read(options: ImportOptions, **changes: Any) -> ImportOptions:
    return _reading(options, read=replace(options.reading.read, **changes))
