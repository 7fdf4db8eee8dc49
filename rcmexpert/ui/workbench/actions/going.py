"""Tabs, search and filters, undo, import, export and help."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rcmexpert.interview.forms import confirm
from rcmexpert.interview.places import Section, first_change, place_at, place_of
from rcmexpert.interview.progress import Standing
from rcmexpert.interview.prompts import Dialogue, Prompt
from rcmexpert.report.views.view import Band, View, ViewColumn, ViewTable
from rcmexpert.ui.workbench.actions.action import ANYWHERE, BROWSING, Action
from rcmexpert.ui.workbench.actions.typing import fill
from rcmexpert.ui.workbench.tabs import STUDY_TAB, TABS, Tab

if TYPE_CHECKING:
    from rcmexpert.ui.workbench.app import Workbench

_FILTERS = [None, *Standing]


def open_tab(tab: Tab, bench: "Workbench") -> None:
    bench.show_page(tab.name, partial(tab.view, bench))


def open_row(bench: "Workbench", row: Any) -> None:
    """Go to what a row of a tab is about. If the row is a missing figure, ask for it, and then come back."""
    if not (page := bench.shown) or row is None:
        return
    page.start = bench.page.row_index
    if page.open:
        page.open(row)
    elif place := place_of(bench.interview.study, row):
        bench.show_study()
        bench.study.go_to(place)
        if isinstance(prompt := getattr(row, "prompt", None), Prompt):
            bench.study.run("Still missing", fill(bench.interview, prompt), partial(bench.open_page, page))


def _close_page(bench: "Workbench") -> None:
    (bench.shown.close if bench.shown and bench.shown.close else bench.show_study)()


def _show_working(bench: "Workbench") -> None:
    study = bench.study
    ref = study.mode.ref if study.mode else study.place.keys[-1]

    def view() -> View:
        analysis = bench.interview.analysis()
        from rcmexpert.report.views.explain import explanation_view

        return explanation_view(analysis, analysis.find(ref))

    bench.show_page("Working", view)


def _keys_view() -> View:
    from rcmexpert.ui.workbench.actions import GROUPS

    columns: list[ViewColumn[Action]] = [
        ViewColumn("Key", lambda action: action.written, 12, tone="name"),
        ViewColumn("What it does", lambda action: action.help, 90),
    ]
    rows = [row for name, group in GROUPS.items() for row in (Band(name), *(a for a in group if a.help))]
    return View("Keys", "Keys", [ViewTable(columns, rows)])


def _take_back(bench: "Workbench", redo: bool) -> None:
    """The screen goes to what has changed, so that nothing is undone out of sight."""
    interview, study, before = bench.interview, bench.study, bench.interview.document.data
    study.dialogue.drop()
    if not (interview.redo() if redo else interview.undo()):
        bench.say(f"There is nothing to {'redo' if redo else 'undo'}.")
        return
    bench.show_study()
    changed = place_at(first_change(before, interview.document.data))
    if changed not in (study.place, Section.STUDY):
        study.go_to(changed)
    else:
        study.follow(study.place)
    bench.say("Redone." if redo else "Undone. Ctrl-Y redoes it.")


def _start_search(bench: "Workbench") -> None:
    bench.study.is_searching = True
    bench.study.search.put(bench.study.search.value)


def search_changed(bench: "Workbench") -> None:
    study = bench.study
    if study.form.trail:
        study.form.search = study.search.value
        return
    study.outline.search = study.search.value
    _go_to_found(bench)


def _go_to_found(bench: "Workbench") -> None:
    study = bench.study
    if study.outline.search or study.outline.only:
        found = study.outline.found()
        if found and study.place not in found:
            study.go_to(found[0])
        bench.say(f"Found {len(found):,}. Esc shows everything again.")


def _end_search(bench: "Workbench") -> None:
    study = bench.study
    study.is_searching = False
    if study.form.trail:  # The form goes back to all its keys, with the cursor on the one that was found.
        study.form.search = ""
        study.search.put(study.outline.search)


def _clear_search(bench: "Workbench") -> None:
    if not bench.study.form.trail:
        bench.study.search.put("")
        bench.study.outline.search, bench.study.outline.only = "", None
    _end_search(bench)


def _move_in_found(step: int, bench: "Workbench") -> None:
    (bench.study.form if bench.study.form.trail else bench.study.outline).action_move(step)


def _next_filter(bench: "Workbench") -> None:
    tree = bench.study.outline
    tree.only = _FILTERS[(_FILTERS.index(tree.only) + 1) % len(_FILTERS)]
    _go_to_found(bench)
    if tree.only is Standing.ATTENTION and not bench.study.progress.is_checked:
        bench.say("The findings are still being worked out, so more may appear.")


def _fold(bench: "Workbench") -> None:
    bench.study.outline.folded ^= {bench.study.place}


def _export(bench: "Workbench") -> Dialogue[None]:
    path = bench.interview.study.path
    help = "End the name with .xlsx for a workbook, .html for a report, or .csv for a list of tasks."
    usual = path.with_suffix(".xlsx").name
    name = yield Prompt(
        "What is the file to be called? It goes beside the study.", help, current=usual, removable=False
    )
    out = path.parent / Path(name or usual).expanduser()
    if out.exists() and not (yield from confirm(f"{out.name} exists already. Replace it?")):
        return

    def write() -> None:
        bench.interview.finish_warm_up()
        from rcmexpert.report.export import export_study, report_writer

        study, simulated = bench.interview.study, bench.simulation
        if simulated and simulated.is_finished and simulated.is_of(study) and out.suffix.lower() != ".csv":
            report_writer(study, out)(simulated.analysis, [simulated.view])
        else:
            export_study(study, out, lambda _: None)
        bench.say(f"Wrote {out}", "result")

    bench.say(f"Writing {out}...")
    bench.call_after_refresh(bench.attempt, write)


def _start_export(bench: "Workbench") -> None:
    bench.show_study()
    bench.study.run("Export", _export(bench))


def _start_import(bench: "Workbench") -> None:
    bench.interview.finish_warm_up()
    from rcmexpert.ui.workbench.import_pages import choose_file

    bench.show_study()
    bench.study.form.close()
    bench.study.run("Import", choose_file(bench))


def _looking(keys: tuple[str, ...], label: Any, help: str, run: Any, **more: Any) -> Action:
    return Action(keys, label, help, run, edits=False, **more)


ACTIONS = [
    _looking(
        ("enter",),
        lambda bench: bench.shown.opening,
        "In a tab: open the row's mode or part. A double click does too",
        lambda bench: open_row(bench, bench.page.chosen),
        where=("page",),
        when=lambda bench: bench.tab != "Keys" and bench.page.chosen is not None,
    ),
    _looking(
        ("t",),
        "Take it",
        "In an import: make the changes that are shown",
        lambda bench: bench.shown.take(),
        where=("page",),
        when=lambda bench: bench.shown and bench.shown.take,
    ),
    _looking(("escape",), "Back", "", _close_page, where=("page",)),
    Action(("ctrl+z",), "Undo", "Undo", partial(_take_back, redo=False), where=ANYWHERE, is_pinned=True),
    Action(("ctrl+y",), "Redo", "Redo", partial(_take_back, redo=True), where=ANYWHERE, is_minor=True),
    _looking(
        ("/", "ctrl+f"),
        "Find",
        "Search the outline, or the keys of a form",
        _start_search,
        where=("outline", "form"),
    ),
    _looking(("enter", "tab"), "Go there", "", _end_search, where=("search",)),
    _looking(("escape",), "Show all", "", _clear_search, where=("search",)),
    _looking(("up",), "", "", partial(_move_in_found, -1), where=("search",)),
    _looking(("down",), "", "", partial(_move_in_found, 1), where=("search",)),
    _looking(("escape",), "Show all", "", _clear_search, when=lambda bench: bench.study.outline.is_narrowed),
    _looking(
        ("f",), "Filter", "Show only the undecided, those in need of attention, or the decided", _next_filter
    ),
    _looking(
        ("space",),
        "Fold",
        "Fold or unfold an item, a function or a failure",
        _fold,
        when=lambda bench: not bench.study.cursor and bench.study.place is not Section.STUDY,
    ),
    _looking(
        ("w",),
        "Working",
        "Show the rules and the formulas behind the result",
        _show_working,
        when=lambda bench: bench.study.cursor,
    ),
    _looking(
        ("ctrl+e",), "Export", "Export a workbook, a report or a list of tasks", _start_export, where=BROWSING
    ),
    _looking(
        ("ctrl+o",),
        "Import",
        "Import a spreadsheet, after seeing what it would change",
        _start_import,
        where=(*BROWSING, "dialogue"),
        when=lambda bench: bench.setting != "dialogue" or not bench.interview.model.items,
    ),
    _looking(("1",), "", f"The tab '{STUDY_TAB}'", lambda bench: bench.show_study(), where=BROWSING),
    *(
        _looking((str(number),), "", f"The tab '{tab.name}'", partial(open_tab, tab), where=BROWSING)
        for number, tab in enumerate(TABS, 2)
    ),
    _looking(
        ("?", "f1"),
        "Keys",
        "This page",
        lambda bench: bench.show_page("Keys", _keys_view),
        where=BROWSING,
        is_pinned=True,
    ),
    _looking(
        ("ctrl+q",),
        "Quit",
        "Quit. Every change is saved already",
        lambda bench: bench.exit(),
        where=ANYWHERE,
        is_pinned=True,
    ),
    _looking(
        ("ctrl+c",),
        "",
        "",
        lambda bench: bench.say("Ctrl-Q quits. Every change is saved already."),
        where=BROWSING,
    ),
]
