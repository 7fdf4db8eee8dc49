"""Figures as people type them, such as $1,200, 50k, 1,5 or twice a shift, rewritten as a study holds them.

Text that is not recognised is returned as it is, so that the study's own check explains what is wrong.
"""

import re
import unicodedata
from collections.abc import Callable
from decimal import Decimal

from rcmexpert.study.labels import Unit

_FIGURE = r"(?:\d(?:[\d.,]|[ '\u2019](?=\d{3}(?!\d)))*(?<![.,])|[.,]\d+)"
_SCALES = {"k": 3, "thousand": 3, "rb": 3, "ribu": 3, "m": 6, "mn": 6, "million": 6, "jt": 6, "juta": 6}
_CURRENCY = r"[A-Z]{3}|[A-Z]{0,2}[$€£¥₹]|(?i:rp\.?|usd|eur|gbp|idr|euros?|dollars?)"
_AMOUNT = re.compile(
    rf"(?P<before>{_CURRENCY})? ?(?P<figure>{_FIGURE}) ?(?P<scale>(?i:{'|'.join(_SCALES)}))? ?"
    rf"(?P<after>{_CURRENCY})?(?P<rate>(?i: ?/ ?| per | an? )(?i:h|hr|hour))?"
)
_CURRENCY_OF = {"€": "EUR", "£": "GBP", "₹": "INR", "RP": "IDR", "EURO": "EUR", "EUROS": "EUR"}
_DOLLARS = frozenset({"USD", "AUD", "CAD", "NZD", "SGD", "HKD", "MXN", "BRL", "CLP", "COP", "ARS", "TWD"})
_ROUGHLY = re.compile(r"^(?:about|around|roughly|approx\.?|~) ?", re.IGNORECASE)
_RANGE = re.compile(rf"([$€£]?{_FIGURE})(k?) ?(?:-|\u2013|to) ?([$€£]?{_FIGURE}.*)")
_SHIFTS = re.compile(
    r"(?:every |each |per |once (?:an? |per |every ))?(?:(\d+) )?shifts?|(twice) (?:a|per) shift"
)
_TWO_MEANINGS = {"biweekly": ("2 weeks", "3.5 days"), "bimonthly": ("2 months", "0.5 months")}
_IN_WORDS = {"half an": "0.5", "half a": "0.5", "once a": "1", "an": "1", "a": "1", "one": "1", "two": "2"}
_IN_WORDS |= {"three": "3", "four": "4", "five": "5", "six": "6", "ten": "10", "twelve": "12"}
_NUMBER_WORD = re.compile(rf"^(?:every )?({'|'.join(_IN_WORDS)}) (?=[a-z]+$)")
_HOURS_AND_MINUTES = re.compile(r"(\d+) ?(?::|h|hrs?|hours?) ?([0-5]\d|\d(?= ?m)) ?(?:m|mins?|minutes)?")
_NOT_FAILED = frozenset({"s", "c", "+", "suspension", "suspended", "censored", "running"})
_FAILED = frozenset({"f", "failure", "failed"})


class Ambiguous(ValueError):  # noqa: N818 - it asks for a choice, and reports no fault
    """The text has several meanings. Each of `readings` has only one, and can be given in its place."""

    def __init__(self, text: str, *readings: str) -> None:
        shown = " ".join(text.split())
        super().__init__(f"Does '{shown}' mean {' or '.join(readings)}?")
        self.readings = readings


