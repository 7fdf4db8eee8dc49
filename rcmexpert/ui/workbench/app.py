"""The workbench's frame. It takes each key in turn, runs its action, and draws the screen again."""

import asyncio
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from textual import events
from textual.app import App, ComposeResult
from textual.reactive import Reactive
from textual.screen import Screen
from textual.widget import Widget
from textual.widgets import Static

from rcmexpert.core.errors import InputError, quote
from rcmexpert.interview.interview import Interview
from rcmexpert.interview.places import Section, place_at, ref_of
from rcmexpert.interview.prompts import Skip, Tone
from rcmexpert.report.terminal.console import plain
from rcmexpert.report.views.view import View
from rcmexpert.ui.workbench.actions import ACTIONS, arranging, going, typing
from rcmexpert.ui.workbench.actions.action import Setting
from rcmexpert.ui.workbench.bars import KeyBar, TabBar
from rcmexpert.ui.workbench.dialogue_pane import TONES
from rcmexpert.ui.workbench.entry import Entry
from rcmexpert.ui.workbench.layout import TALL, WIDE
from rcmexpert.ui.workbench.page import Page
from rcmexpert.ui.workbench.problem_screen import ProblemScreen
from rcmexpert.ui.workbench.study_pane import StudyPane
from rcmexpert.ui.workbench.tabs import STUDY_TAB, TABS
from rcmexpert.ui.workbench.view_pane import ViewPane

if TYPE_CHECKING:
    from rcmexpert.ui.workbench.simulation_tab import RunningSimulation

_WORKING = "Working it out..."
_WATCH_SECONDS = 1.0  # how often the file is looked at for edits made elsewhere
_CHECK_SECONDS = 0.003  # how long findings are worked out before a key gets its turn
_PAUSE_SECONDS = 0.25  # how long after a key that work waits, so that the screen is drawn first


class MainScreen(Screen[None]):
    """Unlike Textual's own screen, it is not all sent to the terminal again whenever the focus moves."""

    BLANK = True  # It draws nothing of its own.
    focused: Reactive[Widget | None] = Reactive(None, repaint=False)


