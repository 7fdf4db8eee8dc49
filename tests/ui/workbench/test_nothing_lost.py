"""Edits made elsewhere, failed saves, users' text, and terminals that cannot draw it."""

import os
import re

import pytest

MARKUP = "[bold]Seal[/] [@click=app.quit]x[/red] \\[a"
LONG = "The seal leaks when the gland is overtightened " * 4 + "at the very end"


def edit_elsewhere(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def words(screen):
    """The words in the heavy box of a prompt or a problem, without what stands beside it."""
    return " ".join(" ".join(re.findall("┃([^┃\n]{40,})┃", screen)).split())


async def test_an_edit_made_elsewhere_is_shown_and_kept(meeting, write_study):
    async with meeting(write_study({}, {})) as user:
        edit_elsewhere(user.path, "Cause 2", "Shaft breaks  # says Operations")
        await user.press("y")
        assert "Shaft breaks" in user.screen
        assert user.mode()["answers"] == {"H": "yes"}
        assert "# says Operations" in user.path.read_text()


async def test_an_answer_never_lands_on_a_mode_that_took_the_number(meeting, write_study):
    async with meeting(write_study({"cause": "Seizes"}, {"cause": "Leaks"})) as user:
        write_study({"cause": "Corrodes"}, {"cause": "Seizes"}, {"cause": "Leaks"})
        await user.press("y")
        assert "answers" not in user.path.read_text()
        assert "changed in another program" in user.screen
        await user.press("y")
        assert user.mode("1A2") == {"cause": "Seizes", "answers": {"H": "yes"}}


async def test_a_clash_shows_the_unsaved_text_in_full(meeting, write_study):
    async with meeting(write_study({}), (80, 24)) as user:
        await user.press("enter")
        await user.paste(LONG)
        edit_elsewhere(user.path, "Cause 1", "Theirs")
        await user.press("enter", "y", "enter")
        assert LONG in words(user.screen)
        assert user.mode() == {"cause": "Theirs"}
        await user.press("escape")
        assert "○ 1A1 Theirs" in user.screen


async def test_a_failed_save_shows_the_unsaved_value_and_can_be_tried_again(
    meeting, write_study, monkeypatch
):
    def full_disk(*_):
        raise OSError(28, "No space left on device")

    async with meeting(write_study({}), (80, 24)) as user:
        with monkeypatch.context() as patch:
            patch.setattr(os, "fsync", full_disk)
            await user.press("enter")
            await user.paste(LONG)
            await user.press("enter")
            assert "No space left" in words(user.screen)
            assert LONG in words(user.screen)
        assert user.mode() == {"cause": "Cause 1"}
        await user.press("enter")
        assert user.mode() == {"cause": LONG}


async def test_a_study_that_is_broken_elsewhere_is_not_written_over(meeting, write_study):
    async with meeting(write_study({})) as user:
        good = user.path.read_text()
        user.path.write_text(f"{good}items: [")
        await user.press("y")
        assert "This was not done" in user.screen
        assert user.path.read_text() == f"{good}items: ["
        user.path.write_text(good)
        await user.press("escape")
        await user.press("y")
        assert user.mode()["answers"] == {"H": "yes"}


async def test_users_text_is_never_markup(meeting, write_study, answers):
    mode = dict.fromkeys(["cause", "effect", "task"], MARKUP) | {"answers": answers("operational", "discard")}
    async with meeting(write_study(mode, item={"name": MARKUP}, title=MARKUP), (200, 40)) as user:
        assert user.screen.count(MARKUP) >= 7
        for keys in ["e"], ["escape", "enter"], ["escape", "2"], ["1", "delete"]:
            await user.press(*keys)
            assert "[bold]Seal[/]" in "\n".join(user.lines[1:]), keys


async def test_with_no_colour_the_cursor_and_the_marks_still_show(meeting, write_study, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with meeting(write_study({}), (80, 24)) as user:
        assert "▌   ○ 1A1 Cause 1" in user.screen
        strips = user.bench.screen._compositor.render_strips()
        colours = {segment.style.color for strip in strips for segment in strip if segment.style}
        assert [colour for colour in colours if colour and not colour.is_default] == []


@pytest.mark.parametrize("exists", [True, False])
def test_with_no_terminal_it_stops_and_names_the_interview(cli, write_study, tmp_path, exists):
    path = write_study({}) if exists else tmp_path / "new.yaml"
    assert "rcmexpert interview" in " ".join(cli("workbench", path, status=2).err.split())
    assert path.exists() is exists
