"""A study adds up its amounts, so an import must not bring in another currency."""

from collections.abc import Sequence
from pathlib import Path

from rcmexpert.core.errors import refuse
from rcmexpert.importing.merge import Merge
from rcmexpert.tables.parts.read import currency_of

_CURRENCIES_OF_SIGN = {
    "$": ("$", "USD", "AUD", "CAD", "NZD", "SGD", "HKD", "TWD", "MXN", "CLP", "COP", "ARS", "BRL"),
    "¥": ("JPY", "CNY"),
}


def check_currency(merge: Merge, file: Path, amounts: Sequence[tuple[str, int]], role: str) -> None:
    """Check that the amounts, each a currency and a line, can be added to the study's own."""
    own = merge.study.model.settings.currency
    lines = {currency: line for currency, line in reversed(amounts) if currency}
    distinct: list[str] = []
    for currency in filter(None, (currency_of(own), *sorted(lines, key=lambda each: lines[each]))):
        if not any(_may_be_same_currency(currency, other) for other in distinct):
            distinct.append(currency)
    if len(distinct) > 1:
        whose = "the study's" if currency_of(own) else "others"
        advice = f"convert the {role}s, or leave them out with --column {role}="
        message = f"this {role} is in {distinct[1]}, and {whose} are in {distinct[0]}; {advice}"
        raise refuse(message, file, lines[distinct[1]])
    has_prices = any(part.price for part in merge.study.model.parts.values())
    if distinct and not own and not has_prices:
        merge.offer(("settings", "currency"), distinct[0])


def _may_be_same_currency(first: str, second: str) -> bool:
    """One sign, such as $, may stand for several currencies."""
    pairs = (first, second), (second, first)
    return first == second or any(code in _CURRENCIES_OF_SIGN.get(sign[-1], ()) for sign, code in pairs)
