"""The decision diagram, with the path so far. An earlier answer is picked here to be changed."""

import textwrap
from collections.abc import Iterator, Sequence

from rich.style import Style
from rich.text import Text

from rcmexpert.analysis.decide import Decision
from rcmexpert.interview.diagram import Junction, junctions
from rcmexpert.logic.conditions import spell
from rcmexpert.report.terminal.console import plain
from rcmexpert.ui.workbench.layout import WIDE
from rcmexpert.ui.workbench.row_list import DrawnList

_Lines = Iterator[tuple[str | None, Text]]
_ROWS_AROUND = 9  # the screen's bars, the border, and the outcomes


class DiagramPane(DrawnList, can_focus=False):
    BORDER_TITLE = "Diagram"
    opens_on_one_click = True
    cursor_style = Style(bold=True)

    def show(self, decision: Decision | None, asking: str | None) -> None:
        path, screen = list(junctions(decision)) if decision else [], self.screen.size
        self.set_class(not path, "empty")
        if screen.width < WIDE:
            self.draw(lambda _: list(_in_brief(path, asking)), asking)
        else:
            rows = max((screen.height - _ROWS_AROUND) // max(len(path), 1), 2)
            self.draw(lambda width: list(_in_full(path, asking, width, rows)), asking)


def _heads(path: Sequence[Junction], asking: str | None) -> Iterator[tuple[Junction, str | None, Text]]:
    """Each question's mark, id and answer. One that lies ahead cannot be picked, so it has no subject."""
    id_width, is_ahead = max((len(each.question.id) for each in path), default=0), False
    for junction in path:
        id = junction.question.id
        mark = "►" if id == asking else "○" if junction.answer is None else "●"
        head = Text.assemble(
            (f"{mark} ", "dim" if is_ahead else "cyan"),
            plain(id.ljust(id_width + 1), "dim" if is_ahead else "bold"),
        )
        if junction.answer is not None:
            head.append(plain(f"{spell(junction.answer)}{'?' * junction.unsure} ".ljust(4), "bold green"))
        yield junction, None if is_ahead else id, head
        is_ahead = junction.answer is None


def _in_brief(path: Sequence[Junction], asking: str | None) -> _Lines:
    """With no room for the wording, each question is known by what it settles."""
    for junction, subject, head in _heads(path, asking):
        if junction.answer is None:
            texts = [plain(f"{spell(value)} → {name}", "dim") for value, name in junction.outcomes.items()]
        else:
            texts = [plain(name, "bold cyan") for name in junction.outcomes.values()]
            texts += [plain(f"not {name[:1].lower()}{name[1:]}", "dim") for name in junction.ruled_out]
        texts = texts or [plain(junction.question.ask, "dim")]
        yield subject, head + texts[0]
        if subject and junction.answer is None:
            yield from ((subject, Text(" " * head.cell_len) + text) for text in texts[1:])


def _in_full(path: Sequence[Junction], asking: str | None, width: int, rows: int) -> _Lines:
    for junction, subject, head in _heads(path, asking):
        rail, style = " " if junction is path[-1] else "│", "" if subject else "dim"
        room = max(width - head.cell_len, 10)
        first, *rest = textwrap.wrap(junction.question.ask, room, max_lines=rows, placeholder="…") or [""]
        yield subject, head + plain(first, style)
        for line in rest:
            yield subject, Text.assemble((rail.ljust(head.cell_len), "dim"), plain(line, style))
        yield from ((None, line) for line in _outcomes(junction, is_last=junction is path[-1]))


def _outcomes(junction: Junction, is_last: bool) -> Iterator[Text]:
    for number, (value, name) in enumerate(junction.outcomes.items(), 1):
        branch = "└" if is_last and number == len(junction.outcomes) else "├"
        if junction.answer is None:
            yield plain(f"{branch} {spell(value)} → {name}", "dim")
        else:
            yield Text.assemble((f"{branch}─► ", "dim"), plain(name, "bold cyan"))