class Workbench(App[None], inherit_bindings=False):
    CSS_PATH = "workbench.tcss"
    TITLE = "rcmexpert"
    ENABLE_COMMAND_PALETTE = False
    AUTO_FOCUS = None

    def __init__(self, interview: Interview) -> None:
        super().__init__(ansi_color=True)  # Without this, NO_COLOR would draw black on black.
        self.theme = "ansi-dark"  # It only stands for 'the terminal's own colours'.
        self.HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (WIDE, "-wide")]
        self.VERTICAL_BREAKPOINTS = [(0, "-short"), (TALL, "-tall")]
        self.interview = interview
        self.study: StudyPane = StudyPane(self, interview)
        self.page: ViewPane = ViewPane(opened=lambda row: self.attempt(lambda: going.open_row(self, row)))
        self.page.id, self.page.display = "page", False
        self.shown: Page | None = None
        self._tabs, self._status, self._keys = TabBar(), Static(id="status"), KeyBar()
        self.held: arranging.Held | None = None
        self.simulation: RunningSimulation | None = None
        self.said = ""
        self._unreadable = ""
        self._last_key = 0.0

    def get_default_screen(self) -> MainScreen:
        return MainScreen()

    def compose(self) -> ComposeResult:
        yield from (self._tabs, self.study, self.page, self._status, self._keys)

    def on_mount(self) -> None:
        self.attempt(self._start)
        self.interview.warm_up("rcmexpert.report.views.live_result")
        self.set_interval(_WATCH_SECONDS, self.catch_up)
        self.run_worker(self._check_findings())

    def _start(self) -> None:
        if not self.interview.model.items:
            arranging.add_item(self)
            return
        first = self.study.progress.next_open() or next(
            (each.keys for each in self.interview.study.modes), ()
        )
        self.study.go_to(place_at(first) if first else Section.STUDY)

    def on_resize(self) -> None:
        self.call_after_refresh(self.study.redraw, everything=True)
        self.call_after_refresh(self._redraw)

    @property
    def tab(self) -> str:
        return self.shown.name if self.shown else STUDY_TAB

    @property
    def setting(self) -> Setting:
        """What the user is in the middle of, which decides what a key does."""
        if self.tab != STUDY_TAB:
            return "page"
        if self.study.dialogue.prompt:
            return "dialogue"
        return "search" if self.study.is_searching else "form" if self.study.form.trail else "outline"

    def say(self, text: str, tone: Tone = "note") -> None:
        """Put a message on the status line, until the next key."""
        if text != self.said:
            self.said = text
            self._status.update(plain(text, "" if tone == "note" else TONES[tone]))

    def show_page(self, name: str, view: Callable[[], View]) -> None:
        """The cursor starts on the row of the chosen mode or part, if the view has one."""
        node = self.study.node
        self.open_page(Page(name, view, start=lambda row: node is not None and ref_of(row) == node.ref))

    def open_page(self, page: Page) -> None:
        self.study.dialogue.drop()
        self.shown = page
        self.page.show(View(page.name, page.name, []))
        self.say(self.said or _WORKING)
        self.call_after_refresh(self.attempt, self.fill_page)

    def fill_page(self) -> None:
        if self.shown:
            start = self.shown.start if self.page.chosen is None else self.page.row_index
            self.page.show(self.shown.view(), start)
        if self.said == _WORKING:
            self.say("")

    def show_study(self) -> None:
        self.shown = None

    async def on_event(self, event: events.Event) -> None:
        """Keys are not left to travel through the widgets' queues, where one could overtake another."""
        if not isinstance(event, events.Key | events.Paste) or event.is_forwarded:
            await super().on_event(event)
        elif not isinstance(self.screen, ProblemScreen):
            self._last_key = time.monotonic()
            self.say(self._unreadable, "error")
            await (self._press(event) if isinstance(event, events.Key) else self._paste(event.text))
        elif isinstance(event, events.Key) and event.key == "ctrl+q":
            self.exit()
        else:
            await super().on_event(event)

    async def _press(self, event: events.Key) -> None:
        setting, target = self.setting, self._wanting_keys
        typed = event.character if event.is_printable else None
        if typed and isinstance(target, Entry):
            self._type(typed)
            return
        keys = {event.key, typed}
        action = next((each for each in ACTIONS if keys & {*each.keys} and each.is_offered(self)), None)
        if action:
            if self.catch_up() or not action.edits:
                self.attempt(lambda: action.run(self))
        elif typed and setting == "form":
            self.attempt(lambda: typing.edit_field(self, typed))
        elif (bound := self.active_bindings.get(event.key)) and bound.node is target:
            await self.run_action(bound.binding.action, target)
            if setting == "search":
                self.attempt(lambda: going.search_changed(self))
            elif setting == "dialogue":
                self.study.dialogue.edited()
            self._draw_bars()
        elif typed:
            self.say(f"The key {quote(typed)} does nothing here. Press ? for a list of the keys.")

    async def _paste(self, text: str) -> None:
        if isinstance(self._wanting_keys, Entry):
            self._type(text)
        elif self.setting != "page" and self.catch_up():
            paste = typing.edit_field if self.setting == "form" else arranging.paste_list
            self.attempt(lambda: paste(self, text))

    def _type(self, text: str) -> None:
        if self.setting == "search":
            self.study.search.write(text)
            self.attempt(lambda: going.search_changed(self))
        elif self.study.dialogue.write(text) and self.catch_up():
            self.attempt(self.study.dialogue.submit)

    @property
    def _wanting_keys(self) -> Widget:
        return self.study.wanting_keys if self.tab == STUDY_TAB else self.page

    def attempt(self, step: Callable[[], Any]) -> None:
        """Run one step and draw what it changed. If it is refused or cannot be saved, show why."""
        typed = self.study.dialogue.entry.text
        try:
            step()
        except InputError as error:
            self.study.dialogue.drop()
            self.study.keep_place()
            self.push_screen(ProblemScreen(str(error), "" if typed in str(error) else typed))
        except Skip:
            self.study.dialogue.drop()
        self._redraw()

    def _redraw(self) -> None:
        self.study.display, self.page.display = self.tab == STUDY_TAB, self.tab != STUDY_TAB
        self.study.redraw()
        self.default_screen.set_focus(self._wanting_keys, scroll_visible=False)
        self._draw_bars()
        self.call_after_refresh(self._draw_bars)  # Only then is it known whether the panes overflow.

    def _draw_bars(self) -> None:
        progress, names = self.study.progress, [STUDY_TAB, *(tab.name for tab in TABS)]
        self._tabs.show(self.interview.study.title, names, self.tab, (*progress.tally(), progress.warned))
        offered = [each for each in ACTIONS if each.label and each.is_offered(self)]
        offered.sort(key=lambda each: (each.is_pinned, each.is_minor))
        hints = [(each.keys[0], each.written, each.label_in(self)) for each in offered]
        self._keys.show(hints, sum(each.is_pinned for each in offered))

    def catch_up(self) -> bool:
        """Pick up an edit made elsewhere. False if it changed what is chosen, so that a key must not act."""
        study, interview = self.study, self.interview
        place, before = study.place, interview.written(study.place.keys)
        try:
            has_changed, self._unreadable = interview.refresh(), ""
        except InputError as error:
            self._unreadable = f"The study was changed elsewhere and cannot be read: {error}"
            self.say(self._unreadable, "error")
            return True
        if not has_changed:
            return True
        self.say("The study was changed in another program, and is shown as it now stands.", "warning")
        study.keep_place()
        is_same = study.place == place and (place is Section.STUDY or interview.written(place.keys) == before)
        if not is_same:
            if typed := study.dialogue.entry.text:
                problem = "Another program changed this part of the study, so what you typed was not saved."
                self.push_screen(ProblemScreen(problem, typed))
            study.dialogue.drop()
        self.attempt(self.fill_page)
        return is_same

    async def _check_findings(self) -> None:
        """Work out each mode's findings between keys, for the marks in the tree."""
        while not self.interview.is_warm:
            await asyncio.sleep(_PAUSE_SECONDS / 3)
        self._redraw()
        progress = self.study.progress
        while True:
            if progress.is_checked or time.monotonic() < self._last_key + _PAUSE_SECONDS:
                await asyncio.sleep(_PAUSE_SECONDS / 3)
                continue
            self.check_findings(_CHECK_SECONDS)
            await asyncio.sleep(_CHECK_SECONDS)

    def check_findings(self, seconds: float) -> None:
        progress, until = self.study.progress, time.monotonic() + seconds
        warned = progress.warned
        while not progress.is_checked and time.monotonic() < until:
            progress.check_next(self.study.place.keys)
        if progress.is_checked or progress.warned != warned:
            self.study.outline.show(self.study.place)
            self._draw_bars()
