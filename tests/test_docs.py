"""The manual's examples run, and its lists keep up with the code."""

import re
import shlex
from pathlib import Path

import pytest

from rcmexpert.files.bundled import DOCS
from rcmexpert.study.model import Item, StudyModel
from rcmexpert.study.parts import Part
from rcmexpert.study.settings import Settings

ROOT = DOCS.parent
PAGES = {path.name: path.read_text("utf-8") for path in [*sorted(DOCS.glob("*.md")), ROOT / "README.md"]}
BLOCK = re.compile(r"^```(\w+)(?: file=(\S+))?\n(.*?)^```", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ rcmexpert (.*?)(?:\s+# exit (\d))?$", re.MULTILINE)


@pytest.mark.parametrize("page", [name for name, text in PAGES.items() if COMMAND.search(text)])
def test_the_commands_shown_run(cli, page):
    blocks = BLOCK.findall(PAGES[page])
    for language, file, text in blocks:
        if file:
            Path(file).write_text(text, "utf-8")
        for command, status in COMMAND.findall(text) if language == "console" else ():
            cli(*shlex.split(command, comments=True), status=int(status or 0))
    for language, _, text in blocks:
        if language == "python":
            exec(text, {})


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    folder = ROOT if page == "README.md" else DOCS
    links = re.findall(r"\]\(([^)#:]+)[)#]", PAGES[page])
    assert [link for link in links if not (folder / link).exists()] == []


def test_the_readme_lists_every_page():
    assert [page for page in PAGES if f"(docs/{page})" not in PAGES["README.md"]] == ["README.md"]


def test_every_key_of_a_study_is_documented():
    keys = {key for model in (StudyModel, Settings, Item, Part) for key in model.model_fields}
    assert {key for key in keys if f"`{key}`" not in PAGES["study-file.md"]} == set()


def test_the_manual_shows_each_page(cli):
    listing = cli("manual").out
    for path in DOCS.glob("*.md"):
        assert path.stem in listing
        assert PAGES[path.name].partition("\n")[0].lstrip("# ") in cli("manual", path.stem).out
    assert "did you mean 'spares'" in cli("manual", "spare-s", status=2).err
