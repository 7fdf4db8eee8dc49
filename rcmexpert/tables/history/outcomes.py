"""Reads a row's status or kind of work as a failure, a planned replacement or something else."""

from collections import Counter
from collections.abc import Sequence
from typing import Literal

from rcmexpert.core.errors import quote, refuse, suggest
from rcmexpert.tables.cells.values import parse_names
from rcmexpert.tables.header import header_words
from rcmexpert.tables.history.statuses import tells_progress
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.tables.roles import Roles, guess_role, holds, is_chosen, sample, unused_columns
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table, list_first
from rcmexpert.tables.vocabulary import fold, key, words

Outcome = Literal["failure", "planned", "running", "other_work", "unknown"]
_KNOWN_OUTCOMES: tuple[Outcome, ...] = ("failure", "planned", "running", "other_work")
_MOST_SUGGESTED = 1000
_MOST_WORDS = 3  # A longer cell is a description.
_MOST_OUTCOMES = 5
_BLANK = "blank"


def outcome_column(table: Table, roles: Roles, role: str, options: HistoryOptions) -> Column | None:
    """Choose the column that says which rows are failures, and store it in `roles` under `role`.

    A log calls it the kind of work, and a table of times the status. Either can replace the other.
    """
    other = "status" if role == "kind" else "kind"
    substitute = roles.pop(other, None)
    if (
        substitute
        and is_chosen(table, other)
        and not is_chosen(table, role)
        and _replaces(substitute, roles.get(role), options)
    ):
        roles[role] = substitute
    elif not is_chosen(table, role):
        unused = [c for c in unused_columns(table, roles) if c is substitute or not tells_progress(c)]
        candidates = [column for column in unused if _marks_failures(column, column is substitute, options)]
        headed = [column for column in candidates if column is substitute or _is_flag_header(column)]
        if headed and not (role in roles and _marks_failures(roles[role], True, options)):
            roles[role] = headed[0]
        elif role == "status" and role not in roles and substitute:
            roles[role] = substitute
        elif role not in roles:
            guess_role(table, roles, role, candidates[:1])
            if role not in roles:
                _warn_if_not_all_failed(table, role, unused)
    is_listed = any(map(text_of, _listed_words(options))) and not table.is_one_of_several
    if role not in roles and is_listed and "mode" in roles:
        roles[role] = roles["mode"]
    if role not in roles and is_listed:
        message = "--failure and --planned need a column of statuses or kinds of work"
        raise table.refuse_header(f"{message}; name it with --column {role}=HEADER")
    return roles.get(role)


def _replaces(named: Column, own: Column | None, options: HistoryOptions) -> bool:
    """A column that was named for the other role serves for this one only if it tells failures apart."""
    if not set(map(_code, _listed_words(options))).isdisjoint(map(_code, sample(named))):
        return True
    if own is None:
        return not tells_progress(named)
    return _marks_failures(named, True, options) and not _marks_failures(own, True, options)


def _listed_words(options: HistoryOptions) -> list[str]:
    """Return the words of --failure and --planned, apart from the names that --match defines."""
    matched = {fold(name) for name, _ in options.match}
    return [word for word in (*options.failure, *options.planned) if fold(word) not in matched]


def tells_outcomes(column: Column) -> bool:
    """Return whether the cells say if a row is a failure, as yes and no or Corrective and Preventive do."""
    return is_yes_or_no(column) or _marks_failures(column, False, HistoryOptions())


def flags_failures(column: Column) -> bool:
    """Return True for yes and no under a header such as 'Failed'."""
    return _is_flag_header(column) and is_yes_or_no(column)


def _warn_if_not_all_failed(table: Table, role: str, unused: list[Column]) -> None:
    found = {column: word for column in unused if (word := _find_non_failure(column, role))}
    if column := max(found, key=_share_known, default=None):
        text = (
            f"Every row was counted as a failure, but {quote(column.header)} contains {quote(found[column])}."
        )
        advice = f'To use that column, give --column "{role}={column.header}", and --failure if needed.'
        table.add_finding("column-not-used", f"{text} {advice}")


