"""An open study, with the results of its modes and parts kept up to date while it is being edited."""

import threading
from collections.abc import Mapping, Sequence, Set
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Self

from pydantic import ValidationError

from rcmexpert.analysis.decide import Decider, Decision, decider_for
from rcmexpert.analysis.study import Study, load_study
from rcmexpert.analysis.study_keys import mode_keys
from rcmexpert.core.errors import refuse
from rcmexpert.files.file_model import describe
from rcmexpert.interview.open_study import NotSaved, OpenStudy
from rcmexpert.interview.prompts import Keys, NoValue, Prompt, Skip
from rcmexpert.study.answers import Answer
from rcmexpert.study.document import Document
from rcmexpert.study.editing.data_edits import to_plain_data
from rcmexpert.study.editing.relocations import Relocations
from rcmexpert.study.editing.yaml_style import flow_text
from rcmexpert.study.lives import TimeSpec
from rcmexpert.study.load import duration_context
from rcmexpert.study.model import Item
from rcmexpert.study.modes import FailureMode, modes_of
from rcmexpert.study.new_study import blank_study

if TYPE_CHECKING:
    from rcmexpert.analysis.analyse import Analysis
    from rcmexpert.analysis.modes import ModeAnalyser, ModeResult
    from rcmexpert.analysis.spares.parts import PartResult

_THINKING_SECONDS = 0.25


