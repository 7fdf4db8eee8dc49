"""The page, as it is written and as a real browser builds it."""

import os
import shutil
import subprocess
from html.parser import HTMLParser

import pytest

from rcmexpert.report.html import page as module

BROWSERS = "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"
FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
MARKUP = "</title></svg></td>\"'><script>document.title='ran'</script><img src=x><u>$x^{$ {{ 7*7 }} &amp;"


class Document(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.attributes, self.texts = [], [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes += attributes

    def handle_data(self, text):
        self.texts.append((self.lasttag, text.strip()))

    def within(self, tag):
        return [text for last, text in self.texts if last == tag and text]


def page_of(analysis):
    return module.page(analysis, lambda step: None).decode()


@pytest.fixture
def mode(answers):
    return {
        "answers": answers("operational", "discard"),
        "life": {"failures": [900, 1000, 1100, 1250, 1300]},
        "task_cost": 100,
        "failure_cost": 2000,
    }


@pytest.fixture
def marked_up(analysed, mode):
    """Markup in every text of a study that has all three plots."""
    texts = dict.fromkeys(("cause", "effect", "task", "done_by", "note"), MARKUP)
    return analysed(
        mode | texts | {"part": "seal"},
        item={"name": MARKUP, "functions": {"1": MARKUP + "\x1b"}},
        parts={"seal": {"name": MARKUP, "price": 10}},
        settings={"currency": MARKUP},
        **dict.fromkeys(("title", "context", "credit"), MARKUP),
    )


@pytest.fixture
def browser(tmp_path):
    program = next(filter(None, map(shutil.which, BROWSERS)), None)
    if program is None:
        end = pytest.fail if os.environ.get("RCMEXPERT_NEEDS_BROWSER") else pytest.skip
        end(f"no browser on PATH to open the page in; looked for {', '.join(BROWSERS)}")
    (profile := tmp_path / "profile").mkdir()
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []

    def rendered(path):
        command = [program, *FLAGS, f"--user-data-dir={profile}", *as_root, "--dump-dom", path.as_uri()]
        result = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120)
        assert result.returncode == 0, result.stderr
        return Document(result.stdout)

    return rendered


def test_a_browser_shows_the_tables_the_working_and_the_plots_with_text_as_text(browser, marked_up, tmp_path):
    (path := tmp_path / "report.html").write_text(page_of(marked_up), encoding="utf-8")
    document = browser(path)
    assert document.within("title") == [f"{MARKUP}: RCM report"]
    assert document.within("h1") == [MARKUP]
    assert {MARKUP, f"1  {MARKUP}?", "Scheduled discard"} <= set(document.within("td"))
    assert not {"script", "img", "u"} & set(document.tags)
    assert {"Decision worksheet", "Spares worksheet", "Maintenance plan"} <= set(document.within("h2"))
    assert {"Answers", "Rules that fired", "Working: Scheduled discard"} <= set(document.within("h4"))
    assert {"Parts in stock", "Failed", "Cost a year"} <= set(document.within("text"))


def test_the_page_refers_to_nothing_outside_itself(marked_up):
    text = page_of(marked_up)
    document = Document(text)
    links = [value for name, value in document.attributes if name in ("src", "href", "xlink:href")]
    ids = {f"#{value}" for name, value in document.attributes if name == "id"}
    assert links
    assert set(links) <= ids
    assert "url(" not in text.replace("url(#", "")
    assert not {"script", "link", "img", "u"} & set(document.tags)


def test_a_large_study_keeps_every_row_and_says_what_is_left_out(analysed, mode, monkeypatch):
    monkeypatch.setattr(module, "_MOST_PLOTS", 1)
    monkeypatch.setattr(module, "_ROWS_AT_ONCE", 3)
    text = page_of(analysed(*[mode] * 5))
    document = Document(text)
    assert "Only the first 1 of 5 plots" in text
    assert "Only the first 3 rows have their working" in text
    assert text.count("Path and working") == 2  # The first row is the item's heading.
    assert "Rows 4 to 6" in document.within("summary")
    assert Document(text.partition('id="decision"')[2]).within("td").count("Operational") == 5