def _share_known(column: Column) -> float:
    texts = sample(column)
    return sum(outcome_of(text) != "unknown" for text in texts) / len(texts)


def _find_non_failure(column: Column, role: str) -> str | None:
    """Return a cell of an unused column that may mean 'not a failure', or None."""
    texts = sample(column)
    meanings = ("planned", "other_work", "running") if role == "status" else ("planned", "other_work")
    for text in texts:
        if (len(text) > 1 and outcome_of(text) in meanings) or _mentions_upkeep(text):
            return text
    is_named = role == "status" and column.header_mentions("status_header")
    most = 2 if holds(column, "amount") else _MOST_OUTCOMES
    is_status = is_named or not words("plain_failure").isdisjoint(map(key, texts))
    if is_status and 1 < len(set(map(key, texts))) <= most:
        return next((text for text in texts if outcome_of(text) != "failure"), None)
    return None


def _mentions_upkeep(text: str) -> bool:
    """Return True for 'PM 500 h' and 'Belt inspection', but not '8:00 PM' or 'Inspection door'."""
    parts = header_words(text)
    if not 1 < len(parts) <= _MOST_WORDS or text[0].isdigit():
        return False
    return parts[-1] in words("other_work") or any(len(p) > 1 and p in words("planned") for p in parts)


def parse_outcomes(table: Table, column: Column, options: HistoryOptions) -> tuple[list[str], list[Outcome]]:
    """Return each row's word and its meaning. --failure and --planned replace the built-in words."""
    names = parse_names(column)
    if not table.is_one_of_several:
        check_listed_words([(table, column)], options)
    meanings = _usual_meanings(column, list(dict.fromkeys(names)))
    if both := {_code(word) for word in options.failure} & {_code(word) for word in options.planned}:
        raise refuse(f"{quote(min(both))} is given to both --failure and --planned; keep one", table.path)
    given: dict[Outcome, tuple[str, ...]] = {"failure": options.failure, "planned": options.planned}
    for outcome, listed in given.items():
        if listed:
            meanings |= {name: "other_work" for name, was in meanings.items() if was == outcome}
    for outcome, listed in given.items():
        meanings |= dict.fromkeys(_listed_names(list(meanings), listed), outcome)
    if options.failure:
        meanings |= {name: "other_work" for name, was in meanings.items() if name and was == "unknown"}
    elif any(map(text_of, options.planned)) and is_yes_or_no(column):
        meanings |= {name: "failure" for name, was in meanings.items() if name and was != "planned"}
    return names, list(map(meanings.__getitem__, names))


def list_unknown(table: Table, names: list[str], outcomes: list[Outcome]) -> str:
    """List the unknown words in the rows that are kept, the most common first, for a message."""
    counts = Counter(names[row] for row in table.kept() if outcomes[row] == "unknown")
    ranked = sorted(counts.items(), key=lambda item: (-item[1], item[0]))
    return list_first([f"{quote(name) if name else 'blank'} ({count:,})" for name, count in ranked])


def is_yes_or_no(column: Column) -> bool:
    codes = {key(_code(text)) for text in sample(column)}
    return bool(codes) and codes <= words("yes") | words("no")


def holds_status_words(column: Column) -> bool:
    """Return whether the cells are statuses that are clear without a header, such as F and S."""
    return holds(column, "text") and all(outcome_of(text) != "unknown" for text in sample(column))


def _usual_meanings(column: Column, names: list[str]) -> dict[str, Outcome]:
    meanings: dict[str, Outcome] = {name: outcome_of(name) for name in names}
    codes = {name: _code(name) for name in names if meanings[name] == "unknown"}
    # If the column also has a 2 or a -1, then 1 is one of the site's codes and does not mean yes.
    if not column.header_is("yes_is_unclear") and not any(
        code.lstrip("-").isdecimal() and code not in ("0", "1") for code in codes.values()
    ):
        yes: Outcome = "planned" if column.header_is("yes_is_planned") else "failure"
        no: Outcome = "failure" if yes == "planned" else "planned"
        meanings |= {name: yes for name, code in codes.items() if code in words("yes")}
        meanings |= {name: no for name, code in codes.items() if code in words("no")}
        if "" in meanings and _is_flag_header(column) and no not in meanings.values():
            meanings[""] = no  # In a column of ticks, a blank means no.
    return meanings


