"""Finds a sheet's header rows, and reads the name and unit of each column."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import zip_longest

from rcmexpert.study.units import unit_named
from rcmexpert.tables.sheet import Row, is_value, text_of
from rcmexpert.tables.vocabulary import key, meanings, tidy, unaccented, words

SEARCHED_ROWS = 60
_LONGEST_HEADER = 200
_LONGEST_UNIT = 25
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_PLURAL = re.compile(r"\w\(s\)")
_WORD = re.compile(r"[A-Z]?[a-z]+|[^\W_]+")

KnownHeaders = Mapping[str, str]
"""The role for the `key` of each known header."""


@dataclass(frozen=True, slots=True)
class Heading:
    """The header of one column."""

    text: str
    keys: tuple[str, ...]  # the names that it may stand for, the most literal first
    unit: str | None = None  # as written; not always a unit of time
    remark: str | None = None  # any other text in brackets


@dataclass(frozen=True, slots=True)
class Header:
    rows: range  # empty where the sheet has no header
    headings: list[Heading]


def time_unit(word: str) -> str | None:
    """Return the unit of time that a word means, or None. Unlike a study, a log may use seconds."""
    return unit_named(key(word)) or meanings("units").get(key(word))


def split_words(text: str) -> list[str]:
    return _WORD.findall(text)


def header_words(text: str) -> tuple[str, ...]:
    """Return the `key` of each word, also in 'machineID' and in words with accents."""
    return tuple(map(key, split_words(unaccented(text))))


def without_articles(parts: Sequence[str]) -> list[str]:
    """Leave out words such as 'de' and 'la' between the first word and the last."""
    ends = (0, len(parts) - 1)
    return [word for at, word in enumerate(parts) if at in ends or key(word) not in words("article")]


def find_header(rows: Sequence[Row], known: KnownHeaders) -> Header:
    """Take the row with most known headers, with any row of group names above or units below."""
    top = rows[:SEARCHED_ROWS]
    best = _best_header_row(top, known)
    if best is None:
        return Header(range(0), [Heading("", ())] * max(map(len, rows), default=0))
    header = Header(range(best, best + 1), [_parse_heading(text) for text in _texts(top[best])])
    for upper, other in ((best, best + 1), (best - 1, best - 1)):
        if 0 <= other < len(top) and _may_be_header(top[other], known):
            above, below = _texts(top[upper]), _texts(top[upper + 1])
            joined = _join_rows(above, below, known, upper_leads=upper == best)
            adds_roles = _count_known(joined, known) > _count_known(header.headings, known)
            shares_merged_cell = any(one == two != "" for one, two in zip(above, below, strict=False))
            if (upper == best and _holds_units(below, top[upper + 2 :])) or (
                _names_groups(above, below) and (adds_roles or shares_merged_cell)
            ):
                return Header(range(upper, upper + 2), joined)
    return header


def _best_header_row(rows: Sequence[Row], known: KnownHeaders) -> int | None:
    is_header = [_may_be_header(row, known) for row in rows]
    widths = Counter(_width(row) for row, flag in zip(rows, is_header, strict=True) if not flag)
    usual = max(widths, key=lambda width: (widths[width], width), default=0)
    data = next((at for at, row in enumerate(rows) if not is_header[at] and _width(row) >= usual), len(rows))
    scores = [
        (_count_roles(row, known), at + 1 == data, _width(row), -at)
        for at, row in enumerate(rows)
        if is_header[at]
    ]
    best = max((score for score in scores if score[0] or -score[-1] < data), default=None)
    return None if best is None else -best[-1]


def _may_be_header(row: Row, known: KnownHeaders) -> bool:
    values = sum(map(is_value, row))
    return not values or _count_roles(row, known) > values


def _holds_units(texts: list[str], under: Sequence[Row]) -> bool:
    """Return whether a row holds only short notes, and one is the unit of the numbers below it."""
    return all(len(text) <= _LONGEST_UNIT and not is_value(text) for text in texts) and any(
        (time_unit(text) or _BRACKETS.fullmatch(text)) and is_value(cell)
        for row in under[:3]
        for text, cell in zip(texts, row, strict=False)
    )


def _names_groups(above: list[str], below: list[str]) -> bool:
    """Return whether the upper row may name groups of columns: it has fewer names than columns."""
    columns = sum(map(any, zip_longest(above, below)))
    return 1 < len(set(above) - {""}) < columns


def _join_rows(upper: list[str], lower: list[str], known: KnownHeaders, upper_leads: bool) -> list[Heading]:
    headings, group = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        group = above or (group if below else "")
        if not (group and text_of(below)) or group == below:
            headings.append(_parse_heading(group or below))
            continue
        whole, own = _parse_heading(f"{group} {below}"), _parse_heading(below)
        is_initial = len(below) == 1 and below.isupper() and key(below) in known  # S and D are scores.
        if (time_unit(below) and not is_initial) or _BRACKETS.fullmatch(below):
            headings.append(_parse_heading(f"{group} ({below.strip('()[]')})"))
        else:
            stands_alone = lower.count(below) == 1 and known.keys().isdisjoint(whole.keys)
            keys = (*whole.keys, *own.keys, *(_parse_heading(above).keys if upper_leads else ()))
            unit = own.unit or _parse_heading(group).unit
            headings.append(Heading(below if stands_alone else whole.text, keys, unit, own.remark))
    return headings


@lru_cache(maxsize=1000)
def _parse_heading(text: str) -> Heading:
    plain = unicodedata.normalize("NFKC", text)
    name = _BRACKETS.sub(" ", plain)
    parts = split_words(unaccented(name))
    noted = [note.strip() for note in _BRACKETS.findall(plain) if note.strip()]
    units = [word for word in parts if _is_unit(word) and (len(word) > 1 or word == parts[-1])]
    units = [word for word in units if key(word) not in words("seldom_a_unit")]
    keys = [key(plain), key(name)]
    forms = [parts]
    if units and len(parts) > 1 and parts[-1] == units[-1]:
        forms.append(parts[: -2 if key(parts[-2]) in words("before_unit") else -1])
    keys += [key("".join(each)) for form in forms for each in (form, without_articles(form))]
    # In 'Day(s)' and 'Time(s)' the brackets may hold a plural, and not seconds.
    stated = [note for note in noted if _is_unit_note(note.split()) and not _PLURAL.search(plain)]
    unit = stated[0].split()[-1] if stated else units[-1] if units else None
    remark = next((note for note in noted if note not in stated and not (unit and note == "s")), None)
    return Heading(text, tuple(dict.fromkeys(filter(None, keys))), unit, remark)


def _is_unit(word: str) -> bool:
    return (time_unit(word) is not None and key(word) != "s") or key(word) in words("not_time")


def _is_unit_note(note: list[str]) -> bool:
    """Return True for '(days)' and '(in days)', but not for '(1000 h)'."""
    is_unit = time_unit(note[-1]) is not None or _is_unit(note[-1])
    return is_unit and all(key(word) in words("before_unit") for word in note[:-1])


def _count_roles(row: Row, known: KnownHeaders) -> int:
    headings = map(_parse_heading, _texts(row))
    return len({next((known[k] for k in heading.keys if k in known), None) for heading in headings} - {None})


def _count_known(headings: list[Heading], known: KnownHeaders) -> int:
    return sum(not known.keys().isdisjoint(heading.keys) for heading in headings)


def _texts(row: Row) -> list[str]:
    return [tidy(cell[:_LONGEST_HEADER]) if isinstance(cell, str) else text_of(cell) for cell in row]


def _width(row: Row) -> int:
    return len(row) - row.count("")
