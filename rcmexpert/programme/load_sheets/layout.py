"""A layout file: the sheets that a maintenance system loads, and what goes into each column."""

import codecs
import re
from collections.abc import Iterator
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, Field, PlainValidator

from rcmexpert.core.errors import InputError, Problem, quote, refuse, suggest
from rcmexpert.files.bundled import LAYOUTS, bundled
from rcmexpert.files.file_model import FileModel, check_format, one_of, scalar, validate
from rcmexpert.files.yaml_file import YamlFile, read_yaml
from rcmexpert.programme.cycles import DAYS_IN, CycleUnit
from rcmexpert.programme.load_sheets.fields import FIELDS
from rcmexpert.study.fields import Count

FORMAT = 1
PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
_DATE_PART = re.compile("YYYY|MM|DD")
_SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t"}
_SHEET_NAME = re.compile(r"\w([\w -]{0,29}\w)?")  # It must do for a file and for a sheet of a workbook.


def _field_name(name: str) -> str:
    if name not in FIELDS:
        raise ValueError(f"there is no field {quote(name)}; {suggest(name, FIELDS)}")
    return name


def _template(value: object) -> str:
    text = "" if value is None else scalar(value)
    for name in PLACEHOLDER.findall(text):
        _field_name(name)
    if set(PLACEHOLDER.sub("", text)) & set("{}"):
        raise ValueError(f'{quote(text)} has a bracket too many; write a field like "{{tag}}"')
    return text


def _sheet_name(name: str) -> str:
    if not _SHEET_NAME.fullmatch(name):
        raise ValueError(f"{quote(name)} cannot name a file; use up to 31 letters, digits, '-' and '_'")
    return name


def _encoding(name: str) -> str:
    try:
        "".encode(name)
    except (LookupError, ValueError):
        raise ValueError(f"{quote(name)} is not an encoding; use one such as utf-8 or cp1252") from None
    return codecs.lookup(name).name


def _date_pattern(pattern: str) -> str:
    if sorted(_DATE_PART.findall(pattern)) != ["DD", "MM", "YYYY"]:
        raise ValueError(f"{quote(pattern)} must have YYYY, MM and DD once each, as in DD.MM.YYYY")
    return pattern


FieldName = Annotated[str, AfterValidator(_field_name)]


class LayoutColumn(FileModel):
    value: Annotated[str, PlainValidator(_template)] = ""
    length: Count | None = None

    @classmethod
    def from_shorthand(cls, data: Any) -> Any:
        if type(data) is dict and len(data) == 1 and (name := next(iter(data))) in FIELDS:
            return {"value": f"{{{name}}}"}  # YAML reads {tag} without quotes as a block.
        return {"value": data} if isinstance(data, str) else data

    @cached_property
    def fields(self) -> list[str]:
        return PLACEHOLDER.findall(self.value)


class LayoutSheet(FileModel):
    columns: dict[str, LayoutColumn]
    first_line: str = ""
    only_with: FieldName | None = None


class SheetLayout(FileModel):
    format: str = str(FORMAT)
    name: str
    units: dict[Annotated[CycleUnit, one_of(*DAYS_IN)], str]
    sheets: dict[Annotated[str, AfterValidator(_sheet_name)], LayoutSheet]
    codes: dict[FieldName, dict[str, str]] = Field(default_factory=dict)
    dates: Annotated[str, AfterValidator(_date_pattern)] = "YYYY-MM-DD"
    separator: Annotated[str, one_of(*_SEPARATORS)] = "comma"
    decimal: Annotated[str, one_of("point", "comma")] = "point"
    encoding: Annotated[str, AfterValidator(_encoding)] = "utf-8"

    @property
    def delimiter(self) -> str:
        return _SEPARATORS[self.separator]

    @property
    def fields(self) -> set[str]:
        """The fields that any column uses."""
        columns = (column for sheet in self.sheets.values() for column in sheet.columns.values())
        return {name for column in columns for name in column.fields}

    def number_text(self, number: float | None) -> str:
        text = "" if number is None else f"{number:.3f}".rstrip("0").rstrip(".")
        return text.replace(".", ",") if self.decimal == "comma" else text

    def date_text(self, day: date) -> str:
        parts = {"YYYY": f"{day.year:04}", "MM": f"{day.month:02}", "DD": f"{day.day:02}"}
        return _DATE_PART.sub(lambda found: parts[found[0]], self.dates)


def layout_path(name: str) -> Path:
    """`name` is that of a bundled layout, or the path of a site's own."""
    known = bundled(LAYOUTS)
    if name.casefold() in known:
        return known[name.casefold()]
    if Path(name).suffix or Path(name).is_file():
        return Path(name)
    raise refuse(f"there is no layout {quote(name)}; use {', '.join(known)}, or the path of your own file")


def load_layout(path: Path) -> SheetLayout:
    file = read_yaml(path)
    check_format(file, FORMAT, "layout")
    layout, problems = validate(SheetLayout, file)
    if layout:
        problems += _problems_in(layout, file)
    if problems or layout is None:
        raise InputError(*problems)
    return layout


def _problems_in(layout: SheetLayout, file: YamlFile) -> Iterator[Problem]:
    if not layout.units:
        yield file.problem(["units"], "name at least one unit that the system counts in, as in 'day: D'")
    if not layout.sheets:
        yield file.problem(["sheets"], "describe at least one sheet")
    if len({name.casefold() for name in layout.sheets}) < len(layout.sheets):
        yield file.problem(["sheets"], "two sheets have names that differ only in capitals; rename one")
    if len(layout.units) > 1 and "cycle" in layout.fields and "cycle_unit" not in layout.fields:
        message = "no column says which unit {cycle} is in; add one with {cycle_unit}, or keep only one unit"
        yield file.problem(["units"], message)
    for name, sheet in layout.sheets.items():
        if not sheet.columns:
            yield file.problem(["sheets", name], "this sheet has no columns")
        for header, column in sheet.columns.items():
            if column.length and len(PLACEHOLDER.sub("", column.value)) > column.length:
                message = f"{header}: {quote(column.value)} is longer than its length, {column.length}"
                yield file.problem(["sheets", name, "columns", header], message)
