"""What is chosen in the tree: its description, and its open question if it has one."""

from collections.abc import Iterable, Iterator

from rich.text import Text

from rcmexpert.analysis.study import Study
from rcmexpert.interview.outline import Node
from rcmexpert.interview.places import Place, Section, ancestors, text_of
from rcmexpert.report.terminal.console import one_line, plain
from rcmexpert.ui.workbench.layout import TALL, TextBlock, set_title, wrapped
from rcmexpert.ui.workbench.row_list import DrawnList

_NEXT = {
    Section.STUDY: "Press a to add an item, Ctrl-O to import a spreadsheet, or S for the site's figures.",
    Section.PARTS: "Press a to add a part. A part is also added when a task names it.",
    "item": "Press a to add functions, c to copy this item, or e for figures that all its modes share.",
    "function": "Press a to add the ways in which it can fail to do this.",
    "failure": "Press a to add what can cause this, or paste a list of causes, one to a line.",
}
_NO_EFFECT = "Not described yet. Press E to say what happens."


class SubjectPane(DrawnList, can_focus=False):
    def show(self, study: Study, place: Place, blocks: Iterable[TextBlock], is_busy: bool) -> None:
        """`blocks` stand under the description. A small screen describes a mode in just a few lines."""
        set_title(self, heading(study, place))
        about = {label: text.strip() for label, text in _description(study, place) if text}
        if "Mode" in about and not is_busy:
            about.setdefault("Effect", _NO_EFFECT)
        if ("Mode" in about or is_busy) and self.screen.size.height < TALL:
            kept = ["Mode", *["Effect"] * (not is_busy)] if "Mode" in about else list(about)[-1:]
            about = {label: one_line(about[label], max(2 * self.size.width - 24, 70)) for label in kept}
        rows = (
            (Text(label, "dim"), plain(text, "dim" if text == _NO_EFFECT else "bold" * (label == "Mode")))
            for label, text in about.items()
        )
        shown: list[TextBlock] = [list(rows), Text()] if about else []
        shown += blocks
        if not is_busy and (advice := _NEXT.get(place if isinstance(place, Section) else place.kind)):
            shown.append(Text(advice, "dim"))
        while shown and not shown[-1]:
            shown.pop()
        self.draw(lambda width: [(None, line) for line in wrapped(shown, self.app.console, width)])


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
