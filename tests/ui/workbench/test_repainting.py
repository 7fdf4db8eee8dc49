"""Only what has changed is drawn again, and that must give the same screen as drawing all of it."""

import pytest

KEYS = [
    *"ynnynny",  # This decides the first mode. The focus goes to the line for typing.
    *("escape", "left", "right", "tab", "down", "end", "pageup", "home", "down"),
    *("/", *"cause 3", "enter", "escape", "e", "down", "escape", "2", "down", "1"),
]


def cells(user):
    """Each character of the screen with its style."""
    strips = user.bench.screen._compositor.render_strips()
    return [[(letter, str(each.style)) for each in strip for letter in each.text] for strip in strips]


@pytest.mark.parametrize("size", [(80, 24), (140, 40)])
async def test_no_key_leaves_a_stale_line_or_scroll_bar(meeting, write_study, size):
    figures = {"life": {"shape": 3, "scale": 9000}, "task_cost": 400, "failure_cost": 6000}
    path = write_study(*({"cause": f"Cause {number}"} | figures for number in range(1, 41)))
    async with meeting(path, size) as user:
        user.bench.study.progress.check_next = lambda _: None  # The marks must not change between looks.
        for key in KEYS:
            await user.press(key)
            drawn = cells(user)
            user.bench.stylesheet.update(user.bench.screen)
            for widget in user.bench.screen.walk_children(with_self=True):
                widget.refresh(layout=True)
            await user.settle()
            assert drawn == cells(user), key
