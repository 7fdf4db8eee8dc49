"""--match: takes each row's component and kind of work from the words in its description."""

import re
from collections import Counter
from collections.abc import Sequence

from rcmexpert.core.errors import quote, refuse
from rcmexpert.core.wording import counted, joined
from rcmexpert.tables.history.outcomes import Outcome, outcome_of
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.tables.roles import Roles, guess_role, holds, is_chosen, sample, unused_columns
from rcmexpert.tables.sheet import Cell, text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import fold, unaccented, words

_WORD = re.compile(r"[^\W\d_]{3,}")
_MARKS = re.compile(r"[\W_]+")
_BY_WEIGHT: tuple[Outcome, ...] = ("failure", "planned", "other_work")
_MOST_WORDS, _MOST_NAMES = 12, 20
_FIRST_UNSPACED = "\u0e00"  # Thai, Chinese and Japanese put no spaces between words.

_Found = tuple[tuple[str, str], ...]
"""What one description matches: each name, with the word that matched it."""


def choose_description(table: Table, roles: Roles, options: HistoryOptions) -> None:
    """With --match, give the description a column. It replaces the component's, unless that was named."""
    if not options.match:
        roles.pop("description", None)
        return
    names_components = any(_work_named(name, options) is None for name, _ in options.match)
    if names_components and not is_chosen(table, "component"):
        roles.pop("component", None)
        if not is_chosen(table, "mode"):
            roles.pop("mode", None)
    if "description" not in roles:
        texts = [c for c in unused_columns(table, roles) if sample(c) and not holds(c, "number")]
        texts = [column for column in texts if not holds(column, "date")]
        guess_role(table, roles, "description", sorted(texts, key=_text_length)[-1:])
    if "description" not in roles:
        raise table.refuse_missing("descriptions for --match", "--column description=HEADER")
    if names_components:
        roles.setdefault("component", roles["description"])


def _text_length(column: Column) -> int:
    return sum(len(text_of(cell)) for cell in column.distinct)


def match_components(table: Table, roles: Roles, options: HistoryOptions, stated: list[str]) -> list[str]:
    """Return each row's component. A row that has none `stated` must match exactly one, or is left out."""
    listed = [(name, own) for name, own in options.match if _work_named(name, options) is None]
    if not listed:
        return stated
    column = roles["description"]
    found = _search(column, listed)
    rows = [row for row in table.kept() if not stated[row]]
    names = list(stated)
    none, several = list[int](), list[int]()
    for row in rows:
        own = list(dict(found[row]))
        if len(own) == 1:
            names[row] = own[0]
        elif own:
            several.append(row)
            table.leave_out(row, f"its description matches {joined(own)}", fault=False)
        else:
            none.append(row)
            table.leave_out(row, "its description matches no component", fault=False)
    if none and not (table.used or several or table.is_one_of_several):
        message = f"--match: its words are not under {column.header}. {_commonest_words(column, none)}"
        raise refuse(f"{message}To search another column, give --column description=HEADER", table.path)
    _report_counts(table, column, listed, [found[row] for row in rows if names[row]])
    if several:
        example = (
            f"{quote(text_of(column.cells[several[0]]))} matches {joined(list(dict(found[several[0]])))}"
        )
        text = f"{counted(len(several), 'row')} matched several components and had to be left out"
        advice = "List a longer phrase under one name: it wins over the words within it."
        table.add_finding("rows-match-several", f"{text} ({table.name_lines(several)}): {example}. {advice}")
    _report_unmatched(table, column, none, "no component and had to be left out")
    return names


