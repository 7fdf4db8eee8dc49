"""Reads a list of spare parts: names, prices, lead times and stock."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from rcmexpert.core.errors import quote
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import joined
from rcmexpert.study.fields import LARGEST, SMALLEST
from rcmexpert.tables.cells.money import parse_money, without_multiplier
from rcmexpert.tables.cells.numbers import parse_numbers
from rcmexpert.tables.cells.periods import read_periods
from rcmexpert.tables.cells.values import with_faults
from rcmexpert.tables.extra_columns import read_extras
from rcmexpert.tables.header import header_words
from rcmexpert.tables.options import ReadOptions
from rcmexpert.tables.parts.columns import (
    lists_parts,
    match_part_roles,
    stock_columns,
    warn_of_unread_columns,
)
from rcmexpert.tables.parts.issues import ISSUES, issue_columns
from rcmexpert.tables.parts.stores import PartRow, one_row_each
from rcmexpert.tables.reader import read_table
from rcmexpert.tables.roles import Roles, headers, unused_columns
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, LeftOut, Table, apply_where
from rcmexpert.tables.unread import unread_headers
from rcmexpert.tables.vocabulary import key, words

_MOST_STOCK = 10**12
_PERIODS = ("lead_time", "turnaround")
_POLICY = ("minimum", "maximum", "order_quantity")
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


@dataclass(frozen=True)
class PartsList:
    path: Path
    columns: dict[str, str]  # the header that was taken for each role
    rows: tuple[PartRow, ...]
    left_out: tuple[LeftOut, ...]
    findings: tuple[Finding, ...]
    used: int  # the rows of the file, of which a part may have several
    unread: tuple[str, ...]  # the headers of the columns that have no role


def read_parts(path: Path, options: ReadOptions, unit: str | None = None) -> PartsList:
    """Read a parts list. `unit` applies to lead times that are written without one."""
    table = read_table(path, options, ["parts"], lists_parts)
    roles = match_part_roles(table)
    apply_where(table)
    fields, issues, stock = (
        _read_fields(table, roles, unit),
        issue_columns(table, roles),
        stock_columns(table, roles),
    )
    if stock:
        roles["on_hand"], fields["on_hand"] = stock[0], _total(table, stock)
    if len(stock) > 1:
        text = f"The stock is the sum of {joined([quote(column.header) for column in stock])}."
        table.add_finding("stores-added-up", f"{text} To read one alone, give --column on_hand=HEADER.")
    if issues:
        fields[ISSUES] = _yearly_issues(table, issues)
    used = [*stock, *issues]
    warn_of_unread_columns(table, roles, used)
    extras = read_extras(table, (column for column in unused_columns(table, roles) if column not in used))
    rows: dict[int, PartRow] = {}
    for row in table.kept():
        cells = {role: text_of(column.cells[row]) for role, column in roles.items()}
        given = {role: values[row] for role, values in fields.items() if values[row]}
        facts = {roles[r].header: cells[r] for r in (*_PERIODS, "store") if cells.get(r) and r not in given}
        part_id, name = cells.get("id", ""), cells.get("name", "")
        currency = currency_in_row(roles.get("price"), cells.get("price", ""), cells.get("currency", ""))
        stores = (cells["store"],) if cells.get("store") else ()
        rows[row] = PartRow(table.lines[row], part_id, name, given, currency, extras[row] | facts, stores)
    parts = [_with_all_stores(part, roles) for part in one_row_each(table, rows)]
    _, count, left_out, findings = table.summarise()
    columns = headers(roles) | {
        role: " + ".join(column.header for column in own)
        for role, own in (("on_hand", stock), (ISSUES, list(issues)))
        if own
    }
    return PartsList(
        path, columns, tuple(parts), left_out, findings, count, unread_headers(table, roles, used)
    )


def _with_all_stores(part: PartRow, roles: Roles) -> PartRow:
    if not part.stores:
        return part
    return replace(part, facts=part.facts | {roles["store"].header: ", ".join(part.stores)})


def currency_of(text: str) -> str:
    """Return the currency in a text: its code if the sign has only one meaning, or else the sign."""
    sign = _CURRENCY.search(text)
    return _CURRENCY_CODES.get(sign[0].casefold(), sign[0]) if sign else ""


def _read_fields(table: Table, roles: Roles, unit: str | None) -> dict[str, list[str]]:
    fields: dict[str, list[str]]
    fields = {r: _read_money(table, r, roles[r]) for r in ("price", "order_cost") if r in roles}
    if "price" in roles and "per" in roles:
        fields["price"] = list(map(_unit_price, fields["price"], roles["per"].map(text_of)))
    fields |= {role: read_periods(table, roles, role, unit, least=0) for role in _PERIODS if role in roles}
    fields |= {role: _total(table, [roles[role]]) for role in _POLICY if role in roles}
    if "repairable" in roles:
        flags = roles["repairable"].map(lambda cell: _yes_or_no(text_of(cell)))
        read = with_faults(roles["repairable"], flags, "yes or no").optional(table)
        fields["repairable"] = [flag or "" for flag in read]
    return fields


def _total(table: Table, columns: list[Column]) -> list[str]:
    """Return each row's sum of whole numbers. It is not known if one of its cells cannot be read."""
    counts = [_read_counts(table, column, whole=True) for column in columns]
    totals = []
    for row, own in enumerate(zip(*counts, strict=True)):
        given = [count for count in own if count is not None]
        is_known = given and len(given) == sum(bool(text_of(column.cells[row])) for column in columns)
        totals.append(text_of(sum(given)) if is_known else "")
    return totals


def _yearly_issues(table: Table, columns: dict[Column, float]) -> list[str]:
    counts = [_read_counts(table, column, whole=False) for column in columns]
    rates = []
    for own in zip(*counts, strict=True):
        known = [(n, years) for n, years in zip(own, columns.values(), strict=True) if n is not None]
        rates.append(f"{sum(n for n, _ in known) / sum(years for _, years in known):.6g}" if known else "")
    return rates


def _read_counts(table: Table, column: Column, whole: bool) -> list[float | None]:
    numbers = parse_numbers(table, column.with_cells(column.map(_without_pieces)), whole=whole).values
    values = [n if n is not None and 0 <= n <= _MOST_STOCK else None for n in numbers]
    values = [n if n is None or n.is_integer() or not whole else None for n in values]
    return with_faults(column, values, f"a {'whole ' * whole}number, zero or more").optional(table)


def _read_money(table: Table, role: str, column: Column) -> list[str]:
    """Stores systems write a price of zero for 'not known'."""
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


def currency_in_row(column: Column | None, amount: str, stated_beside: str = "") -> str:
    """Return the currency of an amount: from its cell, from a cell beside it, or from its header."""
    heading = column.heading if column else None
    # In a header, three capital letters count as a currency only in brackets, or if they are a usual code.
    stated = []
    if heading:
        codes = [word.upper() for word in header_words(heading.text) if word in words("currency_code")]
        stated = [
            heading.remark or "",
            *codes,
            re.sub(r"(?<![A-Za-z])[A-Z]{3}(?![A-Za-z])", "", heading.text),
        ]
    texts = amount, stated_beside.upper(), *map(without_multiplier, stated)
    return next(filter(None, map(currency_of, texts)), "")
