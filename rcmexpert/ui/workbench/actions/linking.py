"""Link today's tasks to the failure modes that they prevent: all that lack one, or the chosen one."""

from typing import TYPE_CHECKING

from rcmexpert.core.wording import counted
from rcmexpert.ui.workbench.actions.action import BROWSING, Action
from rcmexpert.ui.workbench.tabs import COMPARE_TAB

if TYPE_CHECKING:
    from rcmexpert.ui.workbench.app import Workbench

_TITLE = "Today's tasks"


def _has_tasks(bench: "Workbench") -> bool:
    return bool(bench.interview.model.current_tasks)


def _chosen_task(bench: "Workbench") -> str | None:
    return getattr(bench.page.chosen, "task_id", None) if bench.tab == COMPARE_TAB else None


def _link(bench: "Workbench", only: str | None = None) -> None:
    bench.interview.finish_warm_up()
    from rcmexpert.interview.linking import Linking, tasks_to_link

    waiting, page = tasks_to_link(bench.interview), bench.shown
    if not (only or waiting):
        bench.say(f"Every task is linked. To change one, press Enter on it in the tab '{COMPARE_TAB}'.")
        return
    linking = Linking(bench.interview, bench.study.follow)

    def ended() -> None:
        left = len(tasks_to_link(bench.interview))
        bench.say(f"Saved {counted(len(linking.linked), 'task')}. Still to link: {left:,}.")
        if page:
            bench.open_page(page)

    if page:
        page.start = bench.page.row_index
    bench.show_study()
    bench.study.form.close()
    bench.study.run(_TITLE, linking.one(only) if only else linking.down_the_list(waiting), ended)


ACTIONS = [
    Action(
        ("enter",),
        "Edit task",
        f"In the tab '{COMPARE_TAB}': change what the task prevents, its kind and its figures",
        lambda bench: _link(bench, _chosen_task(bench)),
        where=("page",),
        when=_chosen_task,
    ),
    Action(
        ("L",),
        "Link tasks",
        "Go down today's tasks, and say which failure each prevents",
        _link,
        where=BROWSING,
        when=_has_tasks,
    ),
]
