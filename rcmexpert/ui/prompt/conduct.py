"""The order of an interview: open decisions, gaps in the description, missing details, parts, and more."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from rich.console import Console

from rcmexpert.core.errors import refuse
from rcmexpert.core.wording import counted
from rcmexpert.plant.ranking.risk import by_risk
from rcmexpert.study.blank import blank_study
from rcmexpert.study.document import Document
from rcmexpert.study.modes import FailureMode, find_mode
from rcmexpert.ui.prompt import deciding, describing
from rcmexpert.ui.prompt.desk import Desk
from rcmexpert.ui.prompt.details import lacks_details
from rcmexpert.ui.prompt.forms import Form
from rcmexpert.ui.prompt.prompts import Prompter, Quit, Skip
from rcmexpert.ui.prompt.questions import COMMANDS, Walk
from rcmexpert.ui.prompt.spares import ask_about_parts


@dataclass(frozen=True, slots=True)
class Options:
    mode: str | None = None
    quick: bool = False
    by_risk: bool = False
    by: str | None = None


def conduct(path: Path, options: Options, console: Console) -> None:
    if not (path.suffix or path.exists()) and (meant := path.with_name(f"{path.name}.yaml")).exists():
        raise refuse(f"there is no such file; did you mean '{meant}'?", path)
    document = Document.open(path) if path.exists() or options.mode else Document.new(path, blank_study())
    document.ensure_writable()
    if document.data is None:  # An empty file, such as an editor makes.
        document.set(("format",), 1)
    desk = Desk(document)
    prompter = Prompter(console, desk.warm_up)
    try:
        _Interview(desk, prompter, options).run()
    except (Quit, Skip):
        pass
    except KeyboardInterrupt:
        console.print()
    finally:
        desk.finish_warm_up()
    prompter.say()
    if path.exists():
        prompter.say(f"Everything is saved in {path}. To see it: rcmexpert worksheet {path}", "bold")
    else:
        prompter.say("Nothing was entered, so no file was made.")


class _Interview:
    def __init__(self, desk: Desk, prompter: Prompter, options: Options) -> None:
        self.desk, self.prompter, self.options = desk, prompter, options
        self._visited: set[str] = set()

    def run(self) -> None:
        chosen = find_mode(self.desk.study.modes, self.options.mode) if self.options.mode else None
        self.prompter.say(f"Each answer is saved at once in {self.desk.study.path}.", "bold")
        self.prompter.say(f"Commands: {COMMANDS}", "dim")
        if chosen:
            self._visit(chosen, "", reopen=self.desk.decision(chosen).step.question is None)
            return
        if self.desk.model.items:
            self._open_modes()
            describing.fill_gaps(self._form())
        else:
            self.prompter.say()
            describing.add_item(self._form())
        while self.desk.model.items:
            self._open_modes()
            self._missing_details()
            ask_about_parts(self._form(), self.options.quick, self.options.by, self._visited)
            if not describing.add_more(self._form()):
                return

    def _form(self) -> Form:
        return Form(self.desk, self.prompter)

    def _open_modes(self) -> None:
        modes = by_risk(self.desk.study.modes) if self.options.by_risk else self.desk.study.modes
        undecided = [mode for mode in modes if self.desk.decision(mode).step.task is None]
        decided = len(modes) - len(undecided)
        for mode in undecided:
            with suppress(Skip):
                # Another interview may have got there first.
                if mode.ref not in self._visited and not self._is_decided(mode):
                    with suppress(Skip):
                        self._visit(mode, f"({decided:,} of {len(modes):,} decided)")
                decided += self._is_decided(mode)

    def _is_decided(self, mode: FailureMode) -> bool:
        return self.desk.decision(self.desk.current(mode)).step.task is not None

    def _missing_details(self) -> None:
        if self._visited.issuperset(mode.ref for mode in self.desk.study.modes):
            return
        results = self.desk.analysis().modes
        lacking = [each.mode for each in results if each.ref not in self._visited and lacks_details(each)]
        self._visited.update(each.ref for each in results if each.task)
        if not lacking:
            return
        if self.prompter.confirm(
            f"\nNumbers or wording are missing on {counted(len(lacking), 'mode')}. Give them now?"
        ):
            for number, mode in enumerate(lacking, 1):
                with suppress(Skip):
                    self._visit(mode, f"({number:,} of {len(lacking):,})")

    def _visit(self, mode: FailureMode, progress: str, reopen: bool = False) -> None:
        self._visited.add(mode.ref)
        deciding.introduce(self.prompter, self.desk.current(mode), progress)
        subject = deciding.subject_of(self.desk, mode)
        reopened = set(mode.spec.answers) if reopen else set()
        walk = Walk(self.desk, self.prompter, subject, self.options.quick, self.options.by, reopened)
        deciding.decide(walk, mode, review=reopen)
