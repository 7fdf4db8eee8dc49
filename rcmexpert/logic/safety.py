"""What no rule set may decide, whatever it calls its tasks and consequences.

These checks go by what the answers say. They run on every path in `rules check`, and on every mode of a
study. They report a decision and never change it.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from rcmexpert.core.findings import Finding
from rcmexpert.files.file_model import Value
from rcmexpert.logic.evidence import CONSEQUENCES, ECONOMIC
from rcmexpert.logic.ruleset import Rule, RuleSet, Statement, Task


class Hazard(NamedTuple):
    """An unsafe decision. The finding is for a mode's reader, and the remedy for the rule file's author."""

    finding: Finding
    rule: Rule
    remedy: str


class DecidedPath:
    """A path that ends in a decision: its answers, the facts that rules set, and the rules that fired."""

    def __init__(
        self, rule_set: RuleSet, answers: Mapping[str, Value], facts: Mapping[str, Value], fired: list[Rule]
    ) -> None:
        self._rules, self._answers = rule_set, answers
        self._says = rule_set.statements(answers, facts)
        self._consequence = rule_set.consequence(str(facts.get("consequence", "")))
        self._basis = rule_set.basis(facts)
        self._tasks = {rule: rule_set.tasks[rule.task] for rule in fired if rule.task}

    def hazards(self) -> Iterator[Hazard]:
        for rule, task in self._tasks.items():
            for id, problem, remedy in self._faults(rule, task):
                action = "decides" if rule.decide else "adds"
                text = f"The rule '{rule.id}' {action} '{task.label}'{problem}."
                yield Hazard(Finding.of(id, text), rule, remedy)

    def _faults(self, rule: Rule, task: Task) -> Iterator[tuple[str, str, str]]:
        """Yield the id, the problem and the remedy of each thing that is wrong with this task here."""
        if rule.decide and not task.is_work:
            yield from self._nothing_done()
        by_cost = task.formula.root.goes_by_cost if task.formula else self._is_age_by_cost(task)
        remedy = "Cap the formula with min(...)." if task.formula else "Set 'basis: risk' on this path."
        if by_cost and "harm" in self._says:
            yield "harm-by-cost", " with an interval set by cost alone, but the failure can do harm", remedy
        elif by_cost and "hidden" in self._says and not self._was_asked("harm"):
            problem = " with an interval set by cost alone, for a hidden failure that may do harm"
            yield "hidden-by-cost", problem, "Ask about harm first, or set 'basis: availability'."
        if task.interval == "failure_finding" and self._is_evident:
            problem = " for an evident failure. A test can only find a hidden one, so it prevents nothing"
            remedy = "Decide another task. If an answer here means hidden, give its question 'says'."
            yield "test-of-evident-failure", problem, remedy

    def _nothing_done(self) -> Iterator[tuple[str, str, str]]:
        make_it_work = (
            "Decide another task, or give this one an 'interval', 'redesign: yes' or 'combines: yes'."
        )
        if "harm" in self._says:
            yield "harm-left-to-fail", ", which does nothing, but the failure can do harm", make_it_work
        elif "hidden" in self._says:
            yield from self._hidden_and_nothing_done()
        elif self._can_say("harm") and not self._was_asked("harm"):
            id = "left-to-fail" if self._consequence.like in ECONOMIC else "harm-left-to-fail"
            problem = ", which does nothing, before anyone is asked whether the failure can do harm"
            yield id, problem, "Add the answers that rule out harm to the rule's 'when'."
        elif self._can_say("hidden") and not self._was_asked("hidden"):
            problem = ", which does nothing, before anyone is asked whether the failure is hidden"
            yield "left-to-fail", problem, "Add the answer that says it is evident to the rule's 'when'."

    def _hidden_and_nothing_done(self) -> Iterator[tuple[str, str, str]]:
        if any(task.interval not in (None, "given") for task in self._tasks.values()):
            return  # An added task finds or prevents the failure.
        ruled_out = {"a test": "no_test" in self._says, "harm": self._was_asked("harm")}
        if still_open := [what for what, done in ruled_out.items() if not done]:
            problem = ", which does nothing, for a hidden failure. No answer has ruled out "
            declares = any(question.says for question in self._rules.questions.values())
            remedy = "Ask about both first. Mark the questions with 'says: {no: no_test}' and '{yes: harm}'."
            yield (
                "hidden-left-to-fail" if declares else "left-to-fail",
                problem + " or ".join(still_open),
                remedy,
            )

    def _is_age_by_cost(self, task: Task) -> bool:
        """A combination counts too, if the study can put an age limit into it."""
        may_hold_one = task.combines and self._rules.first_task("age") is not None
        return self._basis == "cost" and (task.interval == "age" or may_hold_one)

    @property
    def _is_evident(self) -> bool:
        """Where the answers speak, they count for more than the consequence."""
        if self._was_asked("hidden"):
            return "hidden" not in self._rules.statements(self._answers, {})
        knows_hidden = self._can_say("hidden") or self._consequence.id in CONSEQUENCES
        knows_hidden = knows_hidden or any(
            each.like == "hidden" for each in self._rules.consequences.values()
        )
        return knows_hidden and self._consequence.like not in (None, "hidden")

    def _was_asked(self, statement: Statement) -> bool:
        return any(self._rules.questions[id].can_say(statement) for id in self._answers)

    def _can_say(self, statement: Statement) -> bool:
        return any(question.can_say(statement) for question in self._rules.questions.values())