def tidy_figure(text: str, unit: Unit, currency: str = "") -> str:
    """Rewrite one figure. Raises Ambiguous rather than guess."""
    if unit in (Unit.NONE, Unit.YES_OR_NO):
        return text
    text = _ROUGHLY.sub("", " ".join(unicodedata.normalize("NFKC", text).split()))
    if ends := _RANGE.fullmatch(text):
        rest = re.sub(rf"^[$€£]?{_FIGURE}", "", ends[3])
        raise Ambiguous(text, ends[1] + (ends[2] or rest), ends[3])
    if unit in (Unit.OPERATING_TIME, Unit.CLOCK_TIME):
        return _time(text)
    if unit is Unit.SHARE or text.endswith("%"):
        return _share(text)
    if not (amount := _AMOUNT.fullmatch(text)):
        return text
    sign = amount["before"] or amount["after"] or ""
    _check_currency(sign, currency)
    # These have no thousandths, so three digits after a mark can only be a group.
    whole = unit is Unit.COUNT or (bool(sign) and not amount["scale"])
    readings = _readings(amount["figure"], whole, strict=unit is Unit.MONEY)
    scaled = [
        _plain(Decimal(each).scaleb(_SCALES.get((amount["scale"] or "").lower(), 0))) for each in readings
    ]
    if len(scaled) > 1:
        raise Ambiguous(text, *map(_unmistakable, scaled))
    return scaled[0] if scaled else text


def tidy_list(text: str, unit: Unit, currency: str = "") -> str:
    """Rewrite typed or pasted figures with ; between them. A life that has not ended keeps a + after it."""
    cells = _cells(text, unit)
    if len(cells) == 1 and (
        spaced := re.fullmatch(r"[1-9]\d{0,2}(?:( |,(?=\d+,))[1-9]\d\d)(?:[ ,][1-9]\d\d)*", cells[0])
    ):
        raise Ambiguous(text, re.sub(r"\D", "", spaced[0]), re.sub(r"\D", "; ", spaced[0]))

    def rewritten(choose: Callable[[Ambiguous], str]) -> str:
        figures = []
        for cell in cells:
            try:
                figure = tidy_figure(cell.rstrip("+ "), unit, currency)
            except Ambiguous as doubt:
                figure = choose(doubt)
            figures.append(figure + "+" * cell.endswith("+"))
        return "; ".join(figures)

    first, last = rewritten(lambda doubt: doubt.readings[0]), rewritten(lambda doubt: doubt.readings[-1])
    if first != last:
        raise Ambiguous(text, first, last)
    return first


def _cells(text: str, unit: Unit) -> list[str]:
    rows = [[cell.strip() for cell in row.split("\t") if cell.strip()] for row in text.splitlines()]
    rows = [row for row in rows if row]
    if len(rows) > 1 and not any(map(str.isdecimal, "".join(rows[0]))):
        return _under_heading(" ".join(rows[0]), _cells(text.strip().partition("\n")[2], unit))
    if len(rows) > 1 and any(len(row) > 1 for row in rows):
        return [_time_and_outcome(row) for row in rows]
    line = ";".join(cell for row in rows for cell in row)
    if re.fullmatch(r"\d{1,3}( \d{3})+\+?", line):
        return [line]
    # In a pasted column each cell is one figure, even if a space groups its thousands.
    between = r";" if ";" in line and len(rows) + len(rows[0]) > 2 else r";|,\s|(?<=[\d+])\s+(?=\d)(?!0\d\d)"
    cells = [cell.strip() for cell in re.split(between, line) if cell.strip()]
    if len(cells) == 1 and re.fullmatch(r"[\d.+]+(,[\d.+]+)+", line) and not _readings(line.rstrip("+")):
        return line.split(",")
    return cells


def _under_heading(heading: str, cells: list[str]) -> list[str]:
    """A heading such as 'Age (days)' gives its unit to the bare numbers below it."""
    named = re.search(r"\b(minutes|days|weeks|months|years|km|miles|cycles)\b", heading.casefold())
    return [re.sub(r"(?<=\d)(?=\+?$)", f" {named[1]}", cell) for cell in cells] if named else cells


def _time_and_outcome(row: list[str]) -> str:
    outcome = row[1].casefold() if len(row) == 2 else "f" if len(row) == 1 else ""
    if outcome not in _NOT_FAILED | _FAILED:
        raise ValueError(
            "Paste one column of times. A second column may say F for a failure, or S for a unit that has "
            "not failed. For a whole table, use 'rcmexpert import history'."
        )
    return row[0] + "+" * (outcome in _NOT_FAILED)


