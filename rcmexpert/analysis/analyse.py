"""Analyses a whole study. The results are worked out on every run, and are never saved."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby

from rcmexpert.analysis import audit
from rcmexpert.analysis.decide import decider_for
from rcmexpert.analysis.life.estimates import Lives
from rcmexpert.analysis.life.histories import HistoryError
from rcmexpert.analysis.missing import keys_concerned, missing_keys
from rcmexpert.analysis.modes import ModeAnalyser, ModeResult
from rcmexpert.analysis.present.required import required_beyond_the_plan
from rcmexpert.analysis.spares.criticality import Scoring, scoring_of
from rcmexpert.analysis.spares.parts import PartResult
from rcmexpert.analysis.spares.stocks import HorizonNeeds, with_defaults
from rcmexpert.analysis.spares.usage import usage_by_part
from rcmexpert.analysis.study import Study
from rcmexpert.analysis.tasks.unused import unused_inputs
from rcmexpert.core.errors import InputError, Problem
from rcmexpert.core.findings import Finding, by_level
from rcmexpert.files.yaml_file import garbage_collector_paused
from rcmexpert.study.lives import TimeSpec
from rcmexpert.study.modes import FailureMode, find_mode


@dataclass(frozen=True)
class Analysis:
    """Decisions, intervals, spares and findings, in the order of the study file."""

    study: Study
    modes: tuple[ModeResult, ...] = field(repr=False)
    parts: tuple[PartResult, ...] = field(repr=False)
    scoring: Scoring = field(repr=False)
    lives: Lives = field(repr=False)

    @cached_property
    def part_by_id(self) -> dict[str, PartResult]:
        return {part.id: part for part in self.parts}

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """Every finding, the most serious first."""
        of_modes = (finding for mode in self.modes for finding in mode.findings)
        others = (
            *self._item_findings(),
            *self._unused_item_inputs(),
            *self.required_findings,
            *self._standby_findings(),
            *self.spares_findings,
            *self._file_findings(),
        )
        return tuple(by_level([*of_modes, *others]))

    @cached_property
    def _mode_by_ref(self) -> dict[str, ModeResult]:
        return {mode.ref: mode for mode in self.modes}

    def keys_to_write(self, finding: Finding) -> str:
        """The keys of the study file to add or correct for this finding. Empty if it concerns none."""
        if finding.id not in ("missing-input", "interval-unchecked"):
            return keys_concerned(finding.id)
        if mode := self._mode_by_ref.get(finding.ref):
            keys = missing_keys(name for job in mode.jobs for name in job.missing)
            return f"{keys} or per_task" if any(job.task.combines for job in mode.jobs) else keys
        return missing_keys(self.part_by_id[finding.ref].working.missing)

    def find(self, ref: str) -> ModeResult | PartResult:
        """The mode with this reference, or the part with this id."""
        by_ref, parts = self._mode_by_ref, {name.casefold(): part for name, part in self.part_by_id.items()}
        exact = by_ref.get(ref) or self.part_by_id.get(ref) or parts.get(ref.casefold())
        return exact or by_ref[find_mode(self.study.modes, ref, tuple(self.part_by_id)).ref]

    @cached_property
    def required_findings(self) -> list[Finding]:
        return list(required_beyond_the_plan(self.study, self._mode_by_ref))

    @property
    def spares_findings(self) -> list[Finding]:
        return [*self.scoring.findings, *(finding for part in self.parts for finding in part.findings)]

    def _file_findings(self) -> Iterator[Finding]:
        if encoding := self.study.file.doubtful_encoding:
            text = f"The study file is not UTF-8, and was guessed to be {encoding}."
            yield Finding.of("encoding-guessed", f"{text} Open it in your editor and save it as UTF-8.")

    def _unused_item_inputs(self) -> Iterator[Finding]:
        """An item's inputs are for any of its modes, so they are judged once all of those are decided."""
        for item_id, of_item in groupby(self.modes, lambda mode: mode.mode.item_id):
            modes = list(of_item)
            if all(mode.jobs for mode in modes):
                jobs = [job for mode in modes for job in mode.jobs]
                findings = unused_inputs(modes[0].mode.item, jobs, "No decision on this item uses")
                yield from (finding._replace(ref=item_id) for finding in findings)

    def _standby_findings(self) -> Iterator[Finding]:
        model = self.study.model
        waiting = set(model.system.standby_ids) if model.system else set()
        evident = (
            mode.mode for mode in self.modes if mode.mode.item_id in waiting and not mode.decision.says_hidden
        )
        for item_id in dict.fromkeys(mode.item_id for mode in evident if not mode.item.hours_per_year):
            text = "It is on standby, but the plan and the spares count its failures as if it always ran,"
            yield Finding.of(
                "standby-counted-running",
                f"{text} so they are too high. Enter its own running hours.",
                item_id,
            )

    def _item_findings(self) -> Iterator[Finding]:
        """Findings on the life data of items that have no modes. Otherwise the modes report them."""
        model = self.study.model
        for item_id, item in model.items.items():
            if not item.modes and (estimate := self.lives.of(item.life)):
                yield from (
                    finding._replace(ref=item_id)
                    for finding in audit.data_findings(estimate, self.study.audit_rules)
                )


