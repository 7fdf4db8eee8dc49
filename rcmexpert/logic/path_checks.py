"""The checks of the paths through a rule set: faults, unsafe decisions and doubtful ones."""

from collections.abc import Iterator
from functools import partial
from itertools import chain

from rcmexpert.core.wording import joined
from rcmexpert.files.bundled import RULES
from rcmexpert.logic.caution import incautious_answer
from rcmexpert.logic.flaw import Flaw, best_place
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.logic.walk import PathPoint, PathWalk

Found = Iterator[tuple[object, Flaw]]
"""Flaws, each with its cause, so that one cause is reported once."""


def path_flaws(walk: PathWalk, ends: list[PathPoint]) -> list[Flaw]:
    """Report each flaw once, on the shortest path that shows it. `ends` must be sorted shortest first."""
    rule_set = walk.rule_set
    flaws: dict[tuple[str, object], Flaw] = {}
    checks = (_path_faults, _path_hazards, _missing_basis, _overlaps)
    found = (each for end in ends for check in checks for each in check(walk, end))
    for cause, flaw in () if rule_set.only_warns else chain(found, _skipped_questions(rule_set, ends)):
        flaws.setdefault((flaw.id, cause), flaw)
    return list(flaws.values())


def _path_faults(walk: PathWalk, end: PathPoint) -> Found:
    rule_set = walk.rule_set
    if not (fault := end.step.fault):
        return
    decision = next((rule for rule in end.route if rule.decide), None)
    places = [rule.place for rule in end.route[-1:]] or [rule_set.rules[0].place]
    if fault.id == "dead-end" and end.answers:  # Point at the rules that test the last answer.
        places += [rule.place for rule in rule_set.rules if list(end.answers)[-1] in rule.when]
    elif fault.id == "fact-conflict":
        places += [rule.place for rule in end.route if rule.set.keys() & end.route[-1].set.keys()]
    elif fault.id == "never-violated":
        places = [
            place
            for rule in end.route[::-1]
            for never in rule_set.never
            if rule.task and never.when.may_hold(end.known | {"task": rule.task})
            for place in (rule.place, never.place)
        ] or [rule.place for rule in end.route if rule.decide]
    problem = best_place(rule_set, places).problem(fault.text)
    last_answer = list(end.answers.items())[-1:] if fault.id == "dead-end" else []
    yield (decision or problem, *last_answer), Flaw(fault.id, problem, end.answers, end.facts)


def _path_hazards(walk: PathWalk, end: PathPoint) -> Found:
    """What is unsafe about the decision, and about each answer that "not sure" would give."""
    rule_set = walk.rule_set
    for finding, rule, remedy in end.step.hazards:
        places = [rule.place, rule_set.tasks[str(rule.task)].place, *(each.place for each in end.route[::-1])]
        problem = best_place(rule_set, places).problem(f"{finding.text} {remedy}")
        yield rule, Flaw(finding.id, problem, end.answers, end.facts)
    for index, (id, answer) in enumerate(end.answers.items()):
        question = rule_set.questions[id]
        unsure, mask = question.unsure, partial(walk.engine.condition_mask, id)
        if unsure is None or (
            mask(answer) != mask(unsure) if question.kind == "number" else answer != unsure
        ):
            continue
        path = dict(list(end.answers.items())[:index]) | {id: unsure}
        if found := incautious_answer(walk.engine, id, path, end.facts):
            problem = question.place.at("unsure").problem(f"{found.text} Give that answer as its 'unsure'.")
            yield id, Flaw(found.id, problem, path, end.facts)


def _skipped_questions(rule_set: RuleSet, ends: list[PathPoint]) -> Found:
    """Find a short cut to doing nothing, which passes by one of a bundled set's questions about harm."""
    about_harm = [id for id, each in rule_set.questions.items() if each.can_say("harm")]
    bundled = [id for id in about_harm if rule_set.questions[id].place.file.path.parent == RULES]
    idle = [end for end in ends if end.step.task and not rule_set.tasks[end.step.task].is_work]
    usual = {("hidden" in end.step.says, id) for end in idle for id in bundled if id in end.answers}
    for end in (end for end in idle if not end.step.hazards):
        for id in bundled:
            if id not in end.answers and ("hidden" in end.step.says, id) in usual:
                message = f"Nothing is done here, and {id}, which asks about harm, is skipped. Ask it first."
                place = best_place(rule_set, [rule.place for rule in end.route[::-1]])
                yield id, Flaw("left-to-fail", place.problem(message), end.answers, end.facts)


def _missing_basis(walk: PathWalk, end: PathPoint) -> Found:
    rule_set = walk.rule_set
    for rule in end.route if end.step.task and "basis" not in end.step.facts else ():
        if rule.task and rule_set.tasks[rule.task].interval == "age" and end.step.says & {"harm", "hidden"}:
            risk, basis = (
                ("is hidden", "availability") if "hidden" in end.step.says else ("can do harm", "risk")
            )
            message = (
                f"The task {rule.task} is decided where the failure {risk}, but no rule sets the basis of "
                f"its age limit. Set 'basis: {basis}'."
            )
            place = best_place(rule_set, [each.place for each in end.route[::-1] if each.task or each.set])
            yield rule, Flaw("missing-basis", place.problem(message), end.answers, end.facts)


def _overlaps(walk: PathWalk, end: PathPoint) -> Found:
    """Find a rule that would decide otherwise on other facts of the study, and loses only by its place.

    A rule that tests all the facts of another, and more, is an exception to it, and is not reported.
    """
    rule_set = walk.rule_set
    winner = next((rule for rule in end.route if rule.decide), None)
    if not winner or not (own := rule_set.study_facts.intersection(winner.when)):
        return
    for rival in rule_set.rules[rule_set.rules.index(winner) + 1 :]:
        theirs = rule_set.study_facts.intersection(rival.when)
        if rival.decide in (None, winner.decide) or own <= theirs or theirs <= own:
            continue
        facts = walk.facts_meeting(rival.when, end)
        if facts is not None and winner in walk.engine.step(end.answers, facts).fired:
            message = (
                f"The rules '{winner.id}' and '{rival.id}' can both apply. One decides {winner.decide} and "
                f"the other {rival.decide}, and '{winner.id}' wins only because it comes first. Say which "
                f"should win, by testing {joined(sorted(theirs - own))} in '{winner.id}' too."
            )
            problem = best_place(rule_set, [rival.place, winner.place]).problem(message)
            yield (winner, rival), Flaw("overlapping-rules", problem, end.answers, facts)