def _time(text: str) -> str:
    words = text.casefold()
    if shifts := _SHIFTS.fullmatch(words):
        count = 0.5 if shifts[2] else int(shifts[1] or 1)
        raise Ambiguous(text, f"{8 * count:g} h", f"{12 * count:g} h")
    if meanings := _TWO_MEANINGS.get(words.replace("-", "")):
        raise Ambiguous(text, *meanings)
    if both := _HOURS_AND_MINUTES.fullmatch(words):
        return f"{60 * int(both[1]) + int(both[2])} min"
    if _NUMBER_WORD.match(words):
        return _NUMBER_WORD.sub(lambda word: f"{_IN_WORDS[word[1]]} ", words)
    if not (match := re.fullmatch(rf"(every )?({_FIGURE})(k\b)? ?([^\W\d_][^\d]*)?", words)):
        return text
    units = ["min", "months"] if match[4] == "m" else [match[4] or ""]
    figures = [_plain(Decimal(each).scaleb(3 if match[3] else 0)) for each in _readings(match[2])]
    if len(figures) * len(units) > 1:
        raise Ambiguous(
            text, *(f"{_unmistakable(each)} {unit}".strip() for each in figures for unit in units)
        )
    return f"{figures[0]} {units[0]}".strip() if figures else text


def _share(text: str) -> str:
    if odds := re.fullmatch(r"(\d+|one) ?(?:in|/|:) ?(?:an? )?(.+)", text, re.IGNORECASE):
        many = f"1 {odds[2]}" if odds[2].lower() in _SCALES else odds[2]
        return f"{odds[1] if odds[1].isdecimal() else 1} in {tidy_figure(many, Unit.COUNT)}"
    if not (match := re.fullmatch(r"(\d*[.,]?\d+) ?(%|percent|per cent)?", text, re.IGNORECASE)):
        return text
    figure = match[1].replace(",", ".")
    if match[2] or 1 < float(figure) <= 100:
        return f"{figure}%"
    if float(figure) == 1:
        raise Ambiguous(text, "1%", "100%")
    return figure


def _readings(figure: str, whole: bool = False, strict: bool = False) -> list[str]:
    """The numbers that the digits can stand for, the largest first.

    A point is the study's own decimal mark, so 1.125 is read as written unless `strict`. Nobody types 1.200
    for 1.2, so that is in doubt.
    """
    found = []
    for decimal, group in (".,", ",."):
        grouped = rf"[1-9]\d{{0,2}}(?:(?:[{group} '\u2019]\d{{3}})+|(?:,\d\d)+,\d{{3}})"
        if match := re.fullmatch(rf"({grouped}|\d*)(?:[{decimal}](\d+))?", figure):
            found.append(Decimal(f"0{re.sub(r'[^0-9]', '', match[1])}.{match[2] or 0}"))
    readings = [_plain(each) for each in sorted(set(found), reverse=True)]
    if len(readings) > 1 and whole:
        return readings[:1]
    if len(readings) > 1 and "." in figure and not (strict or figure.endswith("0")):
        return readings[1:]
    return readings


def _plain(number: Decimal) -> str:
    return f"{number.normalize():f}"


def _unmistakable(number: str) -> str:
    """1.234 could be read as 1234 again, but 1.2340 cannot."""
    return number + "0" * bool(re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", number))


def _check_currency(sign: str, currency: str) -> None:
    typed, own = (_CURRENCY_OF.get(name, name) for name in (sign.upper().rstrip("."), currency.upper()))
    codes = _DOLLARS if "$" in typed or "DOLLAR" in typed else {typed}
    if re.fullmatch("[A-Z]{3}", own) and sign not in ("", "¥") and own not in codes:
        raise ValueError(
            f"The study's costs are in {currency}, and nothing is converted. Give it in {currency}."
        )
