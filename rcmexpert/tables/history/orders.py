"""What work orders add to a log: some were never carried out, and others long after they were raised."""

from collections.abc import Sequence
from datetime import datetime

from rcmexpert.core.wording import counted
from rcmexpert.tables.header import split_words
from rcmexpert.tables.history.outcomes import Outcome
from rcmexpert.tables.roles import Roles, is_headed, sample
from rcmexpert.tables.sheet import Cell, text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import key, words

Dates = list[datetime | None]


def leave_out_cancelled(table: Table, status: Column) -> None:
    for row, cancelled in enumerate(status.map(lambda cell: key(text_of(cell)) in words("cancelled"))):
        if cancelled:
            table.leave_out(row, "the work was cancelled", fault=False)


def leave_out_not_done(
    table: Table, roles: Roles, status: Column | None, outcomes: Sequence[Outcome]
) -> list[int]:
    """Planned work that was not carried out renews nothing. Gives its rows."""
    if "planned" not in outcomes:
        return []
    done: list[bool | None] = [None] * len(outcomes)
    # Beside 'Unplanned', the status 'Planned' is a kind of work and not a stage of it.
    if (
        status
        and status is not roles.get("kind")
        and words("plain_failure").isdisjoint(map(key, sample(status)))
    ):
        done = status.map(_is_done)
    # An end may be only the day that is aimed at, where the statuses say which orders have been completed.
    end = roles.get("end")
    finished = _filled(
        table, [end] if end and (is_headed(end, "really_finished") or True not in done) else []
    )
    dated = _filled(table, [roles[role] for role in ("actual_start", "end") if role in roles])
    if _is_asked_for(roles):
        expects_dates = any(dated)
    else:
        expects_dates = "actual_start" in roles and ("planned", True) in zip(outcomes, dated, strict=True)
    rows = []
    for row, outcome in enumerate(outcomes):
        if outcome == "planned" and done[row] is False and not finished[row]:
            table.leave_out(row, "by its status, the planned work was not done", fault=False)
            rows.append(row)
        elif outcome == "planned" and done[row] is None and expects_dates and not dated[row]:
            table.leave_out(
                row, "the planned work has no actual dates, and was taken as not done", fault=False
            )
            rows.append(row)
    return rows


def start_when_begun(
    table: Table, roles: Roles, outcomes: Sequence[Outcome], starts: Dates, begun: Dates, ends: Dates
) -> None:
    """A machine is down from its failure, but runs on while planned work waits."""
    is_asked_for, unbegun = _is_asked_for(roles), []
    if not (is_asked_for or "actual_start" in roles):
        return
    for row, outcome in enumerate(outcomes):
        if begun[row] and (outcome == "planned" or starts[row] is None):
            starts[row] = begun[row]
        elif outcome == "planned" and is_asked_for and ends[row]:
            starts[row] = None
            unbegun += [row] * table.is_kept(row)
    if unbegun:
        text = f"Planned work with no actual start ({counted(len(unbegun), 'row')}) is dated by its end"
        advice = "If a column says when it began, give --column actual_start=HEADER."
        table.add_finding("planned-work-dated", f"{text}, not by {roles['start'].header}. {advice}")


def _is_asked_for(roles: Roles) -> bool:
    return "start" in roles and is_headed(roles["start"], "asked_for")


def _is_done(status: Cell) -> bool | None:
    """SAP lists every state that an order has passed, as in 'REL CNF TECO'."""
    text = text_of(status)
    parts = list(map(key, split_words(text)))
    if not words("done").isdisjoint(parts):
        return parts[0] not in ("not", "belum")
    return False if not words("not_done").isdisjoint((key(text), *parts[:1])) else None


def _filled(table: Table, columns: list[Column]) -> list[bool]:
    texts = [column.map(lambda cell: str(cell)[:1].isdigit() or bool(text_of(cell))) for column in columns]
    return list(map(any, zip(*texts, strict=True))) if texts else [False] * len(table.lines)
