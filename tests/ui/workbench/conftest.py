from contextlib import asynccontextmanager

import pytest
import yaml
from textual import events

from rcmexpert.interview.interview import Interview
from rcmexpert.ui.workbench.app import Workbench


class Facilitator:
    """Uses the workbench through Textual's pilot. Keys are sent in a burst, as a quick typist sends them."""

    def __init__(self, pilot):
        self.pilot, self.bench = pilot, pilot.app
        self.path = self.bench.interview.study.path

    async def press(self, *keys):
        for key in keys:
            self.bench.post_message(events.Key(key, key if len(key) == 1 else None))
        await self.settle()

    async def type(self, *lines):
        """Each line is ended with Enter."""
        await self.press(*(key for line in lines for key in (*line, "enter")))

    async def paste(self, text):
        self.bench.post_message(events.Paste(text))
        await self.settle()

    async def click(self, text, times=1):
        y, line = next((y, line) for y, line in enumerate(self.lines) if text in line)
        await self.pilot.click(offset=(line.index(text), y), times=times)
        await self.settle()

    async def settle(self):
        """Wait for the queues, and not for a time, so that a busy machine changes nothing."""
        shown = None
        while shown != (shown := self.lines) or self.bench.message_queue_size:
            for _ in range(3):
                self.bench.screen._on_timer_update()
                await self.pilot.pause(0)

    @property
    def lines(self):
        return [strip.text for strip in self.bench.screen._compositor.render_strips()]

    @property
    def screen(self):
        return "\n".join(self.lines)

    @property
    def saved(self):
        """The study as it is on disk, with every value as text."""
        return yaml.load(self.path.read_text("utf-8"), yaml.BaseLoader)

    def mode(self, id="1A1", item="pump"):
        return self.saved["items"][item]["modes"][id]


@pytest.fixture
def workbench_on(monkeypatch):
    """The app, which does not wait for its results and does not look at the file between keys."""
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setattr("rcmexpert.ui.workbench.app._WATCH_SECONDS", 3600)

    def make(path, quick=True, **options):
        interview = Interview.open(path, quick, **options)
        interview.warm_up()
        interview.finish_warm_up()
        return Workbench(interview)

    return make


@pytest.fixture
def meeting(workbench_on):
    """Use it as in `async with meeting(path) as user:`."""

    @asynccontextmanager
    async def hold(path, size=(140, 40), **options):
        async with workbench_on(path, **options).run_test(size=size) as pilot:
            user = Facilitator(pilot)
            await user.settle()
            yield user

    return hold