def match_work(table: Table, roles: Roles, options: HistoryOptions, outcomes: list[Outcome]) -> None:
    """Change the outcome of each row whose description names a kind of work. A failure wins a tie."""
    meanings = {name: work for name, _ in options.match if (work := _work_named(name, options))}
    if not meanings:
        return
    column, listed = roles["description"], [pair for pair in options.match if pair[0] in meanings]
    found, rows = _search(column, listed), table.kept()
    has_column = "kind" in roles or ("time" in roles and "status" in roles)
    is_rest_other = "failure" in meanings.values() and not has_column
    several = []
    for row, own in enumerate(found):
        if works := {meanings[name] for name, _ in own}:
            outcomes[row] = next(work for work in _BY_WEIGHT if work in works)
            several += [row] * (len(works) > 1 and table.is_kept(row))
        elif is_rest_other:
            outcomes[row] = "other_work"
    _report_counts(table, column, listed, [found[row] for row in rows])
    if several:
        text = f"{counted(len(several), 'row')} matched several kinds of work ({table.name_lines(several)})."
        advice = "A failure was put before a planned replacement, and that before other work."
        table.add_finding("rows-match-several", f"{text} {advice}")
    if not has_column:
        what = f"no kind of work and {'did not count' if is_rest_other else 'counted'} as failures"
        _report_unmatched(table, column, [row for row in rows if not found[row]], what)


def _work_named(name: str, options: HistoryOptions) -> Outcome | None:
    """Return the kind of work that a name given to --match stands for, or None if it is a component."""
    if fold(name) in map(fold, options.failure):
        return "failure"
    if fold(name) in map(fold, options.planned):
        return "planned"
    if fold(name) == "other":
        return "other_work"
    outcome = outcome_of(name)
    is_system = fold(name) in words("also_a_system")
    return None if outcome in ("unknown", "running") or len(name) < 2 or is_system else outcome


def _plain(text: str) -> str:
    return _MARKS.sub(" ", unaccented(text).casefold()).strip()


def _search(column: Column, listed: Sequence[tuple[str, tuple[str, ...]]]) -> list[_Found]:
    """A word matches the start of a word, or with a * before it any part. The longest phrase wins."""
    owners: dict[str, str] = {}
    patterns: dict[str, str] = {}
    for name, own in listed:
        for word in own:
            if not (plain := _plain(word)):
                raise refuse(f"--match: {quote(word)} for {name} has no letter or digit; give a word")
            if owners.setdefault(plain, name) != name:
                raise refuse(f"--match: {quote(word)} is given to {owners[plain]} and to {name}; keep one")
            is_anywhere = word.startswith("*") or plain[0] >= _FIRST_UNSPACED
            end = r"(?!\d)" if plain[-1].isdigit() else "" if is_anywhere else r"[a-z]*"
            patterns[plain] = ("" if is_anywhere else r"\b") + re.escape(plain) + end
    longest_first = sorted(patterns, key=len, reverse=True)
    pattern = re.compile("|".join(f"({patterns[plain]})" for plain in longest_first))

    def search(cell: Cell) -> _Found:
        matches = pattern.finditer(_plain(text_of(cell)))
        return tuple({owners[longest_first[(m.lastindex or 1) - 1]]: m[0] for m in matches}.items())

    return column.map(search)


def _report_counts(
    table: Table, column: Column, listed: Sequence[tuple[str, tuple[str, ...]]], found: list[_Found]
) -> None:
    """Give the words as they stand in the file, so that the user sees if 'pin' also took 'pinion'."""
    uses: dict[str, Counter[str]] = {name: Counter() for name, _ in listed}
    for own, count in Counter(found).items():
        for name, word in own:
            uses[name][word] += count
    counts = [
        f"{name} {own.total():,}" + (f" ({', '.join(word for word, _ in own.most_common(4))})" if own else "")
        for name, own in uses.items()
    ]
    table.add_finding(
        "rows-matched", f"Rows by their words under {column.header}: {joined(counts, _MOST_NAMES)}."
    )


def _report_unmatched(table: Table, column: Column, rows: list[int], what: str) -> None:
    if rows:
        text = f"{counted(len(rows), 'row')} matched {what} ({table.name_lines(rows)})."
        advice = "Add to --match any word that belongs."
        table.add_finding("rows-not-matched", f"{text} {_commonest_words(column, rows)}{advice}")


def _commonest_words(column: Column, rows: list[int]) -> str:
    uses: Counter[str] = Counter()
    for cell, count in Counter(column.cells[row] for row in rows).items():
        uses.update(dict.fromkeys(_WORD.findall(_plain(text_of(cell))), count))
    common = [f"{word} ({count:,})" for word, count in uses.most_common() if word not in words("everyday")]
    return f"The commonest words in them are {joined(common[:_MOST_WORDS], _MOST_WORDS)}. " if common else ""