def outcome_of(name: str) -> Outcome:
    """Return the meaning of the whole name, or the one that its words agree on, as in 'PM service'."""
    if (whole := _outcome_of_word(key(name))) != "unknown":
        return whole
    parts = [part for part in header_words(name) if part not in words("work_filler")]
    for at in reversed(range(1, len(parts))):  # 'Not planned' is one word, as in 'Repair, not planned'.
        if parts[at - 1] in words("denial"):
            parts[at - 1 : at + 1] = [parts[at - 1] + parts[at]]
    meanings: set[Outcome] = {_outcome_of_word(part) if len(part) > 1 else "unknown" for part in parts}
    return meanings.pop() if len(meanings) == 1 else "unknown"


def _outcome_of_word(word: str) -> Outcome:
    return next((outcome for outcome in _KNOWN_OUTCOMES if word in words(outcome)), "unknown")


def _code(name: str) -> str:
    return fold(name).removesuffix(".0").removesuffix(",0")


def _is_flag_header(column: Column) -> bool:
    if column.header_is("yes_is_failure") or column.header_is("yes_is_planned"):
        return True
    *before, last = header_words(column.heading.text) or ("",)  # As in 'Machine failure'.
    return last in words("failure_noun") and set(before) <= words("before_failure") and is_yes_or_no(column)


def _marks_failures(column: Column, headed: bool, options: HistoryOptions) -> bool:
    """Return whether the cells separate failures from other rows, unlike 'open' and 'closed'."""
    texts = sample(column)
    if not {_code(word) for word in (*options.failure, *options.planned)}.isdisjoint(map(_code, texts)):
        return headed or _is_flag_header(column) or not is_yes_or_no(column)
    if headed or _is_flag_header(column):
        return is_yes_or_no(column) or any(outcome_of(text) == "failure" for text in texts)
    meanings = [outcome_of(text) for text in texts]
    is_mostly_known = 3 * meanings.count("unknown") <= len(texts)
    return is_mostly_known and "failure" in meanings and len(set(meanings) - {"unknown"}) > 1


def _listed_names(names: list[str], listed: tuple[str, ...]) -> list[str]:
    """Return the names that --failure or --planned lists. 'none' lists no name, and 'blank' the empty one."""
    wanted = {_code(word) for word in listed if text_of(word)}
    return [name for name in names if (_code(name) or _BLANK) in wanted]


def check_listed_words(columns: Sequence[tuple[Table, Column | None]], options: HistoryOptions) -> None:
    """Refuse --failure or --planned if no row has any of its words. Warn if only some are there."""
    table, headers = columns[0][0], [column.header for _, column in columns if column]
    names = list(dict.fromkeys(text_of(cell) for _, column in columns if column for cell in column.distinct))
    present = {_code(name) or _BLANK for name in (*names, *(name for name, _ in options.match))}
    for option, listed in (("failure", options.failure), ("planned", options.planned)):
        wanted = [word for word in listed if text_of(word)]
        if missing := [word for word in wanted if _code(word) not in present]:
            files = [each.path.name for each, _ in columns if each.is_one_of_several]
            hint = suggest(missing[0], [*filter(None, names), *files][:_MOST_SUGGESTED])
            message = f"no row has {quote(missing[0])} under {next(iter(headers), 'a kind of work')}; {hint}"
            if len(missing) == len(wanted):
                raise refuse(f"--{option}: {message}", table.path)
            table.add_finding("kind-not-found", f"Part of --{option} had no effect, because {message}")