def analyse(study: Study) -> Analysis:
    """Work out a study's decisions, intervals, spares and findings."""
    return analyse_with(study, Lives(study.path))


def analyse_with(study: Study, lives: Lives) -> Analysis:
    """Like `analyse`, but reusing the life models that `lives` has already fitted."""
    with garbage_collector_paused():
        modes = _analyse_modes(study, lives, study.modes, (spec for _, spec in time_specs(study)))
        scoring = scoring_of(study.model)
        parts = tuple(_parts(study, modes, lives, scoring, study.model.parts))
        return Analysis(study, modes, parts, scoring, lives)


def analyse_parts(study: Study, lives: Lives, names: Collection[str]) -> list[PartResult]:
    """Analyse only the named parts, and the modes that use them."""
    using = [mode for mode in study.modes if any(name in names for name in mode.spec.all_parts)]
    specs = (spec for mode in using for spec in (mode.spec.life, mode.spec.repair))
    modes = _analyse_modes(study, lives, using, specs)
    with locate_history_errors(study):
        return list(_parts(study, modes, lives, scoring_of(study.model), names))


def parts_without_tasks(analysis: Analysis) -> list[PartResult]:
    """The advice for each part if no scheduled task were done."""
    study, modes = analysis.study, [replace(mode, jobs=()) for mode in analysis.modes]
    return list(_parts(study, modes, analysis.lives, analysis.scoring, study.model.parts))


def _analyse_modes(
    study: Study, lives: Lives, modes: Sequence[FailureMode], to_fit: Iterable[TimeSpec | None]
) -> tuple[ModeResult, ...]:
    with locate_history_errors(study):
        lives.prepare(to_fit)
    analyser = ModeAnalyser(decider_for(study.rules), lives, study.audit_rules)
    return tuple(analyser.assess_many(study.model, modes))


def _parts(
    study: Study, modes: Sequence[ModeResult], lives: Lives, scoring: Scoring, names: Collection[str]
) -> Iterator[PartResult]:
    model = study.model
    usage = usage_by_part(model, modes, lives)
    needs = HorizonNeeds({name: usage[name] for name in names}, model.settings)
    for name in names:
        part = with_defaults(model.parts[name], model.settings)
        yield PartResult(
            name, part, model.settings, usage[name], needs, scoring, decider_for(study.spares_rules)
        )


@contextmanager
def locate_history_errors(study: Study) -> Iterator[None]:
    """Raise a history file's problems as InputError. One with no line of its own gets the study's line."""
    try:
        yield
    except HistoryError as error:
        places = {id(spec): keys for keys, spec in time_specs(study)}
        problems = (
            problem
            if problem.line
            else study.file.problem(places[id(spec)], str(Problem(problem.message, problem.file)))
            for spec, problem in error.problems
        )
        raise InputError(*problems) from None


def time_specs(study: Study) -> Iterator[tuple[tuple[str, ...], TimeSpec]]:
    """Every `life` and `repair` block, with the keys that lead to it in the study file."""
    for item_id, item in study.model.items.items():
        for within, block in (((), item), *((("modes", name), mode) for name, mode in item.modes.items())):
            if block.life:
                yield ("items", item_id, *within, "life"), block.life
            if block.repair:
                yield ("items", item_id, *within, "repair"), block.repair
