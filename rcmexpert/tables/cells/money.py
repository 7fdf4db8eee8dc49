"""Parses amounts of money. A header may say that they are in thousands or millions."""

import re
import unicodedata
from functools import lru_cache

from rcmexpert.core.errors import quote
from rcmexpert.tables.cells.numbers import parse_numbers
from rcmexpert.tables.cells.values import Parsed
from rcmexpert.tables.table import Column, Table

_SIGNS = "[$€£¥₹₩₱฿]"
_CODES = "rp|rm|idr|usd|us|eur|gbp|aud|cad|nzd|sgd|myr|inr|jpy|cny|chf|sek|nok|dkk|zar|brl|aed|sar|thb|php"
_LETTER = r"[^\W\d_]"
_MARK = r"[,.'\u2019 ]?"


def _multiplier_pattern(names: str, zeros: int, letters: str = "") -> re.Pattern[str]:
    """Match a multiplier as a word, as '000, x1000 or 10^3, or as a letter next to a currency."""
    forms = [
        rf"(?<!{_LETTER})(?:{names})(?!{_LETTER})",
        rf"(?<!\d)(?<!\d[,.])1?(?:{_MARK}000){{{zeros // 3}}}(?!{_MARK}\d)(?:'?s\b)?"
        if zeros % 3 == 0
        else "",
        rf"(?<!\d)(?:10 ?\^ ?|1e){zeros}(?!\d)",
    ]
    if letters:
        forms.append(rf"(?<!{_LETTER})(?:{letters})(?= ?(?:{_SIGNS}|(?:{_CODES})(?!{_LETTER})))")
        forms += [
            rf"(?:(?<={sign})|(?<={sign} ))(?:{letters})(?!{_LETTER})"
            for sign in (_SIGNS, *_CODES.split("|"))
        ]
    return re.compile("|".join(filter(None, forms)), re.IGNORECASE)


_MULTIPLIERS = {
    10**9: _multiplier_pattern("billions?|bn|mil[iy]ar(?:an)?", 9, "b"),
    10**7: _multiplier_pattern("crores?", 7),
    10**6: _multiplier_pattern("millions?|mn|mio|mln|mill|juta(?:an)?|jt", 6, "mm|m"),
    10**5: _multiplier_pattern("lakhs?|lacs?", 5),
    10**3: _multiplier_pattern(r"thousands?|ribu(?:an)?|rb|tsd|t(?=eur)|(?<=[(\[])k(?=[)\]])", 3, "k"),
}
# 'Per 100' divides, and M alone means a thousand to some people and a million to others.
_UNCLEAR = re.compile(
    r"(?:\bper|/) ?(?:10+\b|1[,.]000|hundred|thousand|ribu)|[(\[](?:m|mm|mil)[)\]]|\bhundreds\b|\bratus"
    r"|(?:\bx|\*|\u00d7) ?\d|\btrill?i[ou]n",
    re.IGNORECASE,
)
_IN_TITLE = re.compile(rf"\b(?:in|dalam)\b|{_SIGNS}|[(\[]", re.IGNORECASE)
_AN_AMOUNT = re.compile(rf"[1-9][\d,.]* ?(?:{_LETTER}|000)")


def parse_money(table: Table, column: Column) -> Parsed[float]:
    """Return the full amounts: 2.7 under 'Price (Rp juta)' is 2,700,000."""
    header = unicodedata.normalize("NFKC", column.heading.text)
    factors = _factors(header)
    rest = re.sub(r"(?:\bx|\*|\u00d7)\s*(?=[)\]]|$)", "", without_multiplier(header))
    if len(factors) > 1 or _UNCLEAR.search(rest) or (factors and re.search(r"(?i)(?:\bper|/)\s\s", rest)):
        message = f"the multiplier in the header {quote(column.header)} is not clear"
        raise table.refuse_header(f"{message}; write the amounts in full, and remove it from the header")
    parsed = parse_numbers(table, column)
    if not factors:
        _warn_of_title_multiplier(table, column)
        return parsed
    text = f"The amounts under {quote(column.header)} were multiplied by {factors[0]:,}, as the header says."
    table.add_finding("sums-multiplied", text)
    return parsed._replace(values=[value and value * factors[0] for value in parsed.values])


@lru_cache(maxsize=100)
def without_multiplier(header: str) -> str:
    """Remove the multiplier from a header, so that 'kEUR' leaves the currency 'EUR'."""
    for pattern in _MULTIPLIERS.values():
        header = pattern.sub("  ", header)
    return header


def _factors(text: str) -> list[int]:
    return [factor for factor, pattern in _MULTIPLIERS.items() if pattern.search(text)]


def _warn_of_title_multiplier(table: Table, column: Column) -> None:
    for title in table.titles:
        if _IN_TITLE.search(title) and _factors(_AN_AMOUNT.sub(" ", title)):
            text = f"The amounts under {quote(column.header)} were read as written, but a title says"
            advice = f"If it applies to them, put it in the header, as in '{column.header} (thousands)'."
            table.add_finding("unit-not-known", f"{text} {quote(title)}. {advice}")
            return
