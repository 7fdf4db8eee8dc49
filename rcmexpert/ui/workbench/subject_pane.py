"""What is chosen in the tree: its description, and its open question if it has one."""

from collections.abc import Iterable, Iterator

from rich.console import Group, RenderableType
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from rcmexpert.analysis.study import Study
from rcmexpert.interview.outline import Node
from rcmexpert.interview.places import Place, Section, ancestors, text_of
from rcmexpert.report.terminal.console import one_line, plain
from rcmexpert.ui.workbench.layout import hanging, title

_NEXT = {
    Section.STUDY: "Press a to add an item, or e for the site's figures, such as the labour rate.",
    Section.PARTS: "Press a to add a part. A part is also added when a task names it.",
    "item": "Press a to add functions, c to copy this item, or e for figures that all its modes share.",
    "function": "Press a to add the ways in which it can fail to do this.",
    "failure": "Press a to add what can cause this, or paste a list of causes, one to a line.",
}
_TALL = 32  # From this height of screen on, a question has room for all of its mode's description.


class SubjectPane(VerticalScroll, can_focus=False):
    def __init__(self) -> None:
        super().__init__(classes="pane")
        self._body = Static()

    def compose(self) -> ComposeResult:
        yield self._body

    def show(
        self, study: Study, place: Place, blocks: Iterable[RenderableType], asking: bool, is_busy: bool
    ) -> None:
        """`blocks` stand under the description. A small screen describes a mode in just a few lines."""
        self.border_title = title(heading(study, place))
        self.set_class(asking and not is_busy, "asking")
        about = {label: text.strip() for label, text in _description(study, place) if text}
        if "Mode" in about and self.screen.size.height < _TALL:
            room = max(2 * self.size.width - 24, 70)
            about = {label: one_line(about[label], room) for label in ("Mode", "Effect") if label in about}
        rows = (
            (Text(label, "dim"), plain(text, "bold" * (label == "Mode"))) for label, text in about.items()
        )
        shown: list[RenderableType] = [hanging(rows), Text()] if about else []
        shown += blocks
        if not is_busy and (advice := _NEXT.get(place if isinstance(place, Section) else place.kind)):
            shown.append(Text(advice, "dim"))
        self._body.update(Group(*shown))
        self.scroll_home(animate=False, immediate=True)


def heading(study: Study, place: Place) -> str:
    if isinstance(place, Section) or place.kind in ("item", "part"):
        return text_of(study, place)
    return f"{study.model.items[place.item].name or place.item} · {place.id}"


def _description(study: Study, place: Place) -> Iterator[tuple[str, str]]:
    model = study.model
    if place is Section.STUDY:
        yield from {"Context": model.context, "Rules": study.rules.title, "Source": model.credit}.items()
    if isinstance(place, Section):
        return
    if place.kind == "part":
        users = [
            f"{mode.ref} {mode.spec.cause or ''}" for mode in study.modes if place.item in mode.spec.part
        ]
        more = [f"and {len(users) - 3:,} more"] if len(users) > 3 else []
        yield from {"Part": text_of(study, place), "Used for": "\n".join(users[:3] + more)}.items()
        return
    item = model.items[place.item]
    for each in reversed([place, *ancestors(place)]):
        if isinstance(each, Node) and (each.kind != "item" or each is place):
            yield each.kind.capitalize(), text_of(study, each)
    if place.kind == "mode":
        yield "Effect", item.modes[place.id].effect or item.effect or ""
    elif place.kind == "item":
        yield "Note", item.note or ""
