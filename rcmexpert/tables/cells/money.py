"""Sums of money, under headers that may give them in thousands or millions."""

import re
import unicodedata
from functools import lru_cache

from rcmexpert.core.errors import quote, refuse
from rcmexpert.tables.cells.numbers import parse_numbers
from rcmexpert.tables.cells.values import Parsed
from rcmexpert.tables.table import Column, Table

_SIGNS = "[$€£¥₹₩₱฿]"
_CODES = "rp|rm|idr|usd|us|eur|gbp|aud|cad|nzd|sgd|myr|inr|jpy|cny|chf|sek|nok|dkk|zar|brl|aed|sar|thb|php"
_LETTER = r"[^\W\d_]"
_MARK = r"[,.'\u2019 ]?"


def _spelled(names: str, zeros: int, letters: str = "") -> re.Pattern[str]:
    """As a word, as '000, x1000 or 10^3, or as a letter on either side of a currency."""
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
    10**9: _spelled("billions?|bn|mil[iy]ar(?:an)?", 9, "b"),
    10**7: _spelled("crores?", 7),
    10**6: _spelled("millions?|mn|mio|mln|mill|juta(?:an)?|jt", 6, "mm|m"),
    10**5: _spelled("lakhs?|lacs?", 5),
    10**3: _spelled(r"thousands?|ribu(?:an)?|rb|tsd|t(?=eur)|(?<=[(\[])k(?=[)\]])", 3, "k"),
}
# 'Per 100' divides, and a lone M is a thousand to some and a million to others.
_UNCLEAR = re.compile(
    r"(?:\bper|/) ?(?:10+\b|1[,.]000|hundred|thousand|ribu)|[(\[](?:m|mm|mil)[)\]]|\bhundreds\b|\bratus"
    r"|(?:\bx|\*|\u00d7) ?\d|\btrill?i[ou]n",
    re.IGNORECASE,
)
_IN_TITLE = re.compile(rf"\b(?:in|dalam)\b|{_SIGNS}|[(\[]", re.IGNORECASE)
_A_SUM = re.compile(rf"[1-9][\d,.]* ?(?:{_LETTER}|000)")


def parse_money(table: Table, column: Column) -> Parsed[float]:
    """Each sum in full: 2.7 under 'Price (Rp juta)' is 2,700,000."""
    header = unicodedata.normalize("NFKC", column.heading.text)
    factors = _factors(header)
    rest = re.sub(r"(?:\bx|\*|\u00d7)\s*(?=[)\]]|$)", "", without_multiplier(header))
    if len(factors) > 1 or _UNCLEAR.search(rest) or (factors and re.search(r"(?i)(?:\bper|/)\s\s", rest)):
        message = f"it is not clear what the sums under {quote(column.header)} are to be multiplied by"
        raise refuse(f"{message}; write them in full, under a plain header", table.path, table.header_line)
    parsed = parse_numbers(table, column)
    if not factors:
        _doubt_titles(table, column)
        return parsed
    text = f"As its header says, the sums under {quote(column.header)} were multiplied by {factors[0]:,}."
    table.add_finding("sums-multiplied", text)
    return parsed._replace(values=[value and value * factors[0] for value in parsed.values])


@lru_cache(maxsize=100)
def without_multiplier(header: str) -> str:
    """So that the currency in 'kEUR' stands alone."""
    for pattern in _MULTIPLIERS.values():
        header = pattern.sub("  ", header)
    return header


def _factors(text: str) -> list[int]:
    return [factor for factor, pattern in _MULTIPLIERS.items() if pattern.search(text)]


def _doubt_titles(table: Table, column: Column) -> None:
    for title in table.titles:
        if _IN_TITLE.search(title) and _factors(_A_SUM.sub(" ", title)):
            text = f"The sums under {quote(column.header)} were read as written, though a title says"
            advice = f"If they are short for more, say so in the header, as in '{column.header} (thousands)'."
            table.add_finding("unit-not-known", f"{text} {quote(title)}. {advice}")
            return
