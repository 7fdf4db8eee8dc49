"""Handles work that was not done, or was done long after its order was raised."""

from collections.abc import Sequence
from datetime import datetime
from statistics import median

from rcmexpert.core.wording import counted, figure
from rcmexpert.tables.history.outcomes import Outcome
from rcmexpert.tables.history.statuses import rows_done
from rcmexpert.tables.roles import Roles
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table

_LONG_OPEN = 48.0  # hours

Dates = list[datetime | None]


def leave_out_not_done(
    table: Table, roles: Roles, statuses: Sequence[Column], outcomes: Sequence[Outcome]
) -> list[int]:
    """Leave out planned work that was not done, because it renewed nothing. Return those rows."""
    if "planned" not in outcomes:
        return []
    done = rows_done(table, statuses)
    # If the statuses show which orders are complete, an end date may be only a target date.
    end = roles.get("end")
    is_real_end = end and (end.header_is("really_finished") or True not in done)
    finished = _rows_with_dates(table, [end] if end and is_real_end else [])
    dated = _rows_with_dates(table, [roles[role] for role in ("actual_start", "end") if role in roles])
    if _starts_at_request(roles):
        expects_dates = any(dated)
    else:
        expects_dates = "actual_start" in roles and ("planned", True) in zip(outcomes, dated, strict=True)
    rows = []
    for row, outcome in enumerate(outcomes):
        if outcome == "planned" and done[row] is False and not finished[row]:
            table.leave_out(row, "its status says that the planned work was not done", fault=False)
            rows.append(row)
        elif outcome == "planned" and done[row] is None and expects_dates and not dated[row]:
            table.leave_out(row, "the planned work has no actual dates, and counts as not done", fault=False)
            rows.append(row)
    return rows


def use_actual_start(
    table: Table, roles: Roles, outcomes: Sequence[Outcome], starts: Dates, begun: Dates, ends: Dates
) -> None:
    """Date planned work by its actual start, because the machine runs until the work begins."""
    starts_at_request, undated = _starts_at_request(roles), []
    if not (starts_at_request or "actual_start" in roles):
        return
    for row, outcome in enumerate(outcomes):
        if begun[row] and (outcome == "planned" or starts[row] is None):
            starts[row] = begun[row]
        elif outcome == "planned" and starts_at_request and ends[row]:
            starts[row] = None
            undated += [row] * table.is_kept(row)
    if undated:
        text = f"Planned work with no actual start ({counted(len(undated), 'row')}) was dated by its end"
        advice = "If a column says when it began, give --column actual_start=HEADER."
        table.add_finding("planned-work-dated", f"{text}, not by {roles['start'].header}. {advice}")


def warn_of_waiting_time(
    table: Table, roles: Roles, outcomes: Sequence[Outcome], hours: Sequence[float | None]
) -> None:
    """An order may be open for weeks while the machine runs, and that is no repair time."""
    if "downtime" in roles or "end" not in roles or not _starts_at_request(roles):
        return
    if open_for := [each for row in table.kept() if outcomes[row] == "failure" and (each := hours[row])]:
        typical = median(open_for)
        text = (
            f"The time from {roles['start'].header} to {roles['end'].header} was taken as time down, and is "
            f"typically {figure(typical, 3)} h. It includes any wait for the work to begin, when the machine "
            "may have run. If a column has the hours down, give --column downtime=HEADER."
        )
        table.add_finding("downtime-includes-waiting", text, minor=typical < _LONG_OPEN)


def _starts_at_request(roles: Roles) -> bool:
    return "start" in roles and roles["start"].header_is("asked_for")


def _rows_with_dates(table: Table, columns: list[Column]) -> list[bool]:
    texts = [column.map(lambda cell: str(cell)[:1].isdigit() or bool(text_of(cell))) for column in columns]
    return list(map(any, zip(*texts, strict=True))) if texts else [False] * len(table.lines)