class Interview(OpenStudy):
    """With `quick`, a question is asked whole, not criterion by criterion. `by` signs each answer.

    `like` holds other studies, whose answers are offered for similar modes.
    """

    def __init__(
        self, document: Document, quick: bool = False, by: str | None = None, like: Sequence[Study] = ()
    ) -> None:
        super().__init__(document)
        self.quick, self.by, self.like = quick, by, like
        self.in_doubt: dict[Keys, set[str]] = {}  # answers that were given before an earlier one changed
        self._analyser: ModeAnalyser | None = None
        self._last_result: tuple[Study, ModeResult] | None = None
        self._item_versions = dict.fromkeys(map(id, self.model.items.values()), 0)
        self._parts_by_item: dict[str, tuple[Item, set[str]]] = {}
        self._warm_up = threading.Timer(_THINKING_SECONDS, self._load_ahead)

    @classmethod
    def open(
        cls,
        path: Path,
        quick: bool = False,
        by: str | None = None,
        must_exist: bool = False,
        like: Sequence[Path] = (),
    ) -> Self:
        """A missing file starts a new study, which reaches the disk with the first answer."""
        if not (path.suffix or path.exists()) and (meant := path.with_name(f"{path.name}.yaml")).exists():
            raise refuse(f"there is no such file; did you mean '{meant}'?", path)
        document = Document.open(path) if must_exist or path.exists() else Document.new(path, blank_study())
        document.ensure_writable()
        if document.data is None:  # An empty file, such as an editor makes.
            document.set(("format",), 1)
        return cls(document, quick, by, [load_study(other) for other in like])

    @property
    def decider(self) -> Decider:
        return decider_for(self.study.rules)

    def _adopt(self, study: Study, moves: Relocations) -> None:
        known = set(map(id, self.model.items.values()))
        if study.rules is not self.study.rules or study.own_audit_rules is not self.study.own_audit_rules:
            self._analyser = None
        version = self.version
        super()._adopt(study, moves)
        self.in_doubt = {
            now: ids for keys, ids in self.in_doubt.items() if (now := self.follow(keys, version))
        }
        # A mode holds its item, so the item's identity tells `current` which version the mode is from.
        self._item_versions |= dict.fromkeys(set(map(id, self.model.items.values())) - known, self.version)

    def _check(self, study: Study) -> None:
        """Read each history file that the edit names."""
        for item_id, item in study.model.items.items():
            old = self.model.items.get(item_id)
            if item is not old and (histories := [s for s in _histories(item) if s not in _histories(old)]):
                lives = self._loaded_analyser().lives
                from rcmexpert.analysis.analyse import locate_history_errors

                with locate_history_errors(study):
                    lives.prepare(histories)

    def warm_up(self, *modules: str) -> None:
        """Import numpy, scipy and these modules, which takes a second, while the analyst reads a prompt."""
        if self._warm_up.ident is None:
            self._warm_up.args = modules
            self._warm_up.start()

    @property
    def is_warm(self) -> bool:
        """Whether a result can be had without waiting for that import."""
        return self._warm_up.finished.is_set() and not self._warm_up.is_alive()

    def _load_ahead(self, *modules: str) -> None:
        """Load what the first save, decision and typed duration would otherwise wait for."""
        import_module("filelock")
        for module in ("rcmexpert.analysis.analyse", "rcmexpert.analysis.spares.phrases", *modules):
            import_module(module)
        import_module("rcmexpert.tables.cells.periods").spell_period("every week")
        decider_for(self.study.spares_rules).decide({}, {})

    def finish_warm_up(self) -> None:
        """Wait for that import, because two threads must not import the same modules at once."""
        self._warm_up.cancel()
        if self._warm_up.is_alive():
            self._warm_up.join()

    def prompt_at(self, keys: Keys, prompt: Prompt) -> Prompt:
        """The prompt for one place in the study. It refuses a value that its key cannot hold."""

        def checked(text: str) -> object:
            value = prompt.convert(text)
            try:
                if prompt.block:
                    context = duration_context(self.document.data, keys)
                    prompt.block.model_validate({keys[-1]: value}, context=context)
            except ValidationError as error:
                # What the block's other keys must be is checked when the value is saved among them.
                if own := [each for each in error.errors() if each["loc"][:1] == keys[-1:]]:
                    raise ValueError(describe(own[0]).removeprefix(f"{keys[-1]}: ")) from None
            return value

        item = self.model.items.get(keys[1]) if keys[1:] and keys[0] == "items" else None
        current, settings = self.written(keys), self.model.settings_for(item)
        return replace(
            prompt, keys=keys, version=self.version, current=current, convert=checked, site=settings
        )

    def fill(self, prompt: Prompt, value: object) -> None:
        """Save what `prompt.read` gave, at the prompt's place, even if that has since been renumbered."""
        if value in (None, NoValue.NOT_ASKED):
            return
        if (keys := self.follow(prompt.keys, prompt.version)) is None:
            lost = "(removed)" if value is NoValue.CLEAR else flow_text(to_plain_data(value))
            raise NotSaved(*refuse(f"{' > '.join(prompt.keys[:4])} was deleted; not saved: {lost}").problems)
        self.write([(keys, None if value is NoValue.CLEAR else value)])

    def current(self, mode: FailureMode) -> FailureMode:
        """The mode as it now stands, under its present id. Raises Skip if it has been deleted."""
        if self.model.items.get(mode.item_id) is mode.item:
            return mode
        keys = self.follow(mode.keys, self._item_versions.get(id(mode.item), self.version))
        item = self.model.items.get(keys[1]) if keys else None
        if keys is None or item is None or keys[3] not in item.modes:
            raise Skip
        return modes_of(keys[1], item, [keys[3]])[0]

    def decision(self, mode: FailureMode, recorded: Mapping[str, Answer] | None = None) -> Decision:
        """Where the rules stand on the mode's answers, or on some of them."""
        recorded = mode.spec.answers if recorded is None else recorded
        if not self.decider.steers_by_evidence:
            settings = self.model.settings_for(mode.item)
            keys = mode_keys(self.decider.rules, mode.spec, mode.item, settings)
            return self.decider.decide(recorded, keys | settings.facts | mode.spec.facts)
        mode = replace(mode, spec=mode.spec.model_copy(update={"answers": recorded}))
        analyser = self._analyser_for(mode)
        return analyser.decide(mode, analyser.behaviour(self.model, mode))

    def result(self, mode: FailureMode) -> "ModeResult":
        """The last result is kept, because a dialogue and a screen ask for it many times between edits."""
        mode, last = self.current(mode), self._last_result
        if not (last and last[0] is self.study and last[1].mode.keys == mode.keys):
            last = self._last_result = self.study, self._analyser_for(mode).assess(self.model, mode)
        return last[1]

    def analysis(self) -> "Analysis":
        lives = self._loaded_analyser().lives
        from rcmexpert.analysis.analyse import analyse_with

        return analyse_with(self.study, lives)

    def modes_sharing_parts(self, mode: FailureMode) -> int:
        """How many modes `parts_of` has to work out."""
        names = mode.spec.part.keys()
        items = self.model.items.values() if names else ()
        return sum(
            not names.isdisjoint(each.part or item.part) for item in items for each in item.modes.values()
        )

    def parts_of(self, mode: FailureMode) -> "list[PartResult]":
        return self._parts(mode.spec.part.keys()) if mode.spec.part else []

    def part(self, id: str) -> "PartResult":
        return self._parts({id})[0]

    def _parts(self, names: Set[str]) -> "list[PartResult]":
        """Worked out from just the items that use these parts."""
        items = {
            id: item for id, item in self.model.items.items() if not names.isdisjoint(self._parts_in(id))
        }
        lives = self._loaded_analyser().lives
        from rcmexpert.analysis.analyse import analyse_parts

        return analyse_parts(
            replace(self.study, model=self.model.model_copy(update={"items": items})), lives, names
        )

    def _parts_in(self, item_id: str) -> Set[str]:
        item = self.model.items[item_id]
        if item_id not in self._parts_by_item or self._parts_by_item[item_id][0] is not item:
            names = {name for block in (item, *item.modes.values()) for name in block.all_parts}
            self._parts_by_item[item_id] = item, names
        return self._parts_by_item[item_id][1]

    def _analyser_for(self, mode: FailureMode) -> "ModeAnalyser":
        analyser = self._loaded_analyser()
        from rcmexpert.analysis.analyse import locate_history_errors

        with locate_history_errors(self.study):
            analyser.lives.prepare([mode.spec.life, mode.spec.repair])
        return analyser

    def _loaded_analyser(self) -> "ModeAnalyser":
        if self._analyser is None:
            self.finish_warm_up()
            from rcmexpert.analysis.life.estimates import Lives
            from rcmexpert.analysis.modes import ModeAnalyser

            self._analyser = ModeAnalyser(self.decider, Lives(self.study.path), self.study.audit_rules)
        return self._analyser


def _histories(item: Item | None) -> list[TimeSpec]:
    blocks = (item, *item.modes.values()) if item else ()
    return [spec for block in blocks for spec in (block.life, block.repair) if spec and spec.history]
