"""An action: a key, the words shown for it, when it is offered, and what it does."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from rcmexpert.ui.workbench.app import Workbench

Setting = Literal["outline", "form", "dialogue", "search", "page"]
BROWSING: tuple[Setting, ...] = ("outline", "page")
ANYWHERE: tuple[Setting, ...] = ("outline", "form", "dialogue", "search", "page")

_WRITTEN = {"escape": "Esc", "left": "←", "right": "→", "up": "↑", "down": "↓", "delete": "Del"}


@dataclass(frozen=True)
class Action:
    """Where two actions have the same key, the first that is offered takes it."""

    keys: tuple[str, ...]  # as Textual names them, or the character; the first is the one shown
    label: str | Callable[["Workbench"], str]  # for the bar of keys; empty to leave it out of there
    help: str  # for the page of keys; empty to leave it out of there
    run: Callable[["Workbench"], object]
    _: KW_ONLY
    where: tuple[Setting, ...] = ("outline",)
    when: Callable[["Workbench"], object] = lambda _: True
    edits: bool = True  # whether it acts on what is chosen, and so must not run if that was changed elsewhere
    is_pinned: bool = False  # shown however narrow the screen is
    is_minor: bool = False  # shown only if there is room after the others

    def is_offered(self, bench: "Workbench") -> bool:
        return bench.setting in self.where and bool(self.when(bench))

    def label_in(self, bench: "Workbench") -> str:
        return self.label if isinstance(self.label, str) else self.label(bench)

    @property
    def written(self) -> str:
        """The key as people write it: Ctrl-Z, or y."""
        if len(key := self.keys[0]) == 1:
            return key
        return "-".join(_WRITTEN.get(part, part.capitalize()) for part in key.split("+"))
