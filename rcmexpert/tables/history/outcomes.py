"""What a row's status, or its kind of work, says happened."""

from collections import Counter
from typing import Literal

from rcmexpert.core.errors import quote, refuse, suggest
from rcmexpert.tables.cells.values import parse_names
from rcmexpert.tables.header import split_words
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.tables.roles import Roles, assume, holds, is_chosen, is_headed, mentions, sample, spare_columns
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table, some
from rcmexpert.tables.vocabulary import fold, key, words

Outcome = Literal["failure", "planned", "running", "other_work", "unknown"]
_WORDED: tuple[Outcome, ...] = ("failure", "planned", "running", "other_work")
_MOST_SUGGESTED = 1000
_MOST_WORDS = 3  # A longer cell is a description.
_MOST_OUTCOMES = 5


def outcome_column(table: Table, roles: Roles, role: str, options: HistoryOptions) -> Column | None:
    """Settle the one column that tells failures from the rest, and keep it in `roles` as `role`.

    A log calls it the kind of work, and a table of times the status. Either may stand in for the other.
    """
    other = "status" if role == "kind" else "kind"
    stand_in = roles.pop(other, None)
    if stand_in and is_chosen(table, other) and not is_chosen(table, role):
        roles[role] = stand_in
    elif not is_chosen(table, role):
        spare = spare_columns(table, roles)
        telling = [column for column in spare if _tells(column, column is stand_in, options)]
        headed = [column for column in telling if column is stand_in or _is_flag_header(column)]
        if headed and not (role in roles and _tells(roles[role], True, options)):
            roles[role] = headed[0]
        elif role == "status" and role not in roles and stand_in:
            roles[role] = stand_in
        elif role not in roles:
            assume(table, roles, role, telling[:1])
            if role not in roles:
                _doubt_all_failed(table, role, spare)
    if role not in roles and (options.failure or options.planned):
        message = "--failure and --planned need a column to look in"
        raise refuse(f"{message}; name it with --column {role}=HEADER", table.path, table.header_line)
    return roles.get(role)


def _doubt_all_failed(table: Table, role: str, spare: list[Column]) -> None:
    for column in spare:
        if word := _sign_of_outcomes(column, role):
            text = f"Every row counts as a failure, though {quote(column.header)} holds {quote(word)}."
            advice = f'To tell them apart, give --column "{role}={column.header}", and --failure if need be.'
            table.add_finding("column-not-used", f"{text} {advice}")
            return


def _sign_of_outcomes(column: Column, role: str) -> str | None:
    """A cell that may mean something other than a failure, in a column whose words are not all known."""
    texts = sample(column)
    meanings = ("planned", "other_work", "running") if role == "status" else ("planned", "other_work")
    for text in texts:
        if (len(text) > 1 and _worded(text) in meanings) or _mentions_upkeep(text):  # An S may be anything.
            return text
    is_named = role == "status" and mentions(column, "status_header")
    most = 2 if holds(column, "amount") else _MOST_OUTCOMES
    tells = is_named or not words("plain_failure").isdisjoint(map(key, texts))
    if tells and 1 < len(set(map(key, texts))) <= most:
        return next((text for text in texts if _worded(text) != "failure"), None)
    return None


def _mentions_upkeep(text: str) -> bool:
    """'PM 500 h' and 'Belt inspection' do; '8:00 PM' and 'Inspection door' do not."""
    parts = list(map(key, split_words(text)))
    if not 1 < len(parts) <= _MOST_WORDS or text[0].isdigit():
        return False
    return parts[-1] in words("other_work") or any(len(p) > 1 and p in words("planned") for p in parts)


def parse_outcomes(table: Table, column: Column, options: HistoryOptions) -> tuple[list[str], list[Outcome]]:
    """Each row's word and its meaning. An option's list replaces the usual words for its own meaning."""
    names = parse_names(column)
    meanings = _usual_meanings(column, list(dict.fromkeys(names)))
    if both := {_code(word) for word in options.failure} & {_code(word) for word in options.planned}:
        raise refuse(f"{quote(min(both))} is given to both --failure and --planned; keep one", table.path)
    given: dict[Outcome, tuple[str, ...]] = {"failure": options.failure, "planned": options.planned}
    for outcome, listed in given.items():
        if listed:
            meanings = {name: "other_work" if was == outcome else was for name, was in meanings.items()}
    for outcome, listed in given.items():
        meanings |= dict.fromkeys(_listed(table, column, list(meanings), listed, outcome), outcome)
    if options.failure:
        meanings = {
            name: "other_work" if name and was == "unknown" else was for name, was in meanings.items()
        }
    elif any(map(text_of, options.planned)) and is_yes_or_no(column):
        meanings = {name: "failure" if name and was != "planned" else was for name, was in meanings.items()}
    return names, list(map(meanings.__getitem__, names))


