"""Reads a list of spare parts: names, prices, lead times and stock."""

import re
from dataclasses import dataclass
from pathlib import Path

from rcmexpert.core.errors import quote, refuse
from rcmexpert.core.findings import Finding
from rcmexpert.study.fields import LARGEST, SMALLEST
from rcmexpert.tables.cells.money import parse_money, without_multiplier
from rcmexpert.tables.cells.numbers import parse_numbers
from rcmexpert.tables.cells.periods import read_periods
from rcmexpert.tables.cells.values import with_faults
from rcmexpert.tables.extra_columns import is_row_number_column, read_extras
from rcmexpert.tables.options import ReadOptions
from rcmexpert.tables.reader import read_table
from rcmexpert.tables.roles import Roles, check_roles, headers, is_chosen, match_roles, sample, unused_columns
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, LeftOut, Table, apply_where
from rcmexpert.tables.vocabulary import fold, key, words

_MOST_STOCK = 10**12
_LOT_SIZES = frozenset({"1", "10", "100", "1000", "1,000", "1.000", "10000", "10,000", "10.000"})
_CURRENCY_CODES = {
    "rp": "IDR",
    "€": "EUR",
    "£": "GBP",
    "₹": "INR",
    "rm": "MYR",
    "us$": "USD",
    "₩": "KRW",
    "₱": "PHP",
    "฿": "THB",
}
_CURRENCY = re.compile(r"(?<![A-Za-z])(?:(?i:rp)|RM|[A-Z]{3})(?![A-Za-z])|[A-Z]{0,2}[$€£¥₹₩₱฿]")


@dataclass(frozen=True, slots=True)
class PartRow:
    line: int
    id: str  # either this or the name may be empty
    name: str
    fields: dict[str, str]  # with the keys and the format of a study file
    currency: str  # a code such as EUR, a sign that several currencies use, or empty
    facts: dict[str, str]  # the other cells, by header


@dataclass(frozen=True)
class PartsList:
    path: Path
    columns: dict[str, str]  # the header that was taken for each role
    rows: tuple[PartRow, ...]
    left_out: tuple[LeftOut, ...]
    findings: tuple[Finding, ...]


def read_parts(path: Path, options: ReadOptions, unit: str | None = None) -> PartsList:
    """Read a parts list. `unit` applies to lead times that are written without one."""
    table = read_table(path, options, ["parts"], _lists_parts)
    roles = _match_part_roles(table)
    apply_where(table)
    fields: dict[str, list[str]] = {
        role: _read_amounts(table, role, roles[role])
        for role in ("price", "on_hand", "order_cost")
        if role in roles
    }
    if "price" in roles and "per" in roles:
        fields["price"] = list(map(_unit_price, fields["price"], roles["per"].map(text_of)))
    periods: list[str] = [role for role in ("lead_time", "turnaround") if role in roles]
    fields |= {role: read_periods(table, roles, role, unit, least=0) for role in periods}
    if "repairable" in roles:
        flags = roles["repairable"].map(lambda cell: _yes_or_no(text_of(cell)))
        read = with_faults(roles["repairable"], flags, "yes or no").optional(table)
        fields["repairable"] = [flag or "" for flag in read]
    extras = read_extras(table, unused_columns(table, roles))
    rows: dict[str, PartRow] = {}
    for row in table.kept():
        cells = {role: text_of(column.cells[row]) for role, column in roles.items()}
        given = {role: values[row] for role, values in fields.items() if values[row]}
        unread = {roles[role].header: cells[role] for role in periods if cells[role] and role not in given}
        part_id, name, currency = cells.get("id", ""), cells.get("name", ""), _row_currency(roles, cells)
        part = PartRow(table.lines[row], part_id, name, given, currency, extras[row] | unread)
        _add_unless_repeated(rows, table, row, part)
    _, _, left_out, findings = table.summarise()
    return PartsList(path, headers(roles), tuple(rows.values()), left_out, findings)


