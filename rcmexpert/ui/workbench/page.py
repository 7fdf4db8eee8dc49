"""What fills the screen in place of the study: a tab, the keys, or a list to choose from."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from rcmexpert.report.views.view import View


@dataclass
class Page:
    """`view` is called again whenever the study changes."""

    name: str
    view: Callable[[], View]
    open: Callable[[Any], None] | None = None  # what Enter does with a row, instead of going to its mode
    close: Callable[[], None] | None = None  # what Escape does, instead of going back to the study
    start: int | Callable[[Any], bool] = 0  # the row for the cursor: its index, or a test
    opening: str = "Open"  # the word for what Enter does, in the bar of keys
    take: Callable[[], None] | None = None  # for a page that proposes a change: makes that change