def name_unknown(table: Table, names: list[str], outcomes: list[Outcome]) -> str:
    """The words of unknown meaning in the rows that are kept, the commonest first; empty if none."""
    counts = Counter(names[row] for row in table.kept() if outcomes[row] == "unknown")
    ranked = sorted(counts.items(), key=lambda item: (-item[1], item[0]))
    return some([f"{quote(name) if name else 'blank'} ({count:,})" for name, count in ranked])


def is_yes_or_no(column: Column) -> bool:
    codes = {key(_code(text)) for text in sample(column)}
    return bool(codes) and codes <= words("yes") | words("no")


def is_worded(column: Column) -> bool:
    """Whether its cells are statuses that need no header to explain them, such as F and S."""
    return holds(column, "text") and all(_worded(text) != "unknown" for text in sample(column))


def _usual_meanings(column: Column, names: list[str]) -> dict[str, Outcome]:
    meanings: dict[str, Outcome] = {name: _worded(name) for name in names}
    codes = {name: _code(name) for name in names if meanings[name] == "unknown"}
    # Beside a 2 or a -1, a 1 is some code of the site's and not a yes.
    if not is_headed(column, "yes_is_unclear") and not any(
        code.lstrip("-").isdecimal() and code not in ("0", "1") for code in codes.values()
    ):
        yes: Outcome = "planned" if is_headed(column, "yes_is_planned") else "failure"
        no: Outcome = "failure" if yes == "planned" else "planned"
        meanings |= {name: yes for name, code in codes.items() if code in words("yes")}
        meanings |= {name: no for name, code in codes.items() if code in words("no")}
        if "" in meanings and _is_flag_header(column) and no not in meanings.values():
            meanings[""] = no  # A column of ticks.
    return meanings


def _worded(name: str) -> Outcome:
    """The meaning of a whole name, or the one that all its telling words share, as in 'PM service'."""
    if (whole := _meaning(key(name))) != "unknown":
        return whole
    parts = (part for part in map(key, split_words(name)) if part not in words("work_filler"))
    meanings: set[Outcome] = {_meaning(part) if len(part) > 1 else "unknown" for part in parts}
    return meanings.pop() if len(meanings) == 1 else "unknown"


def _meaning(word: str) -> Outcome:
    return next((outcome for outcome in _WORDED if word in words(outcome)), "unknown")


def _code(name: str) -> str:
    return fold(name).removesuffix(".0").removesuffix(",0")


def _is_flag_header(column: Column) -> bool:
    return is_headed(column, "yes_is_failure") or is_headed(column, "yes_is_planned")


def _tells(column: Column, headed: bool, options: HistoryOptions) -> bool:
    """Whether a column's cells are about failing, and not such as 'open' and 'closed'."""
    texts = sample(column)
    if not {_code(word) for word in (*options.failure, *options.planned)}.isdisjoint(map(_code, texts)):
        return headed or _is_flag_header(column) or not is_yes_or_no(column)
    if headed or _is_flag_header(column):
        return is_yes_or_no(column) or any(_worded(text) == "failure" for text in texts)
    meanings = [_worded(text) for text in texts]
    return (
        "failure" in meanings
        and len(set(meanings) - {"unknown"}) > 1
        and 3 * meanings.count("unknown") <= len(texts)
    )


def _listed(
    table: Table, column: Column, names: list[str], listed: tuple[str, ...], option: str
) -> list[str]:
    """The names that an option lists. 'none' lists no name, and so turns the usual words off."""
    present = {_code(name) for name in names}
    wanted = {_code(word): word for word in listed if text_of(word)}
    if missing := [word for code, word in wanted.items() if code not in present]:
        hint = suggest(missing[0], list(filter(None, names))[:_MOST_SUGGESTED])
        message = f"--{option}: no row has {quote(missing[0])} under {column.header}; {hint}"
        if len(missing) == len(wanted):
            raise refuse(message, table.path)
        table.add_finding("kind-not-found", message)
    return [name for name in names if _code(name) in wanted]