def currency_of(text: str) -> str:
    """Return the currency in a text: its code if the sign has only one meaning, or else the sign."""
    sign = _CURRENCY.search(text)
    return _CURRENCY_CODES.get(sign[0].casefold(), sign[0]) if sign else ""


def _lists_parts(table: Table) -> bool:
    roles = match_roles(table, "parts").keys()
    return not roles.isdisjoint(("id", "name")) and not roles.isdisjoint(("price", "lead_time", "on_hand"))


def _match_part_roles(table: Table) -> Roles:
    roles = match_roles(table, "parts")
    codes = [column for column in unused_columns(table, roles) if column.header_is("id_beside_name")]
    if codes and not is_chosen(table, "id"):
        roles = {"id": codes[0]} | roles
    if "per" in roles and not _LOT_SIZES.issuperset(sample(roles["per"])):
        if is_chosen(table, "per"):
            raise refuse("--column: the cells for 'per' must be 1, 10, 100 or 1000", table.path)
        del roles["per"]
    for role in ("id", "name"):
        if role in roles and is_row_number_column(roles[role]) and not is_chosen(table, role):
            del roles[role]
    check_roles(table, "parts", roles)
    if roles.keys().isdisjoint(("id", "name")):
        raise table.refuse_missing("parts", "--column name=HEADER")
    return roles


def _read_amounts(table: Table, role: str, column: Column) -> list[str]:
    """Parse a column of stock or money. Stores systems write a price of zero for 'not known'."""
    if role == "on_hand":
        numbers = parse_numbers(table, column.with_cells(column.map(_without_pieces)), whole=True).values
        values = [n if n is not None and n.is_integer() and 0 <= n <= _MOST_STOCK else None for n in numbers]
        stock = with_faults(column, values, "a whole number, zero or more").optional(table)
        return ["" if count is None else text_of(count) for count in stock]
    numbers = parse_money(table, column).values
    values = [n if n is not None and (n == 0 or SMALLEST <= n <= LARGEST) else None for n in numbers]
    amounts = with_faults(column, values, "an amount of money").optional(table)
    if role == "price" and (zeros := [row for row in table.kept() if amounts[row] == 0]):
        text = f"A price of zero was read as 'not known' ({table.name_lines(zeros)})."
        table.add_finding("price-not-known", f"{text} Enter the price when you have it.")
    return [text_of(amount) if amount else "" for amount in amounts]


def _unit_price(price: str, lot: str) -> str:
    return text_of(float(price) / 10 ** lot.count("0")) if price else ""


def _without_pieces(cell: str | float) -> str | float:
    count, _, unit = text_of(cell).rpartition(" ")
    return count if count and key(unit) in words("pieces") else cell


def _yes_or_no(text: str) -> str | None:
    return next((flag for flag in ("yes", "no") if key(text) in words(flag)), None)


def _row_currency(roles: Roles, cells: dict[str, str]) -> str:
    heading = roles["price"].heading if "price" in roles else None
    # In a header, three capital letters count as a currency only in brackets.
    stated = [heading.remark or "", re.sub(r"\b[A-Z]{3}\b", "", heading.text)] if heading else []
    texts = cells.get("price", ""), cells.get("currency", "").upper(), *map(without_multiplier, stated)
    return next(filter(None, map(currency_of, texts)), "")


def _add_unless_repeated(rows: dict[str, PartRow], table: Table, row: int, part: PartRow) -> None:
    """Two rows for one part are not added up, because the second may be a mistake and not another store."""
    name = part.id or part.name
    if not name:
        table.leave_out(row, "it names no part", fault=bool(part.fields))
    elif (first := rows.setdefault(fold(name), part)) is not part:
        differs = first.fields != part.fields or fold(first.name) != fold(part.name)
        reason = f"{quote(name)} is already on line {first.line}{' with other figures' if differs else ''}"
        stock = part.fields.get("on_hand", "0")
        lost = "" if stock == "0" else f", and this row's stock of {stock} was not added; give one total"
        table.leave_out(row, reason + lost, fault=differs or bool(lost))
