"""The decision diagram, with the path so far. An earlier answer is picked here to be changed."""

import textwrap
from collections.abc import Iterator, Sequence

from rich.style import Style
from rich.text import Text

from rcmexpert.analysis.decide import Decision
from rcmexpert.interview.diagram import Junction, junctions
from rcmexpert.logic.conditions import spell
from rcmexpert.report.terminal.console import plain
from rcmexpert.ui.workbench.row_list import DrawnList

_ROOMY = 30  # From this width on, each question has room for its wording.


class DiagramPane(DrawnList, can_focus=False):
    BORDER_TITLE = "Diagram"
    opens_on_one_click = True
    cursor_style = Style(bold=True)

    def show(self, decision: Decision | None, asking: str | None) -> None:
        path = list(junctions(decision)) if decision else []
        self.set_class(not path, "empty")
        self.draw(lambda width: list(_lines(path, asking, width)), asking)


def _lines(path: Sequence[Junction], asking: str | None, width: int) -> Iterator[tuple[str | None, Text]]:
    id_width, is_ahead = max((len(each.question.id) for each in path), default=0), False
    for junction in path:
        question, rail = junction.question, " " if junction is path[-1] else "│"
        subject, style = (None, "dim") if is_ahead else (question.id, "")
        mark = "►" if question.id == asking else "○" if junction.answer is None else "●"
        head = Text.assemble(
            (f"{mark} ", style or "cyan"), plain(question.id.ljust(id_width + 1), style or "bold")
        )
        if junction.answer is not None:
            head.append(plain(f"{spell(junction.answer)}{'?' * junction.unsure} ".ljust(4), "bold green"))
        if width < _ROOMY:
            yield subject, head + plain(question.ask, "dim")
        else:
            room = max(width - head.cell_len, 10)
            first, *rest = textwrap.wrap(question.ask, room, max_lines=3, placeholder="…") or [""]
            yield subject, head + plain(first, style)
            for line in rest:
                yield subject, Text.assemble((rail.ljust(head.cell_len), "dim"), plain(line, style))
        if not (is_ahead and width < _ROOMY):
            yield from ((None, line) for line in _outcomes(junction, is_last=junction is path[-1]))
        is_ahead = junction.answer is None


def _outcomes(junction: Junction, is_last: bool) -> Iterator[Text]:
    for number, (value, name) in enumerate(junction.outcomes.items(), 1):
        branch = "└" if is_last and number == len(junction.outcomes) else "├"
        if junction.answer is None:
            yield plain(f"{branch} {spell(value)} → {name}", "dim")
        else:
            yield Text.assemble((f"{branch}─► ", "dim"), plain(name, "bold cyan"))
