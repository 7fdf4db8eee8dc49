"""Makes one part of the rows that list it, adding up what it has in several stores."""

from dataclasses import dataclass, replace

from rcmexpert.core.errors import quote
from rcmexpert.tables.parts.issues import ISSUES
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Table
from rcmexpert.tables.vocabulary import fold

_ADDED_UP = ("on_hand", "minimum", "maximum", "order_quantity", ISSUES)


@dataclass(frozen=True, slots=True)
class PartRow:
    line: int
    id: str  # either this or the name may be empty
    name: str
    fields: dict[str, str]  # with the keys and the format of a study file
    currency: str  # a code such as EUR, a sign that several currencies use, or empty
    facts: dict[str, str]  # the other cells, by header
    stores: tuple[str, ...] = ()


def one_row_each(table: Table, rows: dict[int, PartRow]) -> list[PartRow]:
    """Rows are added up only if they name different stores, because a second row may be a mistake."""
    parts: dict[str, PartRow] = {}
    summed, differing = [], []
    for row, part in rows.items():
        if not (name := part.id or part.name):
            table.leave_out(row, "it names no part", fault=bool(part.fields))
        elif (first := parts.setdefault(fold(name), part)) is part:
            continue
        elif _is_in_another_store(first, part):
            parts[fold(name)] = _added_up(first, part)
            summed.append(row)
            shared = (first.fields.keys() & part.fields.keys()).difference(_ADDED_UP)
            differing += [row] * any(first.fields[each] != part.fields[each] for each in shared)
        else:
            differs = first.fields != part.fields or fold(first.name) != fold(part.name)
            reason = f"{quote(name)} is already on line {first.line}{' with other figures' * differs}"
            stock = part.fields.get("on_hand", "0")
            lost = "" if stock == "0" else f", and this row's stock of {stock} was not added; give one total"
            table.leave_out(row, reason + lost, fault=differs or bool(lost))
    if summed:
        text = f"Some parts are in several stores, and their stock was added up ({table.name_lines(summed)})."
        table.add_finding("stores-added-up", f"{text} For one store alone, give --where.")
    if differing:
        text = f"A part has another price or lead time in another store ({table.name_lines(differing)})."
        table.add_finding("rows-differ", f"{text} The first was used.")
    return [_with_policy(table, part) for part in parts.values()]


def _is_in_another_store(first: PartRow, part: PartRow) -> bool:
    """Rows of one name but no code must also agree in price, or they may be different parts."""
    is_same_part = part.id or first.fields.get("price") == part.fields.get("price")
    return bool(
        is_same_part and first.stores and part.stores and fold(part.stores[0]) not in map(fold, first.stores)
    )


def _added_up(first: PartRow, other: PartRow) -> PartRow:
    fields = other.fields | first.fields
    for name in fields.keys() & _ADDED_UP:
        fields[name] = text_of(sum(float(each.fields.get(name, 0)) for each in (first, other)))
    currency = first.currency if "price" in first.fields else other.currency
    facts, stores = other.facts | first.facts, first.stores + other.stores
    return replace(first, fields=fields, currency=currency, facts=facts, stores=stores)


def _with_policy(table: Table, part: PartRow) -> PartRow:
    """Turn a minimum and a maximum into a reorder point and an order quantity. Zeros mean 'not set'."""
    fields = dict(part.fields)
    least, most, lot = (fields.pop(name, None) for name in ("minimum", "maximum", "order_quantity"))
    low, high, quantity = int(least or 0), int(most or 0), int(lot or 0)
    if high and high < low:
        text = f"The maximum of {quote(part.id or part.name)} on line {part.line} is below its minimum."
        table.add_finding("cells-not-read", f"{text} Neither was used. Correct the file.")
    elif least and (low or high or quantity):
        point = low - 1 if high and high == low else low  # If the two are equal, each one used is replaced.
        fields["reorder_point"] = str(point)
        if quantity := high - point if high else quantity:
            fields["order_quantity"] = str(quantity)
    elif high or quantity:
        text = f"{quote(part.id or part.name)} on line {part.line} has no minimum, so its present policy"
        table.add_finding("cells-not-read", f"{text} is not known. Give a minimum, even if it is 0.")
    return replace(part, fields=fields)
