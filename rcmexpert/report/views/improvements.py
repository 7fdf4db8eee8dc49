"""The plan's list of desirable redesigns, and of changes of procedure or training."""

from collections.abc import Mapping, Sequence

from rcmexpert.programme.improvements import Improvement
from rcmexpert.report.views.view import ViewColumn, ViewTable
from rcmexpert.study.model import IMPROVEMENTS


def improvements_table(changes: Sequence[Improvement], names: Mapping[str, str]) -> ViewTable[Improvement]:
    def kind(change: Improvement) -> str:
        return IMPROVEMENTS[change.kind] + (" (compulsory)" if change.is_compulsory else "")

    columns: list[ViewColumn[Improvement]] = [
        ViewColumn("Failure mode", lambda change: "\n".join(names[mode.ref] for mode in change.modes), 40),
        ViewColumn("Kind of change", kind, 22),
        ViewColumn("What to change", lambda change: change.text, 44),
    ]
    return ViewTable(columns, list(changes), "Desirable changes")
