"""Ranks a study, a failure log or an FMEA table, by the failures or the scores in it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from rcmexpert.core import limits
from rcmexpert.core.errors import quote, refuse
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import counted, joined
from rcmexpert.files.text_file import read_bytes
from rcmexpert.plant.ranking.losses import Losses, loss_of, rank_losses
from rcmexpert.plant.ranking.ratings import rate
from rcmexpert.plant.ranking.scores import Scored, Screening, scored_in, screen
from rcmexpert.tables.fmea.answer_columns import AnswerColumns
from rcmexpert.tables.fmea.read import read_fmea
from rcmexpert.tables.fmea.rows import recognise_sheet
from rcmexpert.tables.history.events import Log, read_log
from rcmexpert.tables.history.files import Paths, as_paths
from rcmexpert.tables.options import HistoryOptions, ReadOptions
from rcmexpert.tables.reader import read_tables
from rcmexpert.tables.roles import match_roles
from rcmexpert.tables.table import LeftOut, Table

if TYPE_CHECKING:
    from rcmexpert.analysis.analyse import Analysis

_STUDY_KEY = re.compile(rb"^(?:\xef\xbb\xbf)?(?:format: *\d+|items:) *\r?$", re.MULTILINE)
_SCORE_ROLES = frozenset({"occurrence", "likelihood", "detection"})
_FMEA_ROLES = frozenset({"function", "failure", "effect"})
_LOG_ROLES = frozenset({"start", "end", "downtime", "cost"})


@dataclass(frozen=True, slots=True)
class Ranking:
    title: str
    kind: Literal["study", "log", "fmea"]
    losses: Losses | None
    scores: Screening
    findings: tuple[Finding, ...]
    columns: dict[str, str] | None = None  # for a table, the header that was used for each role
    left_out: tuple[LeftOut, ...] = ()
    credit: str = ""
    unread: tuple[str, ...] = ()  # for a table, the headers of the columns that were not used

    @property
    def is_empty(self) -> bool:
        return not (self.losses or self.scores.rpn or self.scores.matrix)


def is_study(path: Path) -> bool:
    if path.suffix.lower() in (".yaml", ".yml"):
        return True
    return _STUDY_KEY.search(read_bytes(path, limits.TABLE_BYTES)[:10_000]) is not None


def rank_study(analysis: "Analysis", machine: str | None = None) -> Ranking:
    from rcmexpert.plant.ranking.study_losses import study_losses

    study = analysis.study
    scores = screen(list(scored_in(study.model)), study.model.risk)
    linked, findings = study_losses(analysis)
    losses = rank_losses(linked, machine) if linked or machine else None
    findings += [*(losses.findings if losses else ()), *scores.findings]
    if not (losses or scores.rpn or scores.matrix):
        text = (
            "The study has nothing to rank by. Score the severity and likelihood of its failure modes, "
            "or take their lives from a history file."
        )
        findings.append(Finding.of("nothing-to-rank", text))
    return Ranking(study.title, "study", losses, scores, tuple(findings), credit=study.model.credit)


def rank_table(paths: Paths, options: HistoryOptions, machine: str | None = None) -> Ranking:
    """Rank an FMEA table or a log. Several files are read as one log."""
    path, *others = given = as_paths(paths)
    if others or not any(map(_is_fmea, read_tables(path, options.read, ["log", "fmea", "times"]))):
        return _rank_log(given, options, machine)
    if machine or options.failure or options.planned or options.unit or options.match:
        message = (
            "this file is an FMEA table, but --machine, --failure, --planned, --match and --unit are for logs"
        )
        raise refuse(f"{message}; to choose rows, give --where HEADER=VALUE", path)
    return _rank_fmea(path, options.read)


def _is_fmea(table: Table) -> bool:
    """An FMEA has scores (more than a severity, which logs have too), or effects but no dates or costs."""
    chosen = {role for role, header in table.options.columns if header}
    # A column named in an option may be on another sheet, so those columns are not looked up yet.
    unset = tuple(pair for pair in table.options.columns if not pair[1])
    table = replace(table, options=replace(table.options, columns=unset))
    roles = chosen | {role.split()[0] for role in recognise_sheet(table, AnswerColumns(None, ())).roles}
    if "rpn" in roles or ("severity" in roles and roles & _SCORE_ROLES):
        return True
    return bool(roles & _FMEA_ROLES) and _LOG_ROLES.isdisjoint({*chosen, *match_roles(table, "log")})


def _rank_fmea(path: Path, options: ReadOptions) -> Ranking:
    fmea = read_fmea(path, options)
    several = len({row.sheet for row in fmea.rows}) > 1
    scores = screen(
        [
            Scored(
                f"{row.sheet}, line {row.line}" if several else f"line {row.line}",
                " / ".join([*list(row.within.values())[-1:], row.item]),
                row.cause or row.failure,
                rate(row.severity, row.occurrence, row.detection, row.likelihood, row.rpn),
            )
            for row in fmea.rows
        ]
    )
    findings = (*fmea.findings, *scores.findings)
    ranking = Ranking(
        path.name, "fmea", None, scores, findings, fmea.columns, fmea.left_out, unread=fmea.unread
    )
    if ranking.is_empty:
        advice = "give severity, occurrence and detection; or an RPN; or severity and likelihood from 1 to 5"
        raise refuse(f"no row has enough scores to be ranked; {advice}", path)
    return ranking


def _rank_log(paths: tuple[Path, ...], options: HistoryOptions, machine: str | None) -> Ranking:
    log = read_log(paths, options)
    events = [event for event in log.events if event.failed]
    losses = rank_losses([loss_of(event, event.component) for event in events], machine)
    if not (losses.machines or losses.components):
        advice = "say which kinds of work are failures with --failure"
        raise refuse(f"no row is a failure of a named machine or component; {advice}", paths[0])
    findings = (*log.findings, *_counting_findings(log, len(events)), *losses.findings)
    title = joined([path.name for path in paths])
    return Ranking(title, "log", losses, Screening(), findings, log.columns, log.left_out, unread=log.unread)


def _counting_findings(log: Log, failures: int) -> Iterator[Finding]:
    if header := log.columns.get("count"):
        text = f"{quote(header)} was read as each row's number of failures."
        yield Finding.of("rows-counted", f"{text} To count each row as one, give --column count=.")
    elif failures == log.rows:
        text = "Every row was taken for a failure. If some rows are other work, use --failure or --where"
        yield Finding.of("rows-counted", f"{text}. If a column has counts, use --column count=HEADER.")
    if others := len(log.events) - failures:
        text = f"Planned work and work of unknown type was not counted ({counted(others, 'row')})."
        yield Finding.of("rows-counted", text)
